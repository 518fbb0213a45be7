import { GribError, isGribError, option } from "@grib/errors";
import { load } from "@grib/io";
import type { Inputs } from "@grib/io";
import { cubesFromFields } from "@grib/model";
import type { Cube, Field } from "@grib/model";
import { INPUT_OPTIONS, READING } from "./input/options";
import type { FieldOptions, InputOptions } from "./input/options";
import { createReader, readAllFields } from "./input/reader";
import type { JobSettings, Reader } from "./input/reader";
import { checkedOptions } from "./options/check";
import { pick } from "./options/spec";
import { selectCubes, selectVariables } from "./selection/cubes";
import type { Selection } from "./selection/options";
import { definitionOf } from "./steps/list";
import type { Step } from "./steps/list";
import type { StepContext, StepDefinition } from "./steps/step";
import { withUnits } from "./variables/units";

/** What a job starts from: inputs in any format, or cubes. */
export type Source = Inputs | Cube | readonly Cube[];

/** A step whose options have been checked. */
export interface CheckedStep {
  readonly name: string;
  readonly definition: StepDefinition;
  readonly options: InputOptions & Pick<FieldOptions, "where"> & Record<string, unknown>;
  /** Its inputs' fields, where they have been read already. */
  readonly fields?: readonly Field[];
}

/** Does a step's work. In a chain, an error says which step it is from. */
async function inStep<Result>(
  steps: readonly { readonly name: string }[],
  place: number,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (steps.length === 1 || !isGribError(error)) throw error;
    throw new GribError(error.code, `step ${place + 1} (${steps[place].name}): ${error.message}`, {
      cause: error,
    });
  }
}

const isCube = (item: unknown): item is Cube =>
  typeof item === "object" && item !== null && "cellMethods" in item;

/** Checks every step before any input is read. The source's files become the first step's inputs. */
export async function checkSteps(
  source: Source,
  steps: readonly Step[],
): Promise<{ cubes: Cube[]; steps: CheckedStep[] }> {
  const items = [source].flat();
  const files = items.filter((item) => !isCube(item));
  const all = steps.length > 0 ? steps : [{ name: "select", options: {} }];
  const checked: CheckedStep[] = [];
  for (const [place, step] of all.entries()) {
    await inStep(all, place, async () => {
      const definition = await definitionOf(step);
      const own: InputOptions = checkedOptions(step.options, {
        ...definition.options,
        ...INPUT_OPTIONS,
      });
      const inputs = [place === 0 ? files : [], own.inputs ?? []].flat() as Inputs & unknown[];
      const options = { ...own, inputs: inputs.length > 0 ? inputs : undefined };
      definition.check?.(options);
      checked.push({ name: step.name, definition, options });
    });
  }
  return { cubes: items.filter(isCube), steps: checked };
}

/** Every option of a selection that is named, set to undefined. */
function without(names: readonly (keyof Selection)[]): Selection {
  return Object.fromEntries(names.map((name) => [name, undefined]));
}

/** The cubes of a step's own inputs. Only variables, and any `where`, are selected yet. */
async function ownCubes(
  { options, fields }: CheckedStep,
  { reader, names, settings }: { reader: Reader; names?: readonly string[]; settings: JobSettings },
): Promise<Cube[]> {
  const { inputs, where, duplicates } = options;
  if (inputs === undefined) return [];
  if (!fields && !where) return reader.readWhole(inputs, { var: names });
  const chosen =
    fields ??
    (await readAllFields(inputs, { ...pick(options, READING), var: names, where }, settings));
  if (chosen.length === 0) throw new GribError("not-found", "no field matches the selection");
  return cubesFromFields(chosen, { duplicates, onWarning: settings.onWarning });
}

/** Refuses options of reading on a step that reads nothing. Statistics take `accumulation` too. */
function checkNothingRead({ definition, options }: CheckedStep): void {
  const { accumulation, ...rest } = pick(options, READING);
  const isTaken = "stamps" in definition.options;
  const [name] = Object.keys({
    ...rest,
    ...(options.where && { where: 1 }),
    ...(accumulation && !isTaken && { accumulation }),
  });
  if (name === undefined) return;
  const reason = `${option(name)} says how files are read, so give it to the step that names them`;
  throw new GribError("invalid-argument", reason);
}

async function runStep(
  arriving: readonly Cube[],
  step: CheckedStep,
  settings: JobSettings,
): Promise<Cube[]> {
  const { definition, options } = step;
  const { selectsItself = [] } = definition;
  const selection = { ...options, ...without(["units", ...selectsItself]) };
  const reader = createReader(selection, settings);
  // With no other cubes to look among, only the wanted variables of the files are read.
  const names = arriving.length === 0 ? selection.var : undefined;
  const own = definition.loadsItself ? [] : await ownCubes(step, { reader, names, settings });
  const all = names ? own : selectVariables([...arriving, ...own], selection.var);
  const isEmpty = all.length === 0 && options.inputs === undefined;
  if (isEmpty && !definition.mayStartEmpty)
    throw new GribError("invalid-argument", "name an input");
  const cubes =
    isEmpty || (definition.loadsItself && all.length === 0)
      ? []
      : await selectCubes(all, { ...selection, var: undefined }, settings);

  const { onWarning = () => undefined, signal, http, formats } = settings;
  const context: StepContext = {
    onWarning,
    settings,
    load: (inputs, changes) => reader.read(inputs, changes),
    loadOther: (inputs) =>
      load(inputs, { onWarning, signal, http, formats, allowRemote: options.allowRemote }),
  };
  const results = await definition.run(cubes, options, context);
  reader.check();
  if (options.inputs === undefined && !reader.isUsed()) checkNothingRead(step);
  return selectsItself.includes("units")
    ? results
    : withUnits(results, { units: options.units }, settings);
}

/** Runs checked steps one after another. */
export async function runSteps(
  start: readonly Cube[],
  steps: readonly CheckedStep[],
  settings: JobSettings,
): Promise<Cube[]> {
  let cubes = [...start];
  for (const [place, step] of steps.entries()) {
    cubes = await inStep(steps, place, () => runStep(cubes, step, settings));
  }
  return cubes;
}

/**
 * Plans a job: each step takes the cubes of the one before. The results are lazy, so the source is
 * read only when they are saved or read, and then once.
 *
 * @example await pipeline("era5/", [step("max", { by: "day" }), step("mean", { by: "month" })])
 */
export async function pipeline(
  source: Source,
  steps: readonly Step[] = [],
  settings: JobSettings = {},
): Promise<Cube[]> {
  const checked = await checkSteps(source, steps);
  return runSteps(checked.cubes, checked.steps, settings);
}
