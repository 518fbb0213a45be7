import { GribError, isGribError } from "@grib/errors";
import { cleanText, remembered } from "../text";
import { lookUp } from "./database";
import { parseExpression } from "./grammar";
import type { Expression } from "./grammar";
import { isLogarithmic, tidy } from "./quantity";
import type { Dimensions } from "./quantity";
import { parseTimeCoding } from "./reference-time";
import type { TimeCoding } from "./reference-time";
import { NO_UNIT, respell, UNKNOWN } from "./spellings";

/** What a unit string means. */
export type Unit =
  | {
      /** `logarithmic` units, such as dBZ, convert only to logarithms of the same quantity. */
      readonly kind: "physical" | "logarithmic";
      /** A value x is `x * scale + offset` in the SI base units. */
      readonly scale: number;
      readonly offset: number;
      /** Powers of the base units by symbol: `{ m: 1, s: -1 }`. */
      readonly dimensions: Dimensions;
    }
  /** A time, such as `hours since 1900-01-01`. `timeScale` decodes it. */
  | { readonly kind: "reference-time" }
  /** `unknown` or empty. */
  | { readonly kind: "unknown" }
  /** Codes, flags or text: `no_unit`, `Code table 4.201`. */
  | { readonly kind: "no-unit" };

/** All that the package knows of a unit string. */
export type Reading =
  | { readonly kind: "measure"; readonly expression: Expression }
  | { readonly kind: "reference-time"; readonly coding: TimeCoding }
  | { readonly kind: "unknown" }
  | { readonly kind: "no-unit"; readonly text: string }
  | { readonly kind: "invalid"; readonly error: GribError };

function readAfresh(input: string): Reading {
  let text: string | undefined;
  try {
    text = cleanText(input, "unit");
    if (UNKNOWN.test(text)) return { kind: "unknown" };
    if (NO_UNIT.test(text)) return { kind: "no-unit", text };
    const spelled = respell(text.replace(/^\[(.*)\]$/, "$1").trim());
    const coding = parseTimeCoding(spelled);
    if (coding) return { kind: "reference-time", coding };
    return { kind: "measure", expression: parseExpression(spelled, lookUp) };
  } catch (error) {
    if (!isGribError(error)) throw error;
    if (text === undefined) return { kind: "invalid", error };
    const reason = `cannot read the unit ${JSON.stringify(text)}: ${error.reason}`;
    return { kind: "invalid", error: new GribError(error.code, reason) };
  }
}

const readings = /* @__PURE__ */ new Map<string, Reading>();

/** Parses a unit string, or recalls it. Does not throw. */
export function tryRead(text: string): Reading {
  return text?.length > 1024 ? readAfresh(text) : remembered(readings, text, readAfresh);
}

/** As `tryRead`, but throws for text that does not parse. */
export function read(text: string): Exclude<Reading, { kind: "invalid" }> {
  const reading = tryRead(text);
  if (reading.kind === "invalid") throw new GribError(reading.error.code, reading.error.reason);
  return reading;
}

/** Parses a unit in the UDUNITS grammar or a GRIB table's spelling. Throws if it is neither. */
export function parseUnit(text: string): Unit {
  const reading = read(text);
  if (reading.kind !== "measure") return { kind: reading.kind };
  const { quantity } = reading.expression;
  return {
    kind: isLogarithmic(quantity) ? "logarithmic" : "physical",
    scale: tidy(quantity.scale),
    offset: tidy(quantity.offset),
    dimensions: { ...quantity.dimensions },
  };
}

/** Whether `parseUnit` accepts the text. It does accept `unknown` and `Code table 4.201`. */
export function isValidUnit(text: string): boolean {
  return tryRead(text).kind !== "invalid";
}

/** Whether values in this unit are times, as with `hours since 1900-01-01`. Does not throw. */
export function isReferenceTime(text: string): boolean {
  return tryRead(text).kind === "reference-time";
}
