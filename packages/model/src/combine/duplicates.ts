import { GribError, option } from "@grib/errors";
import type { Cube } from "../cube/cube";
import { listNames } from "../cube/names";
import { formatPoint, unitsSuffix } from "../display/values";
import type { CombineOptions } from "./options";
import type { Slot } from "./order";
import { isRelease } from "./traits";

/** Work that pauses to ask whether two cubes hold the same values; `undefined` is "not read". */
export type Asking<Result> = Generator<readonly [Cube, Cube], Result, boolean | undefined>;

/** The files that a cube came from, for messages. */
export function sourceOf(cube: Cube): string {
  const files = cube.origin?.files ?? [];
  if (files.length < 3) return files.join(", ") || "a cube in memory";
  return `${files[0]} and ${files.length - 1} other files`;
}

/** Two rivals for one cell of the key, and whether they were found to differ. */
interface Clash {
  readonly slots: readonly [Slot, Slot];
  readonly compared: boolean;
}

function refusal(cubes: readonly Cube[], key: string, clashes: readonly Clash[]): GribError {
  const [{ slots, compared }] = clashes;
  const places = clashes.slice(0, 3).map(({ slots: [{ cube, at }] }) => {
    const coordinate = cubes[cube].findCoordinate(key);
    return coordinate ? `${formatPoint(coordinate, at)}${unitsSuffix(coordinate)}` : "every cell";
  });
  const more = clashes.length > 3 ? ` and ${clashes.length - 3} more` : "";
  const [first, second] = slots.map(({ cube }) => sourceOf(cubes[cube]));
  return new GribError(
    "duplicate",
    `${cubes[0].name} has ${compared ? "two different sets of values" : "two sets of values"} for ` +
      `${`${key} ${listNames(places)}`.trim()}${more}: in ${first} and in ${second}; ` +
      `remove one, or choose with ${option("duplicates", "first")} or last`,
  );
}

/** Gives each position's `expver` as a number, or NaN where the cube does not say. */
function releaseOf(cube: Cube, key: string): (at: number) => number {
  const release = cube.coordinates.find(isRelease);
  const fits = release && (release.size === 1 || release.dimensions.join() === key);
  const labels = fits ? release.labels : [];
  return (at) => Number(labels[at % labels.length]);
}

/** Chooses one slot for each cell, by release, then by comparing values, then by the policy. */
export function* chooseSlots(
  cubes: readonly Cube[],
  key: string,
  cells: readonly (readonly Slot[])[],
  { duplicates = "error", onWarning }: CombineOptions,
): Asking<Slot[] | undefined> {
  if (cells.every(({ length }) => length === 1)) return cells.map(([slot]) => slot);
  const releases = cubes.map((cube) => releaseOf(cube, key));
  const release = ({ cube, at }: Slot): number => releases[cube](at);
  const slice = ({ cube, at }: Slot): Cube =>
    cubes[cube].dimensions.includes(key) ? cubes[cube].isel({ [key]: at }) : cubes[cube];
  const chosen: Slot[] = [];
  const clashes: Clash[] = [];
  let [superseded, repeated] = [0, 0];
  for (const all of cells) {
    const hasFinal = all.some((slot) => release(slot) === 1);
    const rivals = hasFinal ? all.filter((slot) => release(slot) !== 5) : all;
    superseded += all.length - rivals.length;
    chosen.push(rivals[duplicates === "last" ? rivals.length - 1 : 0]);
    for (const rival of rivals.slice(1)) {
      // Past the first refusal, nothing that is read could change the outcome.
      const moot = clashes.length > 3 && duplicates !== "first" && duplicates !== "last";
      const same = moot ? undefined : yield [slice(rivals[0]), slice(rival)];
      if (same) repeated++;
      else {
        clashes.push({ slots: [rivals[0], rival], compared: same === false });
        break;
      }
    }
  }
  if (clashes.length > 0 && duplicates === "error") throw refusal(cubes, key, clashes);
  if (clashes.length > 0 && duplicates === "separate") return undefined;
  const report = (
    code: string,
    count: number,
    what: string,
    severity: "note" | "warning",
  ): void => {
    const message = `${cubes[0].name}: ${count} ${count === 1 ? "value" : "values"} of ${key || "the cube"} ${what}`;
    if (count > 0) onWarning?.({ code, message, severity });
  };
  report("superseded-fields", superseded, "with preliminary data gave way to final data", "note");
  report("repeated-fields", repeated, "found more than once counted once", "note");
  report(
    "conflicting-fields",
    clashes.length,
    `found more than once took the ${duplicates}`,
    "warning",
  );
  return chosen;
}
