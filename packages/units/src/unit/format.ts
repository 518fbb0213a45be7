import { GribError } from "@grib/errors";
import { read, tryRead } from "./parse";
import { formatProduct } from "./product";
import { tidy } from "./quantity";
import type { Quantity } from "./quantity";
import { formatTimeCoding } from "./reference-time";

/** `cf` is `W m-2`, `unicode` is `W m⁻²` and `°C`, and `base` is `kg s-3`, in SI base units. */
export type UnitStyle = "cf" | "unicode" | "base";

const BASE_ORDER = ["kg", "m", "s", "A", "K", "mol", "cd", "rad"];

function formatBase({ scale, offset, dimensions }: Quantity): string {
  const terms = Object.entries(dimensions)
    .map(([symbol, power]) => ({ symbol, power }))
    .sort((a, b) => BASE_ORDER.indexOf(a.symbol) - BASE_ORDER.indexOf(b.symbol));
  const text = formatProduct({ factor: scale, terms });
  return offset === 0 ? text : `${text} @ ${tidy(offset / scale)}`;
}

function sign(symbol: string): string {
  return symbol.replace(/^deg([CF])$/, "°$1").replace(/^degrees?$/, "°");
}

/** Prints a unit in a style. Throws if it does not parse. */
export function formatUnits(text: string, style: UnitStyle = "cf"): string {
  if (!["cf", "unicode", "base"].includes(style)) {
    throw new GribError("invalid-argument", `the style must be cf, unicode or base, not ${style}`);
  }
  const reading = read(text);
  if (reading.kind === "unknown") return "unknown";
  if (reading.kind === "no-unit") return reading.text;
  if (reading.kind === "reference-time") return formatTimeCoding(reading.coding);
  const { factor, terms, quantity } = reading.expression;
  if (style === "base") return formatBase(quantity);
  if (style === "cf") return formatProduct(reading.expression);
  const signed = terms.map(({ symbol, power }) => ({ symbol: sign(symbol), power }));
  return formatProduct({ factor, terms: signed }, true);
}

/**
 * The plain CF spelling: `m s-1` for `m s**-1`, `1` for `(0 - 1)`. Values need no conversion. Text
 * that does not parse, or names no quantity, comes back as it is.
 */
export function canonicalUnits(text: string): string {
  const { kind } = tryRead(text);
  return kind === "measure" || kind === "reference-time" ? formatUnits(text) : text;
}
