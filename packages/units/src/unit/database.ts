import { PREFIXES, UNITS } from "../generated/udunits";
import { atom, parseExpression } from "./grammar";
import type { Expression } from "./grammar";
import { baseUnit, multiply, scalar } from "./quantity";
import type { Quantity } from "./quantity";
import { ADDITIONS, SYNONYMS } from "./spellings";

interface Entry {
  readonly definition: string;
  readonly symbol: string;
  quantity?: Quantity;
}

/** Symbols match in their own case, names in any. */
class Table {
  private readonly symbols = new Map<string, Entry>();
  private readonly names = new Map<string, Entry>();

  constructor(text: string) {
    for (const line of text.split("\n")) {
      const [definition, symbolList, nameList] = line.split("|");
      const symbols = symbolList.split(" ");
      const entry = { definition, symbol: symbols[0] };
      for (const symbol of symbols) if (symbol) this.symbols.set(symbol, entry);
      for (const name of nameList.split(" ")) if (name) this.names.set(name, entry);
    }
  }

  find(word: string): Entry | undefined {
    return this.symbols.get(word) ?? this.names.get(word.toLowerCase());
  }
}

// The tables stay text until the first unit is parsed, and a definition until it is needed.
let tables: Record<"units" | "prefixes" | "synonyms" | "additions", Table> | undefined;

function load(): NonNullable<typeof tables> {
  return (tables ??= {
    units: new Table(UNITS),
    prefixes: new Table(PREFIXES),
    synonyms: new Table(SYNONYMS),
    additions: new Table(ADDITIONS),
  });
}

function resolve(entry: Entry): Quantity {
  return (entry.quantity ??= entry.definition
    ? parseExpression(entry.definition, lookUpStandard).quantity
    : baseUnit(entry.symbol));
}

const LONGEST_PREFIX = 5;

function lookUpStandard(word: string): Expression | undefined {
  const { units, prefixes } = load();
  const plain = units.find(word);
  if (plain) return atom(word, resolve(plain));
  for (let length = Math.min(LONGEST_PREFIX, word.length - 1); length > 0; length--) {
    const prefix = prefixes.find(word.slice(0, length));
    const unit = prefix && units.find(word.slice(length));
    if (unit) return atom(word, multiply(scalar(Number(prefix.definition)), resolve(unit)));
  }
  return undefined;
}

/** The meaning of a name or symbol, with or without a prefix. */
export function lookUp(word: string): Expression | undefined {
  const { synonyms, additions } = load();
  const synonym = synonyms.find(word);
  if (synonym) return parseExpression(synonym.definition, lookUpStandard);
  const addition = additions.find(word);
  return addition ? atom(word, resolve(addition)) : lookUpStandard(word);
}
