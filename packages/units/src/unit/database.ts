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

/**
 * Lines of `definition|symbols|names`. Symbols match in their own case, names in any. The text is
 * searched as it stands, since most programs ask for a few words and an index costs milliseconds.
 */
class Table {
  private readonly entries = new Map<number, Entry>();

  constructor(private readonly text: string) {}

  find(word: string): Entry | undefined {
    return this.findIn(1, word) ?? this.findIn(2, word.toLowerCase());
  }

  /** The last line that has the word in a column. */
  private findIn(column: number, word: string): Entry | undefined {
    const { text, entries } = this;
    // No word is at 0, where a definition starts.
    for (let at = word ? text.lastIndexOf(word) : 0; at > 0; at = text.lastIndexOf(word, at - 1)) {
      if (!" |".includes(text[at - 1]) || !" |\n".includes(text[at + word.length] ?? " ")) continue;
      const start = text.lastIndexOf("\n", at) + 1;
      const end = text.indexOf("\n", at);
      const columns = text.slice(start, end < 0 ? undefined : end).split("|");
      if (!columns[column].split(" ").includes(word)) continue;
      const entry = entries.get(start) ?? {
        definition: columns[0],
        symbol: columns[1].split(" ")[0],
      };
      entries.set(start, entry);
      return entry;
    }
    return undefined;
  }
}

const units = /* @__PURE__ */ new Table(UNITS);
const prefixes = /* @__PURE__ */ new Table(PREFIXES);
const synonyms = /* @__PURE__ */ new Table(SYNONYMS);
const additions = /* @__PURE__ */ new Table(ADDITIONS);

function resolve(entry: Entry): Quantity {
  return (entry.quantity ??= entry.definition
    ? parseExpression(entry.definition, lookUpStandard).quantity
    : baseUnit(entry.symbol));
}

const LONGEST_PREFIX = 5;

function lookUpStandard(word: string): Expression | undefined {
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
  const synonym = synonyms.find(word);
  if (synonym) return parseExpression(synonym.definition, lookUpStandard);
  const addition = additions.find(word);
  return addition ? atom(word, resolve(addition)) : lookUpStandard(word);
}
