import { fromJson, size } from "@grib/array";
import type { AnyArray, RunOptions } from "@grib/array";
import { GribError } from "@grib/errors";
import { parseCalendar } from "@grib/units";
import { Coordinate } from "../coordinates/coordinate";
import type { CoordinateInit } from "../coordinates/coordinate";
import { Cube } from "../cube/cube";
import type { CubeInit } from "../cube/cube";
import { Connectivity } from "../mesh/connectivity";
import type { ConnectivityInit } from "../mesh/connectivity";
import { Mesh } from "../mesh/mesh";
import type { MeshInit } from "../mesh/mesh";
import { damaged, list, members, names } from "./members";
import { cubeRecord, withValues } from "./record";
import type { ArrayWriter, Members } from "./record";

const FORMAT = "@grib/cube";
const VERSION = 1;

/** More values than this would pass the length that a JavaScript string can have. */
const MOST_VALUES_IN_TEXT = 20_000_000;

/** Refuses a cube that is too large to be text, before anything is read. */
export function checkFitsText(cube: Cube): void {
  const count = size(cube.shape);
  if (count <= MOST_VALUES_IN_TEXT) return;
  const reason = `${cube.name} has ${count} values, and text holds at most ${MOST_VALUES_IN_TEXT}`;
  throw new GribError("limit", `${reason}; select a part, or save it in a binary format`);
}

/** A whole cube, data included, as JSON text that `cubeFromJson` restores exactly. */
export async function cubeToJson(cube: Cube, options?: RunOptions): Promise<string> {
  checkFitsText(cube);
  return formatCubeJson(cube, withValues(options));
}

/** A cube as JSON text, with its arrays as `write` gives them, and any further members. */
export async function formatCubeJson(
  cube: Cube,
  write: ArrayWriter,
  more?: Members,
): Promise<string> {
  const record = { format: FORMAT, version: VERSION, ...(await cubeRecord(cube, write)), ...more };
  // JSON has no NaN, which is a common `_FillValue`.
  return JSON.stringify(record, (_, value: unknown) =>
    typeof value === "number" && !Number.isFinite(value) ? { $number: String(value) } : value,
  );
}

/** Gives the array that an `ArrayWriter` put into a record. */
type ArrayReader = (member: unknown) => AnyArray;

function coordinateFrom(
  record: Members,
  arrayOf: ArrayReader,
  meshes: readonly Mesh[] = [],
): Coordinate {
  const { points, bounds, calendar } = record;
  const geometry =
    record.geometry === undefined ? undefined : members(record.geometry, "a geometry");
  const link = record.mesh === undefined ? undefined : members(record.mesh, "a link to a mesh");
  const rings = geometry?.interiorRing;
  return new Coordinate({
    ...record,
    dimensions: names(record.dimensions, "dimensions"),
    points: arrayOf(points),
    bounds: bounds === undefined ? undefined : arrayOf(bounds),
    calendar: typeof calendar === "string" ? parseCalendar(calendar) : undefined,
    geometry: geometry && {
      ...geometry,
      interiorRing: rings === undefined ? undefined : arrayOf(rings),
    },
    mesh: link && { ...link, mesh: meshes[Number(link.mesh)] ?? damaged("a mesh is missing") },
  } as CoordinateInit);
}

function meshFrom(record: Members, arrayOf: ArrayReader): Mesh {
  const positions = (value: unknown): MeshInit["edge"] => {
    if (value === undefined) return undefined;
    const { x, y } = members(value, "the positions in a mesh");
    return {
      x: coordinateFrom(members(x, "x"), arrayOf),
      y: coordinateFrom(members(y, "y"), arrayOf),
    };
  };
  return new Mesh({
    ...record,
    node: positions(record.node) ?? damaged("a mesh has no nodes"),
    edge: positions(record.edge),
    face: positions(record.face),
    connectivities: list(
      record.connectivities,
      "connectivities",
      (each) => new Connectivity({ ...each, indices: arrayOf(each.indices) } as ConnectivityInit),
    ),
  });
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""), (_, value: unknown) =>
      typeof value === "object" && value && "$number" in value ? Number(value.$number) : value,
    );
  } catch (cause) {
    if (cause instanceof RangeError)
      throw new GribError("limit", "the JSON is nested too deeply to be a cube", { cause });
    const detail = cause instanceof Error ? `: ${cause.message}` : "";
    throw new GribError("syntax", `the text is not JSON${detail}`, { cause });
  }
}

function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const reason = `the JSON is not valid ${encoding.toUpperCase()}; save it as UTF-8`;
    throw new GribError("damaged", reason, { cause });
  }
}

/** The cube that `cubeToJson` wrote, from that text or from the bytes of a file that holds it. */
export function cubeFromJson(json: string | Uint8Array): Cube {
  return parseCubeJson(json, fromJson);
}

/** The cube that `formatCubeJson` wrote. */
export function parseCubeJson(json: string | Uint8Array, arrayOf: ArrayReader): Cube {
  const parsed = parse(typeof json === "string" ? json : decode(json));
  if (typeof parsed !== "object" || !parsed || !("format" in parsed) || parsed.format !== FORMAT) {
    throw new GribError("unknown-format", `the JSON is no cube: it lacks "format": "${FORMAT}"`);
  }
  const record = members(parsed, "the cube");
  if (record.version !== VERSION) {
    const found = `version ${JSON.stringify(record.version)} of its format`;
    throw new GribError("unsupported", `the cube is in ${found}; this release reads ${VERSION}`);
  }
  const meshes = list(record.meshes, "meshes", (each) => meshFrom(each, arrayOf));
  const part = (each: Members): Members => ({
    ...each,
    dimensions: names(each.dimensions, "dimensions"),
    data: each.data === undefined && "measure" in each ? undefined : arrayOf(each.data),
  });
  const init: Members = {
    ...part(record),
    coordinates: list(record.coordinates, "coordinates", (each) =>
      coordinateFrom(each, arrayOf, meshes),
    ),
    cellMeasures: list(record.cellMeasures, "cellMeasures", part),
    ancillaryVariables: list(record.ancillaryVariables, "ancillaryVariables", part),
    cellMethods: list(record.cellMethods, "cellMethods", (each) => ({
      ...each,
      method: each.method ?? damaged("a cell method has no method"),
      coordinates: names(each.coordinates, "coordinates"),
    })),
    formulas: list(record.formulas, "formulas", (each) => ({
      ...each,
      standardName: each.standardName ?? damaged("a formula has no standardName"),
      terms: each.terms ?? {},
    })),
  };
  return new Cube(init as Members & CubeInit);
}
