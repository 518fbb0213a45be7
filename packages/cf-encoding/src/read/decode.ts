import { throwIfAborted } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { Cube, meshCoordinates } from "@grib/model";
import { interpretProducts } from "@grib/products";
import { watchOptions } from "@grib/products/internal";
import { recognizeConverted } from "../cds/interpret";
import { pairsOf, textOf, wordsOf } from "../dataset/attributes";
import { Catalogue } from "../dataset/catalogue";
import type { Entry } from "../dataset/catalogue";
import type { Dataset } from "../dataset/dataset";
import type { DecodeOptions } from "../options";
import { resolveAggregations } from "./aggregation";
import { isCompressionIndex, uncompress } from "./compression";
import { isCoordinateVariable } from "./coordinate";
import { readCube } from "./cube";
import type { Draft } from "./draft";
import { readMesh } from "./mesh";
import { fileOpener } from "./other-files";
import type { Reading } from "./reading";
import { decodeValues } from "./values";

/** Attributes whose words name variables, with or without a colon after them. */
const NAMING =
  /^(bounds|climatology|(\w+_)?coordinates|grid_mapping|ancillary_variables|geometry|nodes|mesh|location_index_set|\w+_connectivity|(part_)?node_count|interior_ring|bounds_tie_points|coordinate_interpolation)$/;
/** Attributes in which variables follow a key. */
const KEYED =
  /^(formula_terms|cell_measures|tie_point_mapping|interpolation_parameters|aggregated_data)$/;

function referencesOf(catalogue: Catalogue, entry: Entry, only = /./): Entry[] {
  const { attributes } = entry;
  return Object.keys(attributes)
    .filter((name) => only.test(name))
    .flatMap((name) => {
      if (KEYED.test(name))
        return pairsOf(attributes, name).flatMap(([, names]) => names.slice(0, 1));
      return NAMING.test(name)
        ? wordsOf(attributes, name).map((word) => word.replace(/:$/, ""))
        : [];
    })
    .flatMap((name) => catalogue.find(name, entry) ?? [])
    .filter((other) => other !== entry);
}

function isTopology({ attributes, dimensions }: Entry): boolean {
  return (
    dimensions.length === 0 && "node_coordinates" in attributes && !("geometry_type" in attributes)
  );
}

/** Whether a variable holds nothing but a description of others. */
function isContainer(entry: Entry): boolean {
  const marks = ["grid_mapping_name", "geometry_type", "tie_point_mapping"];
  const isMarked = entry.dimensions.length === 0 && marks.some((name) => name in entry.attributes);
  const isLink = /connectivity$/.test(textOf(entry.attributes, "cf_role") ?? "");
  return (
    isMarked ||
    isLink ||
    isTopology(entry) ||
    isCompressionIndex(entry) ||
    entry.notes?.redundant === true
  );
}

async function startReading(dataset: Dataset, options: DecodeOptions): Promise<Reading> {
  const catalogue = new Catalogue(dataset);
  const entries = [...catalogue.entries.values()];
  const openFile = fileOpener(options);
  await decodeValues(catalogue, options);
  await resolveAggregations(catalogue, openFile);
  await uncompress(catalogue);
  const isNamed = entries.some(({ attributes }) => textOf(attributes, "standard_name"));
  const table = isNamed ? await import("@grib/tables/cf") : undefined;
  return {
    catalogue,
    options,
    file: options.name ?? options.source?.name,
    isOurs: entries.some(({ notes }) => notes),
    isStandardName: (name) => !table || table.standardName(name) !== undefined,
    openFile,
    used: new Set(entries.flatMap((entry) => referencesOf(catalogue, entry, /^aggregated_data$/))),
    coordinates: new Map(),
    meshes: new Map(),
  };
}

/** The cubes of a dataset as CF alone describes them, each with the variables that it came from. */
export async function readCubes(
  dataset: Dataset,
  options: DecodeOptions,
): Promise<{ reading: Reading; cubes: { cube: Cube; draft: Draft }[] }> {
  const reading = await startReading(dataset, options);
  const { catalogue, used } = reading;
  const entries = [...catalogue.entries.values()];
  const references = (from: readonly Entry[], only?: RegExp): Set<Entry> =>
    new Set(from.flatMap((entry) => referencesOf(catalogue, entry, only)));
  const referenced = references(entries);
  const candidates = entries.filter((entry) => !isContainer(entry) && !isCoordinateVariable(entry));
  const read = new Map<Entry, { cube: Cube; draft: Draft }>();
  const add = async (entry: Entry): Promise<void> => {
    throwIfAborted(options.signal);
    read.set(entry, await readCube(reading, entry));
  };
  for (const entry of candidates) if (!referenced.has(entry)) await add(entry);
  for (const topology of entries.filter(isTopology)) await readMesh(reading, topology);

  // What could not become part of a cube is a cube itself, so that nothing is lost. So is a
  // surface that defines levels, such as the surface pressure, which is data in its own right.
  const terms = references(
    reading.isOurs ? [] : entries.filter(({ name }) => !/b(ou)?nds/.test(name)),
    /^formula_terms$/,
  );
  const edges = references(entries, /^(bounds|climatology)$/);
  const ofUnusedAxes = references(
    entries.filter((entry) => isCoordinateVariable(entry) && !used.has(entry)),
    /^bounds$/,
  );
  for (const entry of candidates) {
    const isSurface = terms.has(entry) && !edges.has(entry) && entry.dimensions.length > 1;
    if (!read.has(entry) && !ofUnusedAxes.has(entry) && (isSurface || !used.has(entry)))
      await add(entry);
  }
  return { reading, cubes: [...read.values()] };
}

/** Recognizes the variables that were converted from GRIB. Those that we wrote say all themselves. */
export async function recognizeAll(
  cubes: readonly { cube: Cube; draft: Draft }[],
  options: WarningOptions & { readonly file?: string } = {},
): Promise<Cube[]> {
  const siblings = cubes.map(({ cube }) => cube);
  const recognized: Cube[] = [];
  for (const { cube, draft } of cubes) {
    recognized.push(draft.entry.notes ? cube : await recognizeConverted(cube, siblings, options));
  }
  return recognized;
}

/** A file of meshes alone gives a cube for each, of the numbers of its faces or edges. */
function meshCubes({ meshes, file }: Reading): Cube[] {
  return [...meshes.values()].flatMap((mesh) => {
    if (!mesh) return [];
    const coordinates = meshCoordinates(mesh, mesh.topologyDimension === 2 ? "face" : "edge");
    const [{ points: data, dimensions }] = coordinates;
    const origin = file ? { files: [file] } : undefined;
    return [new Cube({ varName: mesh.varName, units: "1", data, dimensions, coordinates, origin })];
  });
}

/**
 * The cubes of a dataset, one for each data variable, in the order of the file. Small coordinates
 * are read; the data is not. A breach of the conventions goes to `cube.origin.problems`.
 */
export async function decodeDataset(
  dataset: Dataset,
  options: DecodeOptions = {},
): Promise<Cube[]> {
  const { reading, cubes } = await readCubes(dataset, options);
  if (cubes.length === 0) return meshCubes(reading);
  const recognized = await recognizeAll(cubes, { ...options, file: reading.file });
  if (options.deferProducts) return recognized;
  const decoded = await interpretProducts(recognized, options);
  const watch = watchOptions(options);
  decoded.forEach((cube) => watch.see(cube));
  watch.check();
  return decoded;
}
