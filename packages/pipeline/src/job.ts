import { platform } from "#platform";
import type { RunOptions } from "@grib/array";
import { GribError, isGribError, option } from "@grib/errors";
import { checkSaveOptions, keepStreams, outputFormat, save } from "@grib/io";
import type { SavedFile } from "@grib/io";
import { checkSteps, runSteps } from "./chain";
import type { CheckedStep, Source } from "./chain";
import { READING } from "./input/options";
import { readAllFields, userTableOf } from "./input/reader";
import type { JobSettings } from "./input/reader";
import { pick } from "./options/spec";
import { copyMessages, inOutputEdition } from "./output/copy";
import { OUTPUT_OPTIONS } from "./output/options";
import type { OutputOptions } from "./output/options";
import type { RunSettings } from "./platform";
import { FIELD_SELECTION } from "./selection/options";
import type { Step } from "./steps/list";

/** Where and how a job's results are written, and how they are computed. */
export interface JobOptions extends JobSettings, OutputOptions {
  readonly output: string;
}

/** A file that a job wrote. */
export interface JobOutput extends SavedFile {
  /** How many GRIB messages were copied as they were, where none was decoded. */
  readonly copiedFields?: number;
}

/** The threads, cluster and memory of some settings, as `save` and `cube.read` take them. */
export function runOptions(settings: RunSettings): RunOptions {
  return platform.runOptions(settings);
}

/** The options that only choose messages. Any other changes what is written. */
const CHOOSING = new Set([...Object.keys(FIELD_SELECTION), "inputs", "where", "table", "salvage"]);

/** Whether a job does nothing but choose messages for one GRIB file. */
function onlyChooses([step, ...later]: readonly CheckedStep[], options: JobOptions): boolean {
  const { output, format, append, ...changes } = pick(options, OUTPUT_OPTIONS);
  return (
    later.length === 0 &&
    (step.name === "convert" || step.name === "select") &&
    Object.entries(step.options).every(
      ([name, value]) => value === undefined || CHOOSING.has(name),
    ) &&
    Object.keys(changes).length === 0 &&
    !output.includes("{") &&
    outputFormat(output, { format }).name.startsWith("grib")
  );
}

/** Copies the chosen messages if they are of the output's edition. Else gives the step to run. */
async function copyIfPossible(
  step: CheckedStep,
  options: JobOptions,
): Promise<JobOutput | CheckedStep> {
  // Standard input may have to be read a second time.
  const inputs = await keepStreams(step.options.inputs ?? []);
  const again = { ...step, options: { ...step.options, inputs } };
  const fields = await readAllFields(inputs, step.options, options).catch((error: unknown) => {
    // An input of variables, such as netCDF, has no messages to copy.
    if (step.options.where || !isGribError(error, "mismatch")) throw error;
  });
  if (!fields?.length) return again;
  const messages = inOutputEdition(fields, options);
  return messages ? copyMessages(messages, options) : { ...again, fields };
}

/** Refuses a last step's new names for a format that stores codes in their place. */
function checkTextIsKept({ definition, options }: CheckedStep, format: string): void {
  const name = definition.changesText?.find((each) => options[each] !== undefined);
  if (name === undefined || !/^(grib\d|pp)$/.test(format)) return;
  const reason = `${format} stores codes and no names, so ${option(name)} would have no effect`;
  throw new GribError("invalid-argument", `${reason}; write netCDF or Zarr`);
}

/**
 * Runs a job and writes its results, on threads where that pays. GRIB messages that are only
 * selected, for an output of their own edition, are copied without being decoded.
 *
 * @example await runJob("era5/", [step("mean", { by: "month" })], { output: "monthly.grib2" })
 */
export async function runJob(
  source: Source,
  steps: readonly Step[],
  options: JobOptions,
): Promise<JobOutput[]> {
  const { output, ...writing } = pick(options, OUTPUT_OPTIONS);
  const format = checkSaveOptions(output, { ...writing, formats: options.formats });
  const checked = await checkSteps(source, steps);
  checkTextIsKept(checked.steps[checked.steps.length - 1], format.name);
  if (checked.cubes.length === 0 && onlyChooses(checked.steps, options)) {
    const outcome = await copyIfPossible(checked.steps[0], options);
    if ("path" in outcome) return [outcome];
    checked.steps[0] = outcome;
  }
  const cubes = await runSteps(checked.cubes, checked.steps, options);
  const reading = checked.steps
    .map((step) => pick(step.options, READING))
    .find(({ table }) => table);
  const { onWarning, formats } = options;
  const userTable = await userTableOf(reading ?? {}, options);
  return save(cubes, output, { ...writing, userTable, formats, onWarning, ...runOptions(options) });
}
