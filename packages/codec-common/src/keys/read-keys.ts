import type { Edition } from "../framing/edition";
import type { GribField } from "../framing/field";
import { ALIASES, computedKeys } from "./computed";
import { fieldsIn, shown, storedKeysOf } from "./sections";

/** The value of a key. `null` is GRIB's "missing"; a repeated key has a list. */
export type KeyValue = string | number | null | readonly (string | number | null)[];

/** One stored key. */
export interface KeyEntry {
  readonly section: number;
  /** From 1 at the start of the section, as in the WMO manual. */
  readonly firstOctet: number;
  readonly octets: number;
  readonly name: string;
  readonly value: string | number | null;
  /** The code or flag table of the value, and what that says of it. */
  readonly table?: string;
  readonly meaning?: string;
}

/** The header keys of one field. */
export interface MessageKeys {
  /** Every stored key, in the order of the octets. */
  readonly entries: readonly KeyEntry[];
  /** The names that `get` knows, less their aliases. */
  readonly names: readonly string[];
  /** The keys that are worked out from those. */
  readonly computed: Readonly<Record<string, KeyValue>>;
  /**
   * A key by its ecCodes name, or undefined where the field has none. A centre, class, stream or
   * type is a word (`ecmf`) unless the name ends in `:i`.
   */
  get(name: string): KeyValue | undefined;
  /** Whether a key has the value that a user typed, as a word or a number. `a/b` offers a choice. */
  matches(name: string, text: string): boolean;
}

function isTyped(value: KeyValue | undefined, text: string): boolean {
  if (value === undefined) return false;
  if (value === null) return text.toLowerCase() === "missing";
  if (typeof value === "object") return value.some((one) => isTyped(one, text));
  const bothNumbers = text.trim() !== "" && value !== "" && Number(value) === Number(text);
  return String(value) === text || bothNumbers;
}

/**
 * Every header key of a field, or of the first field in a message's bytes. It reads no values.
 * @param editions For bytes: `[edition1, edition2]`, or just the one that they are in.
 */
export async function readKeys(
  input: GribField | Uint8Array,
  editions: readonly Edition[] = [],
): Promise<MessageKeys> {
  const field = ArrayBuffer.isView(input) ? (await fieldsIn(input, editions))[0] : input;
  const keys = await storedKeysOf(field);
  const { labelOf, sharedMeaning } = await import("./labels");
  const { edition, stored, lookup } = keys;
  const computed = computedKeys(field, stored, keys) as Record<string, KeyValue>;

  const find = (name: string, asNumber: boolean): KeyValue | undefined => {
    if (Object.hasOwn(computed, name)) return computed[name];
    const values = stored
      .filter((key) => key.name === name)
      .map((key) => (asNumber ? undefined : labelOf(key)) ?? shown(key.value));
    return values.length > 1 ? values : values.at(0);
  };
  const get = (typed: string) => {
    const [name, type] = typed.replace(/^(mars|ls)\./, "").split(":");
    const asNumber = type === "i" || type === "l" || type === "d";
    const own = find(name, asNumber);
    return own !== undefined || !Object.hasOwn(ALIASES, name)
      ? own
      : find(ALIASES[name] ?? name, asNumber);
  };
  return {
    get entries() {
      return stored.map((key) => {
        const { section, firstOctet, octets, name } = key;
        const { table } = key.key;
        const meaning = table && (sharedMeaning(key, lookup) ?? edition.meaning(key, lookup));
        const coded = { ...(table && { table }), ...(meaning && { meaning }) };
        return { section, firstOctet, octets, name, value: shown(key.value), ...coded };
      });
    },
    get names() {
      return [...new Set([...stored.map(({ name }) => name), ...Object.keys(computed)])];
    },
    computed,
    get,
    matches(name, text) {
      const values = [get(name), get(`${name.split(":")[0]}:i`)];
      return [text, ...text.split("/")].some((one) => values.some((value) => isTyped(value, one)));
    },
  };
}
