import { createStorage } from "@grib/array/internal";
import type { RawAttribute } from "@grib/cf-encoding";
import { DAP_TYPES, type DapType } from "./dds";
import { Tokens, unescapeName } from "./tokens";

/** The attributes under one name, and the tables inside it. */
export interface AttributeTable {
  readonly attributes: Map<string, RawAttribute>;
  readonly tables: Map<string, AttributeTable>;
}

function readNumber(tokens: Tokens): number {
  const text = tokens.next.replaceAll('"', "");
  const value = Number(text.replace(/^([+-]?)inf(inity)?\.?$/i, "$1Infinity"));
  if (!text || (Number.isNaN(value) && !/^[+-]?nan\.?$/i.test(text))) tokens.fail("a number");
  tokens.take();
  return value;
}

function readList<Value>(tokens: Tokens, value: () => Value): Value[] {
  const values: Value[] = [];
  if (tokens.accept(";")) return values;
  do values.push(value());
  while (tokens.accept(","));
  tokens.expect(";");
  return values;
}

function readValues(tokens: Tokens, dtype: DapType): RawAttribute {
  if (dtype === "string") {
    const texts = readList(tokens, () => tokens.take());
    return texts.length > 1 ? texts : texts.join("");
  }
  const numbers = readList(tokens, () => readNumber(tokens));
  const values = createStorage(dtype, numbers.length);
  values.set(numbers);
  return values;
}

function readTable(tokens: Tokens): AttributeTable {
  const table: AttributeTable = { attributes: new Map(), tables: new Map() };
  const readEntry = (): void => {
    const first = tokens.take();
    if (tokens.next === "{") return void table.tables.set(unescapeName(first), readTable(tokens));
    const name = unescapeName(tokens.take());
    // An alias only repeats another attribute.
    if (first.toLowerCase() === "alias") return void readValues(tokens, "string");
    table.attributes.set(name, readValues(tokens, DAP_TYPES.get(first.toLowerCase()) ?? "string"));
  };
  tokens.braces(() => tokens.items(readEntry));
  return table;
}

/** The tables of a Dataset Attribute Structure. */
export function parseDas(text: string): AttributeTable {
  const tokens = new Tokens(text, "DAS");
  tokens.expect("Attributes");
  return readTable(tokens);
}
