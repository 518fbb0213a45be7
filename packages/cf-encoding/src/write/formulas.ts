import { dense } from "@grib/array";
import type { WarningOptions } from "@grib/errors";
import type { Cube, Formula } from "@grib/model";
import { coordinateIdentity } from "./coordinate";
import type { Extras, WrittenCoordinate } from "./coordinate";
import type { Output } from "./output";

/** Other readers tell double sigma's layers by `k_c`, which taking some of the levels makes false. */
export function withTrueLayerCount(cube: Cube, { onWarning }: WarningOptions): Cube {
  const { terms } =
    cube.formulas.find((each) => each.standardName === "ocean_double_sigma_coordinate") ?? {};
  if (!terms?.sigma || !terms.k_c) return cube;
  const [sigma, stated] = [cube.coordinate(terms.sigma), cube.coordinate(terms.k_c)];
  if (sigma.isLazy || stated.isLazy || stated.size !== 1) return cube;
  const upper = sigma.values.filter((value) => value <= 1).length;
  // Both layers have a sigma of 1, and some writers count the levels from 0.
  const holds = (count: number): boolean =>
    sigma.values.every((value, k) => (k < count ? value <= 1 : value >= 1));
  if (upper === sigma.size || holds(stated.values[0]) || holds(stated.values[0] + 1)) return cube;
  if (holds(upper)) {
    return cube.withCoordinate(stated.with({ points: dense(upper, stated.shape, stated.dtype) }));
  }
  const message = `${cube.name} does not have its upper layer first, so other readers will misplace its double sigma levels`;
  onWarning?.({ code: "double-sigma-order", message });
  return cube;
}

/** The coordinate that carries each formula: the one that it names, else its first 1-D term. */
export function formulaCarriers(cube: Cube): Map<string, Formula> {
  const carriers = new Map<string, Formula>();
  for (const formula of cube.formulas) {
    const terms = Object.values(formula.terms).map((name) => cube.coordinate(name));
    const named = cube.coordinates.filter(({ name }) => name === formula.coordinate);
    const own = cube.coordinates.filter(
      ({ standardName }) => standardName === formula.standardName,
    );
    const levels = [1, 0].flatMap((rank) =>
      terms.filter(({ dimensions }) => dimensions.length === rank),
    );
    const carrier = [...named, ...own, ...levels, ...terms].find(({ name }) => !carriers.has(name));
    if (carrier) carriers.set(carrier.name, formula);
  }
  return carriers;
}

/** What a formula adds to its carrier. Cubes share the carrier only if they share every term. */
export async function formulaExtras(out: Output, cube: Cube, formula: Formula): Promise<Extras> {
  const distinction = [];
  for (const [term, name] of Object.entries(formula.terms)) {
    const coordinate = cube.coordinate(name);
    const axes = coordinate.dimensions.flatMap((axis) => cube.dimensionCoordinate(axis) ?? []);
    for (const each of [coordinate, ...axes])
      distinction.push(term, await coordinateIdentity(out, each));
  }
  const { standardName, computedName } = formula;
  const attributes = {
    standard_name: standardName,
    ...(computedName && { computed_standard_name: computedName }),
  };
  return { attributes, distinction, notes: formula.coordinate ? {} : { standIn: true } };
}

/** Sets `formula_terms` on a carrier, and on its bounds (CF 7.1), once the terms have their names. */
export function linkFormula(
  carrier: WrittenCoordinate,
  { terms }: Formula,
  written: ReadonlyMap<string, WrittenCoordinate>,
): void {
  const list = (pick: (term: WrittenCoordinate) => string): string =>
    Object.entries(terms)
      .flatMap(([term, name]) => {
        const variables = written.get(name);
        return variables ? [`${term}: ${pick(variables)}`] : [];
      })
      .join(" ");
  carrier.points.attributes.formula_terms = list(({ points }) => points.name);
  if (!carrier.bounds) return;
  const levels = carrier.points.dimensions;
  const isOnLevels = ({ points }: WrittenCoordinate): boolean =>
    levels.length > 0
      ? points.dimensions.some((each) => levels.includes(each))
      : points.dimensions.length === 0;
  carrier.bounds.attributes.formula_terms = list(
    (term) => ((isOnLevels(term) && term.bounds) || term.points).name,
  );
}
