import { isFloat } from "@grib/array/internal";
import { GribError, isGribError } from "@grib/errors";
import { combineAsync, timeCoordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { interpretProducts } from "@grib/products";
import { GROUP, wordsOf } from "../dataset/attributes";
import type { Dataset } from "../dataset/dataset";
import { inStep } from "../dataset/own-periods";
import type { DecodeOptions, EncodeOptions } from "../options";
import { readCubes, recognizeAll } from "../read/decode";
import { axisIdentity } from "../write/coordinate";
import { addCubes, checkEncodeOptions, encodeCubes } from "../write/encode";
import { withVariables } from "../write/groups";
import { cfgribNameOf } from "../write/names";
import { Output } from "../write/output";
import { extend } from "./extension";
import type { Extension, Held } from "./extension";
import { additionsTo, grown, withPeriodsNoted } from "./grow";

/** How cubes are added to a dataset. */
export interface AppendPlan {
  /** The whole result, earlier values and new, for a writer that makes the file afresh. */
  readonly dataset: Dataset;
}

type Options = EncodeOptions & DecodeOptions;

async function heldCubes(dataset: Dataset, options: Options): Promise<Held[]> {
  const { accumulation, product, signal } = options;
  const { cubes } = await readCubes(dataset, { signal });
  const held = await interpretProducts(await recognizeAll(cubes), {
    accumulation,
    product,
    signal,
  });
  return cubes.map(({ draft }, i) => ({ draft, cube: held[i] }));
}

/** The cubes in the file that are the same quantity, those with the same variable name first. */
function candidatesFor(cube: Cube, held: readonly Held[]): Held[] {
  const near = held.filter(
    (each) =>
      each.cube.attributes[GROUP] === cube.attributes[GROUP] && each.cube.name === cube.name,
  );
  return near.filter(
    ({ cube: { varName } }) => !varName || !cube.varName || varName === cube.varName,
  );
}

/** Refuses options that ask for another type or name than a variable of the file has. */
function checkKept({ cube, draft: { entry } }: Held, options: Options): void {
  const { packing, type = typeof packing === "object" ? packing.dtype : packing } = options;
  const stored = entry.variable.data.dtype;
  const name = options.names && cfgribNameOf(cube);
  const conflict =
    type && type !== stored && isFloat(cube.dtype) && !("_Unsigned" in entry.attributes)
      ? `is ${stored}, and appending cannot make it ${type}`
      : name && !entry.name.startsWith(name) && `cannot be renamed ${name} by appending`;
  if (conflict) throw new GribError("mismatch", `${entry.name} in the file ${conflict}`);
}

/** The dimension along which a cube in the file can grow: an unlimited one, or else its time. */
function growingDimension({ draft }: Held): string {
  const { entry, reading, coordinates } = draft;
  const [axis] = [...coordinates.values()].find(({ name }) => name === "time")?.dimensions ?? [];
  const time = entry.dimensions[draft.dimensions.indexOf(axis)] as string | undefined;
  const unlimited = entry.dimensions.filter(
    (path) => reading.catalogue.dimensions.get(path)?.unlimited,
  );
  const found = unlimited.find((path) => path === time) ?? unlimited.at(0) ?? time;
  if (found) return found;
  throw new GribError(
    "mismatch",
    `${entry.name} in the file has neither an unlimited dimension nor a time axis to append along`,
  );
}

/** Finds the variables that each cube carries on, and what it adds to them. */
async function match(cubes: ReadonlyMap<number, Cube>, held: readonly Held[]) {
  const extensions: Extension[] = [];
  const targets = new Map<string, number>();
  const dimensions = new Set<string>();
  for (const [at, cube] of cubes) {
    const free = candidatesFor(cube, held).filter(({ draft }) => !targets.has(draft.entry.path));
    let failure: unknown = new GribError(
      "mismatch",
      `two cubes would extend ${cube.name}; join them first`,
    );
    for (const candidate of free) {
      try {
        const dimension = growingDimension(candidate);
        extensions.push(await extend(cube, candidate, dimension));
        targets.set(candidate.draft.entry.path, at);
        dimensions.add(dimension);
        break;
      } catch (error) {
        if (!isGribError(error, "mismatch")) throw error;
        if (candidate === free[0]) failure = error;
      }
    }
    if (![...targets.values()].includes(at)) throw failure;
  }
  return { extensions, targets, dimensions };
}

async function grow(
  earlier: Dataset,
  held: readonly Held[],
  matched: Awaited<ReturnType<typeof match>>,
): Promise<Dataset> {
  const { extensions, targets, dimensions } = matched;
  let dataset = earlier;
  for (const dimension of dimensions) {
    const growth = await additionsTo(held[0].draft.reading.catalogue, dimension, extensions);
    dataset = grown(dataset, { ...growth, dimension, cubes: targets });
  }
  return dataset;
}

/** Grows the file. Cubes that share its one time variable are first put in step. */
async function growInStep(
  earlier: Dataset,
  held: readonly Held[],
  cubes: ReadonlyMap<number, Cube>,
  matched: Awaited<ReturnType<typeof match>>,
): Promise<Dataset> {
  const stepped = matched.dimensions.size === 1 ? inStep([...cubes.values()]) : [];
  if (stepped.every(({ ownPeriods }) => ownPeriods.length === 0))
    return grow(earlier, held, matched);
  const positions = [...cubes.keys()];
  const again = await match(new Map(positions.map((at, i) => [at, stepped[i].cube])), held);
  const byPath = [...again.targets].map(
    ([path, at]) => [path, stepped[positions.indexOf(at)]] as const,
  );
  return withPeriodsNoted(await grow(earlier, held, again), new Map(byPath));
}

/** Adds cubes as new variables. They use the file's axes where they have the same. */
async function addBeside(
  earlier: Dataset,
  cubes: ReadonlyMap<number, Cube>,
  options: Options,
): Promise<Dataset> {
  const out = new Output({ ...options, unlimited: undefined });
  const { reading } = await readCubes(earlier, { signal: options.signal });
  for (const path of [
    ...reading.catalogue.entries.keys(),
    ...reading.catalogue.dimensions.keys(),
  ]) {
    for (const part of path.split("/")) out.reserve(part);
  }
  for (const dimension of earlier.dimensions) {
    const { name, size } = dimension;
    out.dimensions.set(name, dimension);
    const entry = reading.catalogue.entries.get(`/${name}`);
    const coordinate = reading.coordinates.get(`/${name}`);
    if (!entry) await out.once(["dimension", name, size], () => name);
    else if (coordinate && !("formula_terms" in entry.attributes)) {
      const points = { ...entry.variable, group: "", attributes: { ...entry.variable.attributes } };
      await out.once(await axisIdentity(out, coordinate), () => ({ points }));
    }
  }
  await addCubes(out, [...cubes.values()], earlier.attributes);
  const positions = [...cubes.keys()];
  const variables = out.variables.map((each) =>
    each.cube === undefined ? each : { ...each, cube: positions[each.cube] },
  );
  const external = [
    ...new Set([...wordsOf(earlier.attributes, "external_variables"), ...out.external]),
  ];
  const attributes = {
    ...earlier.attributes,
    ...(external.length > 0 && { external_variables: external.join(" ") }),
  };
  return withVariables(
    { ...earlier, attributes, dimensions: [...out.dimensions.values()] },
    variables,
  );
}

/** Joins the cubes to those of a file of our own, which loses nothing by being encoded again. */
async function rebuild(
  earlier: Dataset,
  cubes: readonly Cube[],
  held: readonly Held[],
  options: Options,
) {
  const isPlain = ({ draft: { entry } }: Held): boolean =>
    entry.notes !== undefined &&
    entry.variable.data.shape.join() === entry.data.shape.join() &&
    !("scale_factor" in entry.attributes);
  const isTimed = (cube: Cube): boolean =>
    candidatesFor(cube, held).some((each) => timeCoordinate(each.cube) !== undefined);
  if (!held.every(isPlain) || !cubes.every(isTimed)) return undefined;
  const joined = await combineAsync([...held.map(({ cube }) => cube), ...cubes], options);
  if (joined.length !== held.length) return undefined;
  const unlimited = earlier.dimensions.filter(
    (each) => each.unlimited && joined.some((cube) => cube.findCoordinate(each.name)),
  );
  const dataset = await encodeCubes(joined, {
    unlimited: unlimited.map(({ name }) => name),
    ...options,
    names: held.some(({ cube, draft }) => draft.entry.name === cfgribNameOf(cube))
      ? "cfgrib"
      : options.names,
  });
  const variables = dataset.variables.map((variable) => {
    const { deflate, shuffle } =
      earlier.variables.find(({ name }) => name === variable.name)?.encoding ?? {};
    const at = cubes.findIndex(
      ({ name }) => variable.cube !== undefined && name === joined[variable.cube].name,
    );
    return {
      ...variable,
      cube: at < 0 ? undefined : at,
      ...(deflate && { encoding: { deflate, shuffle } }),
    };
  });
  return { ...dataset, variables };
}

/**
 * Plans adding cubes to a dataset. Those that it already has carry on along its unlimited dimension
 * or its time, in each variable's own type, packing and units; the others become new variables.
 */
export async function planAppend(
  earlier: Dataset,
  cubes: readonly Cube[],
  options: Options = {},
): Promise<AppendPlan> {
  checkEncodeOptions(options);
  const held = await heldCubes(earlier, options);
  for (const each of cubes.flatMap((cube) => candidatesFor(cube, held))) checkKept(each, options);
  const isKnown = ([, cube]: [number, Cube]): boolean => candidatesFor(cube, held).length > 0;
  const known = new Map([...cubes.entries()].filter(isKnown));
  const fresh = new Map([...cubes.entries()].filter((entry) => !isKnown(entry)));
  const dataset = await match(known, held).then(
    (matched) => growInStep(earlier, held, known, matched),
    async (error: unknown) => {
      // A scalar, such as the time of a single field, may have to become an axis.
      const rebuilt =
        isGribError(error, "mismatch") &&
        (await rebuild(earlier, [...known.values()], held, options));
      if (!rebuilt) throw error;
      return rebuilt;
    },
  );
  return { dataset: fresh.size > 0 ? await addBeside(dataset, fresh, options) : dataset };
}
