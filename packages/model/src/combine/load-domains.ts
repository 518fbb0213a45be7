import { read } from "@grib/array";
import type { AnyArray, DenseArray, RunOptions } from "@grib/array";
import type { Coordinate } from "../coordinates/coordinate";
import { timeCoordinate } from "../coordinates/time";
import type { Cube } from "../cube/cube";
import { nameOf } from "../cube/names";
import type { CellMeasure } from "../cube/parts";
import type { Mesh } from "../mesh/mesh";
import { meshDifference } from "../equality/meshes";
import { knownEqual, sameData } from "./comparable";
import { isImplied } from "./traits";

/** Whether a part holds fields that change with time, which are joined and never compared. */
function isSeries(cube: Cube, part: Coordinate | CellMeasure): boolean {
  const time = timeCoordinate(cube)?.dimensions ?? [];
  if (part.dimensions.length > 1 && part.dimensions.some((name) => time.includes(name)))
    return true;
  return cube.formulas.some(({ terms }) => [terms.ps, terms.eta].includes(nameOf(part)));
}

/**
 * Reads the coordinates, cell measures and meshes that joining must compare. Equal ones share one
 * copy, so that memory does not grow with the number of files.
 */
export async function loadDomains(cubes: readonly Cube[], options: RunOptions): Promise<Cube[]> {
  const latest = new Map<string, DenseArray>();
  const share = async (name: string, array: AnyArray): Promise<DenseArray> => {
    const [values, earlier] = [await read(array, options), latest.get(name)];
    if (earlier && earlier.dtype === values.dtype && knownEqual(earlier, values)) return earlier;
    latest.set(name, values);
    return values;
  };
  const meshes = new Map<Mesh, Mesh>();
  const shareMesh = async (mesh: Mesh): Promise<Mesh> => {
    const loaded = meshes.get(mesh) ?? (await mesh.load(options));
    const shared =
      [...new Set(meshes.values())].find((each) => !meshDifference(each, loaded)) ?? loaded;
    meshes.set(mesh, shared);
    return shared;
  };
  const results: Cube[] = [];
  for (const cube of cubes) {
    const coordinates: Coordinate[] = [];
    for (const old of cube.coordinates) {
      const { name, points, bounds, mesh } = old;
      if (mesh) coordinates.push(old.with({ mesh: { ...mesh, mesh: await shareMesh(mesh.mesh) } }));
      else if (!old.isLazy || isImplied(cube, old) || isSeries(cube, old)) coordinates.push(old);
      else {
        const edges = bounds && (await share(`bounds of ${name}`, bounds));
        const loaded = old.with({ points: await share(name, points), bounds: edges });
        const earlier = results.at(-1)?.findCoordinate(name);
        coordinates.push(earlier && sameData({ ...earlier }, { ...loaded }) ? earlier : loaded);
      }
    }
    const cellMeasures: CellMeasure[] = [];
    for (const old of cube.cellMeasures) {
      const data =
        old.data && !isSeries(cube, old) && (await share(`measure ${nameOf(old)}`, old.data));
      cellMeasures.push(data ? { ...old, data } : old);
    }
    const same =
      cellMeasures.length === 0 && coordinates.every((each, i) => each === cube.coordinates[i]);
    results.push(same ? cube : cube.with({ coordinates, cellMeasures }));
  }
  return results;
}
