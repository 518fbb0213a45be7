import type { KeyValue } from "@grib/codec-common";
import { variableFilter } from "@grib/io";
import type { Inputs } from "@grib/io";
import type { Field } from "@grib/model";
import { InvalidArgumentError, Option } from "commander";
import { UsageError } from "../command";
import { keysOf } from "../results/keys";
import type { FieldKeys } from "../results/keys";
import type { Terminal } from "../terminal/terminal";
import { loadFields } from "./input";
import type { InputFlags } from "./input";
import { fieldTest } from "./selection";
import { didYouMean, list } from "./values";

/** `key=a/b` or `key!=a`, as ecCodes' tools take them. */
interface KeyCondition {
  readonly key: string;
  readonly negated: boolean;
  readonly text: string;
}

/** The flags of a command that chooses fields by their keys too. */
export interface WhereFlags extends InputFlags {
  readonly where?: readonly KeyCondition[];
}

function conditions(text: string, earlier: readonly KeyCondition[] = []): KeyCondition[] {
  const parsed = list(text).map((item) => {
    const [, key, not, value] = /^([\w.]+(?::[sidl])?)\s*(!?)=\s*(.+)$/.exec(item) ?? [];
    if (!key) throw new InvalidArgumentError("Write key=value, key=a/b or key!=value.");
    return { key, negated: not === "!", text: value };
  });
  return [...earlier, ...parsed];
}

/** The option that chooses fields by their header keys. */
export function whereOption(): Option {
  const description = "by ecCodes' keys: shortName=t,level=850/500 or stepType!=accum";
  return new Option("-w, --where <conditions>", description)
    .argParser(conditions)
    .helpGroup("Selection:");
}

/** Reads some keys of one field after another. */
export interface KeyReader {
  read(field: Field): Promise<{ keys: FieldKeys; values: (KeyValue | undefined)[] }>;
  /** What to say of a name that no field has had. */
  doubt(): string | undefined;
}

/** Reads keys by name, and notices a name that no field has, since that is likely misspelt. */
export function keyReader(names: readonly string[]): KeyReader {
  const unseen = new Set(names);
  let last: FieldKeys | undefined;
  return {
    async read(field) {
      const keys = (last = await keysOf(field));
      const values = names.map((name) => keys.get(name));
      names.forEach((name, i) => values[i] !== undefined && unseen.delete(name));
      return { keys, values };
    },
    doubt(): string | undefined {
      const [name] = unseen;
      if (!last || name === undefined) return undefined;
      const known = [...Object.keys(last.computed), ...last.entries.map((entry) => entry.name)];
      return `no field has the key ${name}.${didYouMean(name, known)}`;
    },
  };
}

/** A test of fields against `--where`. */
function whereTest({ where = [] }: WhereFlags) {
  const reader = keyReader(where.map(({ key }) => key));
  return {
    async filter(fields: readonly Field[]): Promise<readonly Field[]> {
      if (where.length === 0) return fields;
      const kept: Field[] = [];
      for (const field of fields) {
        const { keys } = await reader.read(field);
        if (where.every(({ key, negated, text }) => keys.matches(key, text) !== negated))
          kept.push(field);
      }
      return kept;
    },
    check(): void {
      const doubt = reader.doubt();
      if (doubt) throw new UsageError(doubt);
    },
  };
}

/** The fields that the selection and `--where` leave, in batches. */
export async function* fieldsWhere(
  inputs: Inputs,
  flags: WhereFlags,
  terminal: Terminal,
): AsyncIterable<readonly Field[]> {
  const test = whereTest(flags);
  for await (const batch of loadFields(inputs, flags, terminal)) yield await test.filter(batch);
  test.check();
}

/** The same, all together. */
export async function allFieldsWhere(
  inputs: Inputs,
  flags: WhereFlags,
  terminal: Terminal,
): Promise<Field[]> {
  const batches: (readonly Field[])[] = [];
  for await (const batch of fieldsWhere(inputs, flags, terminal)) batches.push(batch);
  return batches.flat();
}

/** Those of some fields that the selection and `--where` leave. */
export async function selectedAmong(
  fields: readonly Field[],
  flags: WhereFlags,
): Promise<readonly Field[]> {
  const [variables, isSelected, test] = [
    variableFilter(flags.var),
    fieldTest(flags),
    whereTest(flags),
  ];
  const named = fields.filter((field) => variables.keeps(field.description.metadata));
  variables.check();
  const kept = await test.filter(named.filter(isSelected));
  test.check();
  return kept;
}
