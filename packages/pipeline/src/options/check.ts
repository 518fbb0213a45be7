import { GribError, isGribError, option } from "@grib/errors";
import { didYouMean, oneOf } from "./parsers";
import type { OptionSpec, OptionSpecs } from "./spec";

/** A program may give what a user would type, a number, a list of numbers, or the value itself. */
function textOf(value: unknown): string | undefined {
  if (typeof value === "string" || typeof value === "number") return String(value);
  const isNumbers = Array.isArray(value) && value.every((item) => typeof item === "number");
  return isNumbers ? value.join() : undefined;
}

function checkedValue(name: string, value: unknown, spec: OptionSpec): unknown {
  const invalid = (reason: string) =>
    new GribError("invalid-argument", `${option(name)}: ${reason}`);
  if (spec.value === undefined) {
    if (typeof value !== "boolean") throw invalid("Give true or false.");
    return value;
  }
  if (typeof value === "boolean" || value === null)
    throw invalid(`Give a value, not ${String(value)}.`);
  const parse = spec.parse ?? (spec.choices && oneOf(spec.choices));
  const text = textOf(value);
  try {
    return parse && text !== undefined ? parse(text) : value;
  } catch (error) {
    throw isGribError(error) ? invalid(error.reason) : error;
  }
}

/** Options in the form that steps take. One that is unknown, wrong or lacking is refused. */
export function checkedOptions(given: object, specs: OptionSpecs): Record<string, unknown> {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const names = entries.map(([name]) => name);
  const unknown = names.find((name) => !Object.hasOwn(specs, name));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, Object.keys(specs));
    throw new GribError("invalid-argument", `there is no option ${unknown}.${hint}`);
  }
  for (const [name, { isRequired, conflicts }] of Object.entries(specs)) {
    if (isRequired && !names.includes(name)) {
      throw new GribError("invalid-argument", `${option(name)} must be given`);
    }
    if (conflicts && names.includes(name) && names.includes(conflicts)) {
      const reason = `${option(name)} cannot be given with ${option(conflicts)}`;
      throw new GribError("invalid-argument", reason);
    }
  }
  return Object.fromEntries(
    entries.map(([name, value]) => [name, checkedValue(name, value, specs[name])]),
  );
}
