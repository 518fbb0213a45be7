import type { KeyValue } from "@grib/codec-common";
import { GribError } from "@grib/errors";
import type { Field } from "@grib/model";
import { didYouMean, invalid, list } from "../options/parsers";
import type { OptionSpec } from "../options/spec";
import type { FieldKeys } from "./keys";

/** `key=a/b` or `key!=a`, as ecCodes' tools take them. */
export interface KeyCondition {
  readonly key: string;
  readonly negated: boolean;
  readonly text: string;
}

function conditions(text: string, earlier: readonly KeyCondition[] = []): KeyCondition[] {
  const parsed = list(text).map((item) => {
    const [, key, not, value] = /^([\w.]+(?::[sidl])?)\s*(!?)=\s*(.+)$/.exec(item) ?? [];
    if (!key) throw invalid("Write key=value, key=a/b or key!=value.");
    return { key, negated: not === "!", text: value };
  });
  return [...earlier, ...parsed];
}

/** The option that chooses fields by their header keys. */
export const WHERE: OptionSpec = {
  value: "conditions",
  short: "w",
  group: "Selection",
  description: "by ecCodes' keys: shortName=t,level=850/500 or stepType!=accum",
  parse: conditions,
};

/** Reads some keys of one field after another. */
export interface KeyReader {
  read(field: Field): Promise<{ keys: FieldKeys; values: (KeyValue | undefined)[] }>;
  /** What to say of a name that no field has had. */
  whyUnknown(): string | undefined;
}

/** Reads keys by name, and notices a name that no field has, since that is likely misspelt. */
export function keyReader(names: readonly string[]): KeyReader {
  const unseen = new Set(names);
  let last: FieldKeys | undefined;
  let keysOf: ((field: Field) => Promise<FieldKeys>) | undefined;
  return {
    async read(field) {
      keysOf ??= (await import("./keys")).keysOf;
      const keys = (last = await keysOf(field));
      const values = names.map((name) => keys.get(name));
      names.forEach((name, i) => values[i] !== undefined && unseen.delete(name));
      return { keys, values };
    },
    whyUnknown(): string | undefined {
      const [name] = unseen;
      if (!last || name === undefined) return undefined;
      const known = [...Object.keys(last.computed), ...last.entries.map((entry) => entry.name)];
      return `no field has the key ${name}.${didYouMean(name, known)}`;
    },
  };
}

/** Chooses fields by their keys, a batch at a time. */
export interface WhereFilter {
  filter(fields: readonly Field[]): Promise<readonly Field[]>;
  /** Refuses a key that no field has had. */
  check(): void;
}

/** A filter for some conditions. With none, it keeps every field. */
export function whereFilter(where: readonly KeyCondition[] = []): WhereFilter {
  const reader = keyReader(where.map(({ key }) => key));
  return {
    async filter(fields) {
      if (where.length === 0) return fields;
      const kept: Field[] = [];
      for (const field of fields) {
        const { keys } = await reader.read(field);
        if (where.every(({ key, negated, text }) => keys.matches(key, text) !== negated))
          kept.push(field);
      }
      return kept;
    },
    check() {
      const reason = reader.whyUnknown();
      if (reason) throw new GribError("invalid-argument", reason);
    },
  };
}
