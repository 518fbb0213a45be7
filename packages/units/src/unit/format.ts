import { GribError } from "@grib/errors";
import { read, tryRead } from "./parse";
import { formatProduct } from "./product";
import type { Product } from "./product";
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

/** UDUNITS has no word for these, so a trend per decade is stored as `0.1 K year-1`. */
const LONG_TIMES = new Map([
  [0.1, "decade"],
  [0.01, "century"],
]);

/** A unit per decade or per century, in those words. */
function perLongTime({ factor, terms }: Product, raised: boolean): string | undefined {
  const word = LONG_TIMES.get(tidy(factor));
  const rest = terms.filter(({ symbol, power }) => symbol !== "year" || power !== -1);
  if (!word || rest.length !== terms.length - 1) return undefined;
  return `${formatProduct({ factor: 1, terms: rest }, raised)}/${word}`;
}

/** Units as they are stored, but `K/decade` for `0.1 K year-1`. The parser reads both. */
export function readableUnits(text: string): string {
  const reading = text.includes("year") ? tryRead(text) : undefined;
  return (reading?.kind === "measure" && perLongTime(reading.expression, false)) || text;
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
  const product = { factor, terms: signed };
  return perLongTime(product, true) ?? formatProduct(product, true);
}

/**
 * The plain CF spelling: `m s-1` for `m s**-1`, `1` for `(0 - 1)`. Values need no conversion. Text
 * that does not parse, or names no quantity, comes back as it is.
 */
export function canonicalUnits(text: string): string {
  const { kind } = tryRead(text);
  return kind === "measure" || kind === "reference-time" ? formatUnits(text) : text;
}
