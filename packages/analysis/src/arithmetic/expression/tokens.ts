import { GribError } from "@grib/errors";
import type { ErrorCode } from "@grib/errors";
import { isValidUnit } from "@grib/units";

/** The most characters in a program. */
const LONGEST = 10_000;

/** A piece of a program, and where it starts. */
export interface Token {
  readonly kind: "number" | "name" | "symbol" | "end";
  readonly text: string;
  readonly at: number;
  /** The units after a number, and whether they were in brackets. */
  readonly units?: { readonly text: string; readonly isBracketed: boolean };
}

/** An error that gives the column of a place in a program, and quotes what follows it. */
export function errorAt(
  source: string,
  at: number,
  reason: string,
  code: ErrorCode = "syntax",
): GribError {
  const lines = source.slice(0, at).split("\n");
  const place = `${lines.length > 1 ? `line ${lines.length}, ` : ""}column ${lines[lines.length - 1].length + 1}`;
  const [rest] = source.slice(at, at + 20).split(/[\r\n]/);
  return new GribError(code, `${place} (${rest ? `at "${rest}"` : "at the end"}): ${reason}`);
}

const BLANK = /(?:[^\S\n]|#.*)+/y;
const NUMBER = /(?:\d+\.\d*|\.\d+)(?:e[-+]?\d+)?|\d+(?:e[-+]?\d+)?(?![\p{L}\d_])/iuy;
const NAME = /[\p{L}\d_]+(?:\.[\p{L}\d_]+)?/uy;
const QUOTED = /"([^"\n]*)"|'([^'\n]*)'|[“‘]([^”’\n]*)[”’]/y;
const SYMBOL = /\*\*|[<>=!]=|&&|\|\||[-+*/^%<>=!(),;?:\n−×÷≤≥≠]/y;
const UNIT_WORD = /(?:[^\S\n]*|\/)(?!(?:and|or|not)\b)[\p{L}°][\p{L}_]*(?:(?:\^|\*\*)?-?\d+)?/uy;
const BRACKETED = /[^\S\n]*\[([^\]\n]*)\]/y;
/** A percent sign that no operand follows. */
const PERCENT = /[^\S\n]*%(?![^\S\n]*(?!(?:and|or)\b)[\p{L}\d_.("'])/uy;
const SPELLINGS = new Map(
  Object.entries({
    "**": "^",
    "&&": "and",
    "||": "or",
    "!": "not",
    "−": "-",
    "×": "*",
    "÷": "/",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
  }),
);

function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

/** The units that follow a number: `K`, `m s-2`, `km/h`, `%`, or anything in square brackets. */
function unitsAt(source: string, start: number): { units?: Token["units"]; end: number } {
  const bracketed = matchAt(BRACKETED, source, start) ?? matchAt(PERCENT, source, start);
  let end = start + (bracketed?.[0].length ?? 0);
  for (let word; !bracketed && (word = matchAt(UNIT_WORD, source, end)); end += word[0].length) {
    const isDivision = word[0].startsWith("/") && (end === start || !isValidUnit(word[0].slice(1)));
    if (isDivision) break;
  }
  if (end === start) return { end };
  const text = (bracketed?.[1] ?? source.slice(start, end)).trim();
  if (isValidUnit(text)) return { units: { text, isBracketed: bracketed !== null }, end };
  const at = start + source.slice(start).search(/\S/);
  throw errorAt(source, at, `"${text}" is not a unit; to multiply, write *`);
}

/** Cuts a program into tokens. The last is of the kind `end`. */
export function tokenize(source: string): Token[] {
  if (source.length > LONGEST) {
    throw new GribError(
      "limit",
      `an expression can have at most ${LONGEST} characters, not ${source.length}`,
    );
  }
  const tokens: Token[] = [];
  let depth = 0;
  for (let at = 0; at < source.length;) {
    const [blank, number, name, quoted, symbol] = [BLANK, NUMBER, NAME, QUOTED, SYMBOL].map(
      (each) => matchAt(each, source, at),
    );
    const found = blank ?? number ?? name ?? quoted ?? symbol;
    if (!found)
      throw errorAt(
        source,
        at,
        /["']/.test(source[at])
          ? "this quote is never closed"
          : "this character has no meaning here",
      );
    let end = at + found[0].length;
    if (found === number) {
      const after = unitsAt(source, end);
      tokens.push({ kind: "number", text: found[0], at, units: after.units });
      end = after.end;
    } else if (found === quoted) tokens.push({ kind: "name", text: found[0].slice(1, -1), at });
    else if (found === name)
      tokens.push({
        kind: /^(and|or|not)$/.test(found[0]) ? "symbol" : "name",
        text: found[0],
        at,
      });
    else if (found === symbol) {
      const text = SPELLINGS.get(found[0]) ?? found[0];
      depth += Number(text === "(") - Number(text === ")");
      // Within brackets, a line may go on.
      if (text !== "\n" || depth === 0)
        tokens.push({ kind: "symbol", text: text === "\n" ? ";" : text, at });
    }
    at = end;
  }
  return [...tokens, { kind: "end", text: "", at: source.length }];
}
