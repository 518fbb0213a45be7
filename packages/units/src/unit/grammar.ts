// The UDUNITS grammar, with fractional powers and a leading "/" added:
//   shifted = product [("@" | "after" | "from" | "since" | "ref") number]
//   product = power {[" " | "." | "*" | "·" | "-" | "/" | "per"] power}
//   power   = (name | number | "(" shifted ")" | log "(" ["re"] product ")") [exponent]
import { GribError } from "@grib/errors";
import { formatProduct } from "./product";
import type { Product } from "./product";
import { logarithm, multiply, raise, scalar } from "./quantity";
import type { Quantity } from "./quantity";

/** A unit both as it was written and as what it means. */
export interface Expression extends Product {
  readonly quantity: Quantity;
}

/** Gives the meaning of a name or symbol. */
export type Lookup = (word: string) => Expression | undefined;

const MAXIMUM_DEPTH = 16;
/** The largest power of a unit, as in UDUNITS. */
export const MAXIMUM_POWER = 255;

const NUMBER = /^[+-]?(?:\d+(?:\.(?![a-zµμ])\d*|\.(?=e[+-]?\d))?|\.\d+)(?:e[+-]?\d+)?/i;
// Latin and Greek letters are listed, since `\p{L}` takes milliseconds to compile.
const WORD = /^(?:[%‰'"′″]|(?:[\w°µÀ-ÖØ-öø-ÿΑ-ω]*[a-zA-Z_℃℉°µÀ-ÖØ-öø-ÿΑ-ω]))/;
const EXPONENT =
  /^ ?(?:\^|\*\*) ?(?:([+-]?\d+(?:\.\d+)?)|[({]([+-]?\d+(?:\.\d+)?)(?:\/(\d+))?[)}])/;
const LOGARITHM_BASES: Readonly<Record<string, number>> = { lg: 10, ln: Math.E, lb: 2 };

function number(value: number): Expression {
  return { factor: value, terms: [], quantity: scalar(value) };
}

/** An expression that is written as one symbol. */
export function atom(symbol: string, quantity: Quantity): Expression {
  return { factor: 1, terms: [{ symbol, power: 1 }], quantity };
}

/** The product of two expressions. */
export function times(a: Expression, b: Expression): Expression {
  // An offset survives only a written number: `kg/kg degC` is `K`, as `degC kg/kg` is.
  const offset = a.terms.length > 0 && b.terms.length > 0 ? { offset: 0 } : {};
  const quantity = { ...multiply(a.quantity, b.quantity), ...offset };
  return { factor: a.factor * b.factor, terms: [...a.terms, ...b.terms], quantity };
}

/** A power of an expression. */
export function toThe(base: Expression, power: number): Expression {
  return {
    factor: base.factor ** power,
    terms: base.terms.map((term) => ({ symbol: term.symbol, power: term.power * power })),
    quantity: raise(base.quantity, power),
  };
}

class Parser {
  private depth = 0;

  constructor(
    private rest: string,
    private readonly lookup: Lookup,
  ) {}

  whole(): Expression {
    const result = this.shifted();
    if (this.rest !== "") throw this.unexpected();
    const { scale, offset } = result.quantity;
    if (scale === 0 || !Number.isFinite(scale + offset + result.factor) || result.factor === 0) {
      throw new GribError("syntax", "its factor is zero or out of range");
    }
    return result;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private unexpected(): GribError {
    const rest = this.rest.trim();
    return new GribError("syntax", rest ? `unexpected ${JSON.stringify(rest)}` : "it ends early");
  }

  private shifted(): Expression {
    const unit = this.product();
    if (!this.take(/^ ?@ ?|^ (?:after|from|since|ref) /i)) return unit;
    const written = this.take(NUMBER);
    if (!written) throw this.unexpected();
    const origin = Number(written[0]);
    const { scale, offset, dimensions } = unit.quantity;
    const quantity = { scale, offset: offset + origin * scale, dimensions };
    return atom(`(${formatProduct(unit)} @ ${origin})`, quantity);
  }

  private product(): Expression {
    let result = /^(\/|per )/i.test(this.rest) ? number(1) : this.power();
    while (!/^ ?(?:$|[)@])|^ (?:after|from|since|ref) /i.test(this.rest)) {
      if (this.take(/^ ?(?:\/ ?|per )/i)) {
        result = times(result, toThe(this.power(), -1));
        continue;
      }
      // `m -2` and `m2.5` are slips for powers. UDUNITS would multiply by -2 and by 0.5.
      if (/^ ?[+-]|^\.\d/.test(this.rest) && !this.take(/^-(?=[a-zA-Zµμ(])/))
        throw this.unexpected();
      this.take(/^ ?[.*·⋅×] ?|^ /);
      result = times(result, this.power());
    }
    return result;
  }

  private power(): Expression {
    const written = this.take(NUMBER);
    const base = written ? number(Number(written[0])) : this.named();
    // A bare exponent follows a name, a bracket or 10, as in `10-7 s-2`.
    const bare = !written || written[0] === "10" ? this.take(/^[+-]?\d+/) : null;
    const [, whole, numerator, denominator = "1"] = (bare ? null : this.take(EXPONENT)) ?? [];
    const power = Number(bare?.[0] ?? whole ?? numerator ?? 1) / Number(denominator);
    const result = toThe(base, power);
    if (![power, ...result.terms.map((t) => t.power)].every((p) => Math.abs(p) <= MAXIMUM_POWER)) {
      throw new GribError("limit", `a power is beyond ±${MAXIMUM_POWER}`);
    }
    return result;
  }

  private named(): Expression {
    const log = this.take(/^(?:(log10|log|lg|ln) ?\( ?(?:re\b:? ?)?|(lb) ?\( ?re\b:? ?)/);
    if (log) {
      const name = (log[1] ?? log[2]).replace(/^log.*/, "lg");
      const reference = this.bracketed();
      const quantity = logarithm(LOGARITHM_BASES[name], reference.quantity);
      return atom(`${name}(re ${formatProduct(reference)})`, quantity);
    }
    if (this.take(/^\( ?/)) return this.bracketed();

    const word = WORD.exec(this.rest)?.[0];
    if (word === undefined) throw this.unexpected();
    // Digits belong to a name such as `H2O`, but are a power in `m2s-1`.
    const numbered = /^\w+_\d+/.exec(this.rest)?.[0] ?? word;
    for (const candidate of [word, numbered, word.replace(/\d.*/, "")]) {
      const found = this.lookup(candidate);
      if (!found) continue;
      this.rest = this.rest.slice(candidate.length);
      return found;
    }
    throw new GribError("syntax", `no unit is called ${JSON.stringify(word)}`);
  }

  private bracketed(): Expression {
    if (++this.depth > MAXIMUM_DEPTH) {
      throw new GribError("limit", `brackets are nested more than ${MAXIMUM_DEPTH} deep`);
    }
    const inside = this.shifted();
    if (!this.take(/^ ?\)/)) throw this.unexpected();
    this.depth--;
    return inside;
  }
}

/** Parses text whose white space is single spaces. Errors give the reason, without the text. */
export function parseExpression(text: string, lookup: Lookup): Expression {
  return new Parser(text, lookup).whole();
}
