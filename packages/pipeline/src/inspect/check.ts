import { timeGaps } from "@grib/analysis/statistics";
import { isGribError } from "@grib/errors";
import type { Warning } from "@grib/errors";
import type { Inputs } from "@grib/io";
import type { Cube } from "@grib/model";
import { pipeline } from "../chain";
import type { JobSettings } from "../input/reader";
import { runOptions } from "../job";
import { step } from "../steps/list";
import type { StepOptions } from "../steps/list";
import { blocksOf, statisticsOf } from "./values";

/** What is wrong with some inputs. */
export interface CheckResult {
  readonly cubes: readonly Cube[];
  readonly findings: readonly Warning[];
}

function finding(error: unknown): Warning {
  if (!isGribError(error) || error.code === "invalid-argument") throw error;
  const { code, reason, file, field, offset } = error;
  return { code, message: reason, file, field, offset };
}

function headerFindings(cube: Cube): Warning[] {
  const name = cube.varName ?? cube.name;
  const { files = [], problems = [] } = cube.origin ?? {};
  const file = files.length === 1 ? files[0] : undefined;
  return [
    ...problems.map((problem) => ({ code: "convention", file, message: `${name}: ${problem}` })),
    ...timeGaps(cube).map(({ after, before, missing }) => ({
      code: "gap",
      file,
      message: `${name} lacks ${missing} step${missing === 1 ? "" : "s"} between ${after} and ${before}`,
    })),
  ];
}

/**
 * Looks for damage, gaps, duplicates and breaches of the CF conventions. With `quick`, only headers
 * are checked, and no values are decoded.
 */
export async function checkInputs(
  inputs: Inputs,
  { quick, ...options }: StepOptions<"select"> & { readonly quick?: boolean } = {},
  settings: JobSettings = {},
): Promise<CheckResult> {
  const findings: Warning[] = [];
  const onWarning = (warning: Warning): void => {
    const isRoutine = warning.severity === "note" && warning.code !== "repeated-fields";
    if (isRoutine) settings.onWarning?.(warning);
    else findings.push(warning);
  };
  const failed = (error: unknown) => void findings.push(finding(error));
  const reading = step("select", { duplicates: "separate", ...options, salvage: true });
  const cubes = (await pipeline(inputs, [reading], { ...settings, onWarning }).catch(failed)) ?? [];
  for (const cube of cubes) {
    for (const each of headerFindings(cube)) findings.push(each);
    if (quick || cube.dtype === "string") continue;
    await statisticsOf(blocksOf(cube.data, runOptions(settings))).catch(failed);
  }
  return { cubes, findings };
}
