import { dense, read, toFloat64 } from "@grib/array";
import { GribError } from "@grib/errors";
import type { Coordinate, Cube } from "@grib/model";
import type { RawAttribute } from "../dataset/dataset";
import type { StoredAxes } from "./stored-axes";
import type { Output } from "./output";
import { addVariable } from "./variable";

/** The places in `[cells, parts, nodes]` that hold a node, and the counts that CF stores. */
function countNodes(present: Float64Array, [cells, parts, nodes]: readonly number[]) {
  const places = [...present.keys()].filter((at) => !Number.isNaN(present[at]));
  const nodeCounts = new Int32Array(cells);
  const perSlot = new Int32Array(cells * parts);
  for (const at of places) {
    nodeCounts[Math.floor(at / nodes / parts)]++;
    perSlot[Math.floor(at / nodes)]++;
  }
  const slots = [...perSlot.keys()].filter((slot) => perSlot[slot] > 0);
  return { places, nodeCounts, slots, partCounts: Int32Array.from(slots, (slot) => perSlot[slot]) };
}

async function addContainer(
  out: Output,
  shapes: readonly Coordinate[],
  layout: StoredAxes,
): Promise<string> {
  const [{ geometry, bounds: outline, dimensions: axes }] = shapes;
  if (!geometry || !outline) return "";
  const instance = layout.dimensions.get(axes[0]) ?? axes[0];
  const { places, nodeCounts, slots, partCounts } = countNodes(
    toFloat64(await read(outline, out.options)),
    outline.shape,
  );
  const node = out.define(out.claim("node"), places.length);
  const attributes: Record<string, RawAttribute> = { geometry_type: geometry.type };
  const addCounts = async (attribute: string, dimension: string, counts: Int32Array) => {
    const request = { name: out.claim(attribute), dimensions: [dimension], values: dense(counts) };
    attributes[attribute] = (await addVariable(out, request)).name;
  };
  await addCounts("node_count", instance, nodeCounts);
  if (outline.shape[1] > 1 || geometry.interiorRing) {
    const part = out.define(out.claim("part"), slots.length);
    await addCounts("part_node_count", part, partCounts);
    const rings =
      geometry.interiorRing && toFloat64(await read(geometry.interiorRing, out.options));
    if (rings)
      await addCounts(
        "interior_ring",
        part,
        Int32Array.from(slots, (slot) => rings[slot]),
      );
  }
  const [nodeNames, pointNames]: string[][] = [[], []];
  for (const { name, bounds = outline, standardName, units, axis } of shapes) {
    const all = toFloat64(await read(bounds, out.options));
    const points = layout.written.get(name)?.points;
    const variable = await addVariable(out, {
      name: out.claim(`${points?.name}_nodes`),
      dimensions: [node],
      values: dense(
        Float64Array.from(places, (at) => all[at]),
        undefined,
        bounds.dtype,
      ),
      attributes: {
        ...(standardName && { standard_name: standardName }),
        ...(units !== "unknown" && { units }),
        ...(axis && { axis }),
      },
    });
    if (points) points.attributes.nodes = variable.name;
    nodeNames.push(variable.name);
    pointNames.push(points?.name ?? "");
  }
  Object.assign(attributes, {
    node_coordinates: nodeNames.join(" "),
    coordinates: pointNames.join(" "),
  });
  const values = dense(Int32Array.of(0), []);
  return (
    await addVariable(out, { name: out.claim("geometry"), dimensions: [], values, attributes })
  ).name;
}

/** Adds the container, nodes and counts of a cube's geometries (CF 7.5), and gives its name. */
export async function addGeometry(out: Output, cube: Cube, layout: StoredAxes): Promise<string> {
  const shapes = cube.coordinates.filter(({ geometry }) => geometry);
  if (shapes.length === 0) return "";
  const outline = ({ dimensions, bounds }: Coordinate): string =>
    `${dimensions.join()} ${bounds?.shape.join()}`;
  if (shapes.some((each) => each.dimensions.length !== 1 || outline(each) !== outline(shapes[0]))) {
    throw new GribError(
      "unrepresentable",
      `the geometries of ${cube.name} must all lie along one axis`,
    );
  }
  const names = shapes.map(({ name }) => layout.written.get(name)?.points.name);
  return out.once(["geometry", names], () => addContainer(out, shapes, layout));
}
