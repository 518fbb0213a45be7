import { GribError } from "@grib/errors";

/** Of a DDS or DAS, and of what an answer may hold besides its values. */
export const LONGEST_TEXT = 2 ** 24;
const DEEPEST = 32;

/** A name with DAP2's `%20` escapes undone. */
export function unescapeName(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The words, quoted strings and punctuation of a DDS, a DAS or an error, one at a time. */
export class Tokens {
  private readonly pattern = /\s+|#.*|("[^"\\]*(?:\\[^][^"\\]*)*"|[{}[\];:=,]|[^\s{}[\];:=,"]+)/y;
  private depth = 0;
  /** The token that `take` will give; empty at the end. */
  next = "";

  constructor(
    private readonly text: string,
    private readonly kind: string,
  ) {
    if (text.length > LONGEST_TEXT) {
      throw new GribError("limit", `the server's ${kind} is longer than the limit of 16 MiB`);
    }
    this.advance();
  }

  fail(wanted: string): never {
    const found = this.next ? `has ${JSON.stringify(this.next.slice(0, 40))}` : "ends";
    throw new GribError("damaged", `the server's ${this.kind} ${found} where ${wanted} is due`);
  }

  /** Takes the next token if it is this one. Keywords are in any case. */
  accept(token: string): boolean {
    if (this.next.toLowerCase() !== token.toLowerCase()) return false;
    this.advance();
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.fail(`"${token}"`);
  }

  /** Takes a word, or a string without its quotes and escapes. */
  take(): string {
    const token = this.next;
    if (/^[{}[\];:=,]?$/.test(token)) this.fail("a name or value");
    this.advance();
    if (!token.startsWith('"')) return token;
    return token
      .slice(1, -1)
      .replace(/\\([0-3][0-7]{2}|["\\])/g, (_, escaped: string) =>
        escaped.length === 1 ? escaped : String.fromCharCode(parseInt(escaped, 8)),
      );
  }

  /** Reads what stands between braces. */
  braces<Result>(inside: () => Result): Result {
    this.expect("{");
    if (++this.depth > DEEPEST) {
      throw new GribError("limit", `the server's ${this.kind} is nested more than ${DEEPEST} deep`);
    }
    const result = inside();
    this.depth--;
    this.expect("}");
    return result;
  }

  /** Reads items up to a closing brace. */
  items<Item>(item: () => Item): Item[] {
    const items: Item[] = [];
    while (this.next !== "}") items.push(item());
    return items;
  }

  private advance(): void {
    let match: RegExpExecArray | null;
    do match = this.pattern.exec(this.text);
    while (match && match[1] === undefined);
    this.next = match?.[1] ?? "";
    // A sticky pattern that fails would start again from the top.
    if (!match) this.pattern.lastIndex = this.text.length;
  }
}
