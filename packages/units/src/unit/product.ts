import { tidy, tidyPower } from "./quantity";

/** A symbol and its power. */
export interface Term {
  readonly symbol: string;
  readonly power: number;
}

/** A unit as written: a number times powers of symbols. */
export interface Product {
  readonly factor: number;
  readonly terms: readonly Term[];
}

/** The characters 0 to 9, `-` and `+`, raised. */
export const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
/** The characters that `SUPERSCRIPTS` stand for. */
export const PLAIN_SCRIPTS = "0123456789-+";

/** Joins the powers of each symbol. Without `cancel`, a ratio such as `kg kg-1` is kept. */
export function gather(terms: readonly Term[], cancel: boolean): Term[] {
  const joined = new Map<string, Term>();
  for (const { symbol, power } of terms) {
    const key = cancel ? symbol : `${power < 0} ${symbol}`;
    joined.set(key, { symbol, power: tidyPower(power + (joined.get(key)?.power ?? 0)) });
  }
  return [...joined.values()].filter((term) => term.power !== 0);
}

function formatFactor(factor: number): string {
  const exponential = factor.toExponential().replace("+", "");
  return /^1e-?([3-9]|\d\d+)$/.test(exponential) ? exponential : String(factor);
}

function formatPower(power: number, raised: boolean): string {
  if (power === 1) return "";
  if (Number.isInteger(power)) {
    const digits = String(power);
    return raised ? digits.replace(/./g, (c) => SUPERSCRIPTS[PLAIN_SCRIPTS.indexOf(c)]) : digits;
  }
  for (let denominator = 2; denominator <= 12; denominator++) {
    const numerator = tidyPower(power * denominator);
    if (Number.isInteger(numerator)) return `^(${numerator}/${denominator})`;
  }
  return `^${power.toFixed(12).replace(/\.?0+$/, "")}`;
}

/** CF's spelling, `kg m-2 s-1`, or with `raised` powers, `kg m⁻² s⁻¹`. */
export function formatProduct({ factor, terms }: Product, raised = false): string {
  const words = gather(terms, false).map(
    // `ms-1` would be read back as a speed.
    ({ symbol, power }) =>
      (symbol === "ms" && power < 0 ? "msec" : symbol) + formatPower(power, raised),
  );
  if (tidy(factor) !== 1 || words.length === 0) words.unshift(formatFactor(tidy(factor)));
  // A shifted unit needs its brackets only inside a product.
  if (words.length === 1) return words[0].replace(/^\((.* @ [^()]*)\)$/, "$1");
  // An angle times kelvins must not read as the temperature `degree K`.
  return words
    .join(" ")
    .replace(/(\b[Dd]egrees?|°) (?=([CFKNEWS]|kelvin|celsius)(?![a-zA-Z_]))/g, "$1*");
}
