import { timeCoordinate } from "@grib/model";
import type { Attributes, Coordinate, Cube } from "@grib/model";
import { GROUP, isCodeName, rawAttribute } from "../dataset/attributes";
import type { RawAttributes } from "../dataset/dataset";
import { addAggregation } from "./aggregation";
import { addCompanions, cellMethodsOf } from "./companions";
import { auxiliaryCoordinate } from "./coordinate";
import type { Extras } from "./coordinate";
import { formulaCarriers, formulaExtras, linkFormula } from "./formulas";
import { addGeometry } from "./geometry";
import { addGridMappings, isKeptMapping, notedEarth } from "./grid-mapping";
import { cfgribNameOf } from "./names";
import { layOut } from "./stored-axes";
import type { StoredAxes } from "./stored-axes";
import { isMeshPosition, sharedMesh } from "./mesh";
import type { WrittenMesh } from "./mesh";
import type { Output } from "./output";
import type { Prepared } from "./prepare";
import { addSubsampled } from "./subsampling";
import { addVariable } from "./variable";

/** Where a cube's data variable goes. */
export interface Destination {
  readonly name: string;
  readonly group: string;
  /** The cube's position in the list that is being written. */
  readonly cube: number;
  /** Its global attributes that are not the file's. */
  readonly globals: Attributes;
}

/** CDO looks at only the first few of `coordinates`, and takes the first time for the valid time. */
function byImportance(cube: Cube): Coordinate[] {
  const time = timeCoordinate(cube);
  const rank = (each: Coordinate): number =>
    [each.axis === "X", each.axis === "Y", each === time, each.axis === "Z", true].indexOf(true);
  return cube.coordinates.toSorted((a, b) => rank(a) - rank(b));
}

/** Ties a cube to its mesh: directly, or through a list of the elements that it has. */
async function linkMesh(
  out: Output,
  cube: Cube,
  written: WrittenMesh | undefined,
  layout: StoredAxes,
): Promise<RawAttributes> {
  if (!written || !cube.mesh) return {};
  const { location, complete, index } = cube.mesh;
  if (!complete) {
    const attributes = {
      cf_role: "location_index_set",
      mesh: written.name,
      location,
      start_index: Int32Array.of(0),
    };
    const set = await auxiliaryCoordinate(out, index, { attributes, place: layout.place });
    layout.written.set(index.name, set);
    return { location_index_set: set.points.name };
  }
  for (const coordinate of cube.coordinates) {
    const own = written.positions.get(`${location} ${coordinate.mesh?.part}`);
    if (own && (await isMeshPosition(out, coordinate))) layout.written.set(coordinate.name, own);
  }
  return { mesh: written.name, location };
}

/** Adds a cube's axes and coordinates, and gives the attributes that refer to them. */
async function addDomain(
  out: Output,
  prepared: Prepared,
): Promise<{ layout: StoredAxes; links: RawAttributes }> {
  const { cube, repeated } = prepared;
  const carriers = formulaCarriers(cube);
  const extras = new Map<string, Extras>(
    repeated.map((name) => [name, { notes: { constant: true } }]),
  );
  for (const [name, formula] of carriers) extras.set(name, await formulaExtras(out, cube, formula));
  const on = cube.mesh;
  const mesh = on && (await sharedMesh(out, on.mesh));
  const along = on?.complete ? mesh?.dimensions.get(on.location) : undefined;
  const fixed = new Map(on?.dimension && along ? [[on.dimension, along]] : []);
  const layout = await layOut(out, prepared, { extras, fixed });
  const { written, place } = layout;
  const interpolation = await addSubsampled(out, cube, layout);
  const unlisted = [...written.keys()];
  const meshLinks = await linkMesh(out, cube, mesh, layout);

  const listed: string[] = [];
  for (const coordinate of byImportance(cube)) {
    const { name, mesh: link } = coordinate;
    if (unlisted.includes(name) || link?.part === "index") continue;
    const extra = link ? { notes: { mesh: link.part } } : extras.get(name);
    const variables =
      written.get(name) ?? (await auxiliaryCoordinate(out, coordinate, { ...extra, place }));
    written.set(name, variables);
    listed.push(variables.points.name);
  }
  for (const [name, formula] of carriers) {
    const carrier = written.get(name);
    if (carrier) linkFormula(carrier, formula, written);
  }
  const mapping = await addGridMappings(out, cube, ({ name }) => written.get(name)?.points.name);
  const mappings = cube.coordinates
    .filter(isKeptMapping)
    .map(({ name }) => written.get(name)?.points.name);
  const links = {
    coordinates: listed.filter((name) => !(mappings.includes(name) && mapping === name)).join(" "),
    coordinate_interpolation: interpolation,
    grid_mapping: mapping,
    geometry: await addGeometry(out, cube, layout),
    ...meshLinks,
  };
  return { layout, links };
}

/** Adds a cube's data variable, and whatever it needs that the dataset does not have yet. */
export async function addCube(
  out: Output,
  prepared: Prepared,
  destination: Destination,
): Promise<void> {
  const { cube } = prepared;
  const { globals, name, group } = destination;
  const { layout, links } = await addDomain(out, prepared);
  const companions = await addCompanions(out, cube, layout);
  const methods = cellMethodsOf(out, cube.cellMethods, layout);
  const codes = Object.entries(cube.codes).map(([key, code]) => [key, rawAttribute(code)] as const);
  const unmarked = Object.keys(cube.codes).filter((key) => !isCodeName(key));
  const aggregation = out.options.aggregate
    ? await addAggregation(out, cube, { name, dimensions: layout.data.dimensions })
    : undefined;
  const attributes = Object.entries(cube.attributes).filter(([key]) => !(group && key === GROUP));
  await addVariable(out, {
    ...destination,
    ...(aggregation ?? layout.data),
    metadata: { ...cube, attributes: Object.fromEntries(attributes) },
    attributes: {
      ...methods.attributes,
      ...Object.fromEntries(Object.entries({ ...links, ...companions }).filter(([, text]) => text)),
      ...aggregation?.attributes,
      ...Object.fromEntries(codes),
      // The cube comes back under its short name, and by this code answers to the stored one too.
      ...(out.options.names && name === cfgribNameOf(cube) && { GRIB_cfVarName: name }),
    },
    isReserved: (key) => isCodeName(key) && typeof cube.attributes[key] !== "object",
    notes: {
      ...prepared.notes,
      ...methods.notes,
      earth: notedEarth(cube),
      ...(Object.keys(layout.renamed).length > 0 && { dimensions: layout.renamed }),
      ...(unmarked.length > 0 && { codes: unmarked }),
      ...(Object.keys(globals).length > 0 && { globals }),
    },
  });
}
