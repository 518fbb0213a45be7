import { knownEqual, sameCells } from "../combine/comparable";
import { sameList } from "../cube/arrays";
import { MESH_LOCATIONS } from "../mesh/mesh";
import type { Mesh } from "../mesh/mesh";

/**
 * What differs in the positions or topology of two meshes, however their indices are stored.
 * Parts that are not in memory count as different unless they come from the same place.
 */
export function meshDifference(a: Mesh, b: Mesh): string | undefined {
  if (a === b) return undefined;
  for (const location of MESH_LOCATIONS) {
    const [first, second] = [a[location], b[location]];
    if (a.count(location) !== b.count(location)) {
      return `the numbers of ${location}s differ: ${a.count(location)} and ${b.count(location)}`;
    }
    const same =
      first && second
        ? sameCells(first.x, second.x) && sameCells(first.y, second.y)
        : first === second;
    if (!same) return `the positions of the ${location}s differ`;
  }
  for (const { role } of [...a.connectivities, ...b.connectivities]) {
    const [first, second] = [a.connectivity(role), b.connectivity(role)];
    if (!first || !second) return `only one mesh has ${role}`;
    const same =
      first.isLazy || second.isLazy
        ? first.startIndex === second.startIndex &&
          first.locationAxis === second.locationAxis &&
          knownEqual(first.indices, second.indices)
        : sameList(first.table, second.table);
    if (!same) return `${role} differs`;
  }
  return undefined;
}
