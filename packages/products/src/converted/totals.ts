import { GribError, option } from "@grib/errors";
import { combine, timeAxis } from "@grib/model";
import type { Cube } from "@grib/model";
import { FAMILIES } from "../table/families";
import type { FamilyId, Restarts } from "../table/families";
import type { Candidates } from "./candidates";
import { exceedsHours, weigh } from "./evidence";
import type { Finding } from "./evidence";
import { sampleOf, sizesIn } from "./sample";
import type { Reach, Sample } from "./sample";

/** How a variable's totals were found to lie in time. */
export interface Verdict {
  readonly family?: FamilyId;
  /** Absent for amounts over separate steps. */
  readonly restarts?: Restarts;
  /** Whether the values showed it, and not the headers alone. */
  readonly isShown?: boolean;
}

/** What is known before any value is read. */
export interface Question extends Candidates {
  /** Whether the user has said that they run, which leaves only their restarts to be found. */
  readonly mustRun?: boolean;
  readonly signal?: AbortSignal;
}

/** Each look reads more, and is taken only if those before it left the question open. */
const LOOKS: readonly Reach[] = [
  { times: 50, spread: false },
  { times: 100, spread: true },
  { times: 2000, spread: true },
];

/** The restarts that values are tried against, the longest runs first among those that nest. */
const RESTARTS: readonly Restarts[] = [
  ...(["era5-land", "era-interim", "era-20c", "cera-20c"] as const).flatMap(
    (id) => FAMILIES[id].restarts ?? [],
  ),
  { at: 0 },
  { every: 6, at: 0 },
  { every: 3, at: 0 },
];

const verdictOf = (family: FamilyId): Verdict => ({ family, restarts: FAMILIES[family].restarts });
const isAgainst = (finding: Finding) => finding === "falls" || finding === "persists";

/** Whether the headers name one family, which stands unless the values speak against it. */
function isSole({ families, mustRun, needsValues }: Question): boolean {
  return families.length === 1 && !mustRun && !needsValues;
}

function judge(cube: Cube, sample: Sample, question: Question): Verdict | undefined {
  const { families, stepwise, mustRun } = question;
  const expected = families.map(verdictOf).flatMap(({ family, restarts }) => {
    return restarts ? [{ family, restarts, finding: weigh(cube, sample, restarts) }] : [];
  });
  const fitting = expected.find(({ finding }) => finding === "certain" || finding === "likely");
  if (fitting) return { family: fitting.family, restarts: fitting.restarts, isShown: true };
  // One wet hour after a dry day does not outweigh headers that all agree.
  const standing = expected.filter(({ finding }) =>
    families.length === 1 ? finding !== "falls" : !isAgainst(finding),
  );
  if (standing.length === 0) {
    const findings = RESTARTS.map((restarts) => weigh(cube, sample, restarts));
    const found = findings.findIndex(
      (each) => each === "certain" || (mustRun && each === "likely"),
    );
    if (found >= 0) return { restarts: RESTARTS[found], isShown: true };
    const isStepwise = expected.length > 0 || (stepwise && findings[0] === "falls");
    if (isStepwise && !mustRun) return { family: stepwise, isShown: true };
  }
  const isLarge = exceedsHours(cube, sample, FAMILIES[stepwise ?? "era5"].step ?? 1);
  // ERA5-Land has no values at sea, and ERA5 has them everywhere.
  const hasSea = sample.fields.some(
    (field) => field.some(Number.isNaN) && !field.every(Number.isNaN),
  );
  const [only, ...rivals] = standing;
  if (!only || rivals.length > 0 || !stepwise) return undefined;
  return isLarge || (hasSea && only.family === "era5-land")
    ? { family: only.family, restarts: only.restarts, isShown: true }
    : undefined;
}

/** The longest series among the parts of one variable. Files of one time each say nothing alone. */
export function longestSeries(parts: readonly Cube[]): Cube {
  const lengthOf = (cube: Cube) => timeAxis(cube)?.points.length ?? 0;
  const longest = (cubes: readonly Cube[]) =>
    cubes.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
  if (parts.length === 1 || lengthOf(longest(parts)) >= LOOKS[0].times) return longest(parts);
  try {
    return longest(combine(parts.slice(0, LOOKS[2].times)));
  } catch {
    // Parts that overlap are reported when the load itself combines them.
    return longest(parts);
  }
}

/**
 * Finds out whether a variable holds running totals, and where they restart, from its headers and
 * a few of its values. `parts` are its cubes, one from each file. Undefined where it stays open.
 */
export async function settleTotals(
  parts: readonly Cube[],
  question: Question,
): Promise<Verdict | undefined> {
  const { families, isFirm, mustRun, stepwise, signal } = question;
  if (isFirm && !mustRun) return verdictOf(families[0]);
  const cube = longestSeries(parts);
  let isZero = false;
  for (const reach of isSole(question) ? LOOKS.slice(0, 2) : LOOKS) {
    const sample = await sampleOf(cube, reach, signal);
    const verdict = judge(cube, sample, question);
    const { family, restarts } = verdict ?? (isSole(question) ? verdictOf(families[0]) : {});
    const step = family && !restarts ? FAMILIES[family].step : undefined;
    if (step && exceedsHours(cube, sample, step)) return undefined;
    if (verdict) return verdict;
    const size = cube.shape.reduce((a, b) => a * b, 1);
    if (sample.fields.length * sample.fields[0].length < size) continue;
    isZero = parts.length === 1 && sizesIn(sample).greatest === 0;
    break;
  }
  if (isSole(question)) return verdictOf(families[0]);
  // Zeros add up to the same under every reading.
  return isZero && !mustRun ? { family: stepwise } : undefined;
}

/** The restarts of totals that the user says are running. Values that deny it are refused. */
export async function findRestarts(
  parts: readonly Cube[],
  question: Question,
): Promise<Verdict & { readonly restarts: Restarts }> {
  const found = await settleTotals(parts, { ...question, mustRun: true });
  if (found?.restarts) return { ...found, restarts: found.restarts };
  const cube = longestSeries(parts);
  const sample = await sampleOf(cube, LOOKS[1], question.signal);
  for (const family of [...question.families, "era5-land", "era-interim"] as const) {
    const { restarts } = FAMILIES[family];
    if (!restarts || weigh(cube, sample, restarts) === "falls") continue;
    return { family: question.families.includes(family) ? family : undefined, restarts };
  }
  throw new GribError(
    "mismatch",
    `${option("accumulation", "running")} is given, but the values of ${cube.varName ?? cube.name} rise and fall ` +
      "within a run, as no running total does",
  );
}
