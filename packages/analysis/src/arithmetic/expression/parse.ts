import { checkCall } from "./functions";
import { errorAt, tokenize } from "./tokens";
import type { Token } from "./tokens";

/** The most operations within one another. */
const DEEPEST = 100;

/** A number, a name, or a function or operator with its operands. */
export interface Node {
  readonly token: Token;
  readonly call?: { readonly name: string; readonly operands: readonly Node[] };
  readonly depth: number;
}

/** One expression, and the name that it is given. */
export interface Statement {
  readonly target?: string;
  readonly value: Node;
  readonly text: string;
}

const COMPARISON = 4;
const SIGN = 7;
/** Each operator's function, and how tightly it binds. */
const BINARY: Readonly<Record<string, readonly [string, number] | undefined>> = {
  or: ["or", 1],
  and: ["and", 2],
  "<": ["less", COMPARISON],
  "<=": ["lessEqual", COMPARISON],
  ">": ["greater", COMPARISON],
  ">=": ["greaterEqual", COMPARISON],
  "==": ["equal", COMPARISON],
  "!=": ["notEqual", COMPARISON],
  "+": ["add", 5],
  "-": ["subtract", 5],
  "*": ["multiply", 6],
  "/": ["divide", 6],
  "%": ["modulo", 6],
  "^": ["power", 8],
};

class Parser {
  readonly #source: string;
  readonly #tokens: readonly Token[];
  #next = 0;
  #nesting = 0;

  constructor(source: string) {
    this.#source = source;
    this.#tokens = tokenize(source);
  }

  get #token(): Token {
    return this.#tokens[this.#next];
  }

  #fail(reason: string, token = this.#token): never {
    throw errorAt(this.#source, token.at, reason);
  }

  #take(symbol: string): boolean {
    const isThere = this.#token.kind === "symbol" && this.#token.text === symbol;
    if (isThere) this.#next++;
    return isThere;
  }

  #expect(symbol: string): void {
    if (!this.#take(symbol)) this.#fail(`expected "${symbol}"`);
  }

  #checkDepth(depth: number, { at }: Token): void {
    if (depth <= DEEPEST) return;
    throw errorAt(
      this.#source,
      at,
      `at most ${DEEPEST} operations can be within one another`,
      "limit",
    );
  }

  #call(token: Token, name: string, operands: readonly Node[]): Node {
    const depth = 1 + Math.max(0, ...operands.map((operand) => operand.depth));
    this.#checkDepth(depth, token);
    return { token, call: { name, operands }, depth };
  }

  statements(): Statement[] {
    const statements: Statement[] = [];
    while (this.#token.kind !== "end") {
      if (this.#take(";")) continue;
      const following = this.#tokens[this.#next + 1];
      const isNamed =
        this.#token.kind === "name" && following.kind === "symbol" && following.text === "=";
      const target = isNamed ? this.#token.text : undefined;
      if (isNamed) this.#next += 2;
      const start = this.#token.at;
      const value = this.#expression(0);
      const { at, kind, text } = this.#tokens[this.#next];
      statements.push({
        target,
        value,
        text: this.#source.slice(start, at).replace(/#.*/g, "").replace(/\s+/g, " ").trim(),
      });
      if (kind !== "end" && !this.#take(";"))
        this.#fail(text === "=" ? "to compare, write ==" : "expected an operator");
    }
    if (statements.length === 0) this.#fail("there is no expression");
    return statements;
  }

  #expression(least: number): Node {
    this.#checkDepth(++this.#nesting, this.#token);
    let left = this.#operand();
    for (let last = 0; ;) {
      const token = this.#token;
      const [name, binding] = (token.kind === "symbol" && BINARY[token.text]) || ["", -1];
      if (binding < least) break;
      if (binding === COMPARISON && last === COMPARISON)
        this.#fail("join two comparisons with and");
      this.#next++;
      left = this.#call(token, name, [
        left,
        this.#expression(name === "power" ? SIGN : binding + 1),
      ]);
      last = binding;
    }
    const token = this.#token;
    if (least === 0 && this.#take("?")) {
      const yes = this.#expression(0);
      this.#expect(":");
      left = this.#call(token, "where", [left, yes, this.#expression(0)]);
    }
    this.#nesting--;
    return left;
  }

  #operand(): Node {
    const token = this.#token;
    if (this.#take("-")) return this.#call(token, "negate", [this.#expression(SIGN)]);
    if (this.#take("+")) return this.#expression(SIGN);
    if (this.#take("not")) return this.#call(token, "not", [this.#expression(COMPARISON)]);
    if (this.#take("(")) {
      const inner = this.#expression(0);
      this.#expect(")");
      return inner;
    }
    if (token.kind !== "number" && token.kind !== "name")
      this.#fail("expected a number, a name or a bracket");
    this.#next++;
    if (token.kind === "number" || !this.#take("(")) return { token, depth: 0 };
    const operands: Node[] = [];
    do operands.push(this.#expression(0));
    while (this.#take(","));
    this.#expect(")");
    const problem = checkCall(token.text, operands.length);
    return problem ? this.#fail(problem, token) : this.#call(token, token.text, operands);
  }
}

/** Parses a program. Nothing in it is ever run as JavaScript. */
export function parse(source: string): Statement[] {
  return new Parser(source).statements();
}

/** Throws, pointing at the column, unless a program for `calc` is well formed. It needs no data. */
export function checkExpression(source: string): void {
  parse(source);
}
