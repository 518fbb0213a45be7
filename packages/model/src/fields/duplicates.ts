import { GribError, option, throwIfAborted } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { describePosition, describeRecord, describeTime, variableName } from "./describe";
import type { Field } from "./field";
import { axisOrders, byTime, inTurn, rank } from "./positions";
import { readField } from "./read-field";

/** How to treat fields that claim the same time and place. */
export interface DuplicateOptions extends WarningOptions {
  /**
   * For two different fields: refuse them (the default), keep the first or the last in input
   * order, or keep both in separate cubes. The same field twice always counts once.
   */
  readonly duplicates?: "error" | "first" | "last" | "separate";
  readonly signal?: AbortSignal;
}

const POLICIES = ["error", "first", "last", "separate"];

function sameElements(a: Uint8Array | Float64Array, b: Uint8Array | Float64Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) {
    if (a[i] !== b[i] && !(Number.isNaN(a[i]) && Number.isNaN(b[i]))) return false;
  }
  return true;
}

async function sameValues(a: Field, b: Field): Promise<boolean> {
  const first = await a.source.read(a.offset, a.length);
  const second = await b.source.read(b.offset, b.length);
  if (a.part === b.part && a.settings === b.settings && sameElements(first, second)) return true;
  // Headers may differ in what does not matter, so the values decide.
  return sameElements(await readField(a), await readField(b));
}

async function distinct(rivals: readonly Field[], signal?: AbortSignal): Promise<Field[]> {
  const found: Field[] = [];
  for (const field of rivals) {
    throwIfAborted(signal);
    let isNew = true;
    for (const earlier of found) isNew &&= !(await sameValues(earlier, field));
    if (isNew) found.push(field);
  }
  return found;
}

function conflict(a: Field, b: Field): GribError {
  const place = [describeTime(a), ...describePosition(a)].join(", ");
  return new GribError(
    "duplicate",
    `two different ${variableName(a)} fields for ${place}: ${describeRecord(a)} and ` +
      `${describeRecord(b)}; remove one, or choose with ${option("duplicates", "first")} or last`,
  );
}

function rivalsIn(fields: readonly Field[]): Field[][] | undefined {
  const order = inTurn([byTime, ...axisOrders(fields[0].description.axes)]);
  const { ranks, examples } = rank(fields, order);
  if (examples.length === fields.length) return undefined;
  const rivals = examples.map((): Field[] => []);
  fields.forEach((field, index) => rivals[ranks[index]].push(field));
  return rivals;
}

/**
 * Leaves one field of a variable for each time and place, and reports the rest. There is more than
 * one list only for `separate`.
 */
export async function resolveDuplicates(
  fields: readonly Field[],
  { duplicates = "error", onWarning, signal }: DuplicateOptions,
): Promise<(readonly Field[])[]> {
  if (!POLICIES.includes(duplicates)) {
    const reason = `${option("duplicates")} must be one of ${POLICIES.join(", ")}, not ${duplicates}`;
    throw new GribError("invalid-argument", reason);
  }
  const contests = rivalsIn(fields);
  if (!contests) return [fields];
  const lists: Field[][] = [[]];
  const dropped = { superseded: 0, repeated: 0, conflicting: 0 };
  for (const all of contests) {
    const best = all.reduce((least, field) => Math.min(least, field.release?.rank ?? 0), Infinity);
    const rivals = all.filter((field) => (field.release?.rank ?? 0) === best);
    const different = await distinct(rivals, signal);
    dropped.superseded += all.length - rivals.length;
    dropped.repeated += rivals.length - different.length;
    dropped.conflicting += different.length - 1;
    if (different.length > 1 && duplicates === "error") throw conflict(different[0], different[1]);
    if (duplicates === "separate") different.forEach((field, i) => (lists[i] ??= []).push(field));
    else lists[0].push(rivals[duplicates === "last" ? rivals.length - 1 : 0]);
  }

  const report = (code: string, count: number, what: string, severity: "note" | "warning") => {
    const message = `${variableName(fields[0])}: ${count} ${count === 1 ? "field" : "fields"} ${what}`;
    if (count > 0) onWarning?.({ code, message, severity });
  };
  const outcome =
    duplicates === "separate" ? "went into separate cubes" : `gave way to the ${duplicates}`;
  report(
    "superseded-fields",
    dropped.superseded,
    "of preliminary data gave way to final data",
    "note",
  );
  report("repeated-fields", dropped.repeated, "found more than once counted once", "note");
  report(
    "conflicting-fields",
    dropped.conflicting,
    `with a different rival for the same time ${outcome}`,
    "warning",
  );
  return lists;
}
