import { GribError, option } from "@grib/errors";
import { combineAsync, cubesFromFields, extract, extractCube } from "@grib/model";
import type { Constraint, Cube, DuplicateOptions, Field } from "@grib/model";
import { cubeFromField } from "@grib/model/internal";
import type { Inputs } from "./inputs";
import { readInputs } from "./read";
import type { ScanOptions } from "./read";

/** What a callback is told about the cube that it is shown. */
export interface RawOrigin {
  readonly file: string;
  /** The stored field, in GRIB and PP. */
  readonly field?: Field;
}

/** How inputs become cubes. */
export interface LoadOptions extends ScanOptions, DuplicateOptions {
  /** Which cubes to keep, and what of them. It is applied before any data is read. */
  readonly constraint?: Constraint | readonly Constraint[];
  /**
   * Sees each stored field or variable as a cube, before any are combined. It may return another
   * cube to take its place, or `null` to skip it.
   */
  readonly callback?: (cube: Cube, origin: RawOrigin) => Cube | null | undefined | void;
}

function constrained(cubes: Cube[], { constraint }: LoadOptions): Cube[] {
  return constraint === undefined ? cubes : extract(cubes, constraint);
}

function shown(cube: Cube, origin: RawOrigin, { callback }: LoadOptions): Cube | undefined {
  const result = callback?.(cube, origin);
  return result === null ? undefined : (result ?? cube);
}

/** The stored fields of GRIB and PP files, in file order and in batches. Only headers are read. */
export async function* scanFields(
  inputs: Inputs,
  options: ScanOptions = {},
): AsyncIterable<readonly Field[]> {
  for await (const contents of readInputs(inputs, options)) {
    if ("cubes" in contents) {
      const reason = `it holds variables, not a list of fields; ${option("load")} shows them`;
      throw new GribError("mismatch", reason, { file: contents.file });
    }
    yield contents.fields;
  }
}

/** One cube for each stored field or variable, with none combined. */
export async function loadRaw(inputs: Inputs, options: LoadOptions = {}): Promise<Cube[]> {
  const cubes: Cube[] = [];
  const add = (cube: Cube, origin: RawOrigin) =>
    cubes.push(...[shown(cube, origin, options) ?? []].flat());
  for await (const { file, ...contents } of readInputs(inputs, options)) {
    if ("cubes" in contents) for (const cube of contents.cubes) add(cube, { file });
    else for (const field of contents.fields) add(cubeFromField(field), { file, field });
  }
  return constrained(cubes, options);
}

/** As `flat`, whose result would grow to three times its size in fresh memory. */
function joined(batches: readonly (readonly Field[])[]): Field[] {
  const fields = new Array<Field>(batches.reduce((sum, batch) => sum + batch.length, 0));
  let count = 0;
  for (const batch of batches) batch.forEach((field) => (fields[count++] = field));
  return fields;
}

/** The cubes that the inputs hold together. Only headers are read; values wait until needed. */
export async function load(inputs: Inputs, options: LoadOptions = {}): Promise<Cube[]> {
  const batches: (readonly Field[])[] = [];
  const loose: Cube[] = [];
  const files = new Set<string>();
  let hasChanged = false;
  for await (const { file, ...contents } of readInputs(inputs, options)) {
    files.add(file);
    for (const cube of "cubes" in contents ? contents.cubes : []) {
      const result = shown(cube, { file }, options);
      hasChanged ||= result !== cube;
      if (result) loose.push(result);
    }
    const isLeftAlone = (field: Field): boolean => {
      const cube = cubeFromField(field);
      const result = shown(cube, { file, field }, options);
      hasChanged ||= result !== cube;
      if (result && result !== cube) loose.push(result);
      return result === cube;
    };
    if ("fields" in contents)
      batches.push(options.callback ? contents.fields.filter(isLeftAlone) : contents.fields);
  }
  const fields = joined(batches);
  const cubes = [...(await cubesFromFields(fields, options)), ...loose];
  // The variables of one file were kept apart by whoever wrote it.
  const mayJoin = loose.length > 0 && (files.size > 1 || hasChanged);
  return constrained(mayJoin ? await combineAsync(cubes, options) : cubes, options);
}

/** The one cube that meets a constraint. It is an error if there is none, or more than one. */
export async function loadCube(
  inputs: Inputs,
  constraint?: Constraint,
  options: LoadOptions = {},
): Promise<Cube> {
  return extractCube(await load(inputs, options), constraint);
}

/** Exactly one cube for each constraint, in their order. */
export async function loadCubes(
  inputs: Inputs,
  constraints: readonly Constraint[],
  options: LoadOptions = {},
): Promise<Cube[]> {
  const cubes = await load(inputs, options);
  return constraints.map((constraint) => extractCube(cubes, constraint));
}
