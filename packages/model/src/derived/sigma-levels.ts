import { maskWhere, dense } from "@grib/array";
import type { Coordinate } from "../coordinates/coordinate";
import type { CubeContents } from "../cube/parts";

/**
 * Before CF 1.9, the ocean sigma-over-z form told its sigma levels by position: the first `nsigma`.
 * Since then `zlev` is missing on them, which survives indexing. This gives the cube's coordinates
 * in the newer form, if the level axis is among `axes` (default: always).
 */
export function settleSigmaLevels(cube: CubeContents, axes?: object): readonly Coordinate[] {
  const terms = cube.formulas.find(
    ({ standardName }) => standardName === "ocean_sigma_z_coordinate",
  )?.terms;
  if (!terms?.nsigma || !terms.zlev || !terms.sigma) return cube.coordinates;
  const [count, sigma, zlev] = [terms.nsigma, terms.sigma, terms.zlev].flatMap((name) =>
    cube.coordinates.filter((each) => each.name === name),
  );
  if (zlev.dimensions.length !== 1 || (axes && !(zlev.dimensions[0] in axes)))
    return cube.coordinates;
  if ([sigma, zlev].some(({ values }) => values.some(Number.isNaN))) return cube.coordinates;
  const isSigma = dense(Array.from(zlev.values, (_, k) => k < count.values[0]));
  const others = dense(Array.from(zlev.values, (_, k) => k >= count.values[0]));
  const masked = (old: Coordinate, mask: typeof isSigma): Coordinate =>
    old.with({
      role: undefined,
      points: maskWhere(old.points, mask),
      bounds: old.bounds && maskWhere(old.bounds, dense(mask, [old.size, 1])),
    });
  return cube.coordinates.map((each) =>
    each === zlev ? masked(each, isSigma) : each === sigma ? masked(each, others) : each,
  );
}
