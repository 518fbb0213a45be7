import { full, toFloat64 } from "@grib/array";
import { Coordinate } from "@grib/model";
import { textOf, wordsOf } from "../dataset/attributes";
import type { Entry } from "../dataset/catalogue";
import { emptySources, gather } from "../values/gather";
import type { Draft } from "./draft";
import { readGridMappings } from "./grid-mapping";
import { metadataOf } from "./metadata";
import { breach } from "./problems";
import { loadIfSmall, referent } from "./reading";

/** Where each node and each part goes among `[cells, parts, nodes]`. */
function arrange(nodeCounts: Float64Array, partCounts: Float64Array, total: number) {
  let part = 0;
  const cells = Array.from(nodeCounts, (count) => {
    const first = part;
    let left = count || 0;
    while (left > 0 && partCounts[part] >= 0) left -= partCounts[part++];
    if (left !== 0) breach("the nodes of the parts do not add up to those of the geometries");
    if (partCounts === nodeCounts) part = first + 1;
    return { first, count: part - first };
  });
  const mostParts = cells.reduce((most, { count }) => Math.max(most, count), 1);
  const mostNodes = partCounts.reduce((most, count) => Math.max(most, count || 0), 1);
  const shape = [cells.length, mostParts, mostNodes];
  const nodes = emptySources(shape);
  const parts = emptySources(shape.slice(0, 2));
  let node = 0;
  cells.forEach(({ first, count }, cell) => {
    for (let k = 0, slot = cell * mostParts; k < count; k++, slot++) {
      parts[slot] = first + k;
      for (let i = 0; i < partCounts[first + k]; i++) nodes[slot * mostNodes + i] = node++;
    }
  });
  if (node !== total) breach(`the geometries have ${node} nodes, and the coordinates ${total}`);
  return {
    nodes: { axis: 0, shape, sources: nodes },
    parts: { axis: 0, shape: shape.slice(0, 2), sources: parts },
  };
}

/** Makes the points, lines or polygons of CF 7.5 the bounds of their coordinates. */
export async function readGeometry(draft: Draft, name: string): Promise<void> {
  const { reading } = draft;
  const container = referent(reading, name, draft.entry);
  const named = (attribute: string): Entry[] =>
    wordsOf(container.attributes, attribute).map((each) => referent(reading, each, container));
  const type = textOf(container.attributes, "geometry_type")?.toLowerCase();
  if (type !== "point" && type !== "line" && type !== "polygon") breach(`its type is ${type}`);
  const nodes = named("node_coordinates");
  const [counts, parts, rings] = ["node_count", "part_node_count", "interior_ring"].map((each) =>
    named(each).at(0),
  );
  const total = nodes[0]?.data.shape[0];
  if (nodes.length === 0 || nodes.some(({ data }) => data.shape.join() !== String(total))) {
    breach("its node coordinates must share one dimension");
  }
  const dimensions = draft.span((counts ?? nodes[0]).dimensions);
  const nodeCounts = counts ? toFloat64(await counts.data.read()) : new Float64Array(total).fill(1);
  const partCounts = parts ? toFloat64(await parts.data.read()) : nodeCounts;
  if (rings && rings.data.shape.join() !== String(partCounts.length)) {
    breach(`${rings.name} must have one value for each part`);
  }
  const layout = arrange(nodeCounts, partCounts, total);
  const interiorRing = rings && (await loadIfSmall(gather(rings.data, layout.parts), reading, 1));
  const geometry = { type, ...(interiorRing && { interiorRing }) } as const;

  for (const variable of named("coordinates")) await draft.addVariable(variable);
  for (const node of nodes) {
    const bounds = await loadIfSmall(gather(node.data, layout.nodes), reading, 1);
    const owner = [...draft.sources].find(
      (each) => reading.catalogue.find(textOf(each.attributes, "nodes") ?? "", each) === node,
    );
    const points = full([nodeCounts.length], NaN);
    const coordinate =
      draft.coordinates.get(owner?.path ?? "") ??
      new Coordinate({ ...metadataOf(reading, node), dimensions, points });
    draft.put((owner ?? node).path, coordinate.with({ bounds, geometry }));
  }
  for (const used of [container, ...nodes, counts, parts, rings]) if (used) reading.used.add(used);
  if (!("grid_mapping" in draft.entry.attributes)) await readGridMappings(draft, container);
}
