import { GribError } from "@grib/errors";
import type { Edition } from "../framing/edition";
import type { GribField } from "../framing/field";
import { ALIASES, ANGLE } from "./computed";
import type { Expansion, StoredKey } from "./entries";
import { fieldsIn, storedKeysOf } from "./sections";
import type { StoredKeys } from "./sections";
import { badValue, typedNumber, typedTime } from "./typed-values";

/** New values by ecCodes' key names. `null` or `"missing"` sets a key to missing. */
export type KeyChanges = Readonly<Record<string, string | number | null>>;

/** Computed keys that stand for the packing or the shape of the grid. */
const DECODING =
  /^(packingType|gridType|edition|bitsPerValue|numberOfDataPoints|bitmapPresent|[ij]Scans|jPoints|alternativeRow)/;
/** Keys that others are read in the light of are set first. */
const FIRST = ["centre", "shortName", "paramId", "typeOfLevel"];

function fixedKeyError(name: string): GribError {
  const reason =
    `${name} decides how the data decodes, so it cannot be set while the data stays as it is; ` +
    "convert the file instead";
  return new GribError("invalid-argument", reason);
}

async function storedValue(key: StoredKey, value: unknown): Promise<unknown> {
  if (typeof value !== "string" && typeof value !== "number" && value !== null) return value;
  if (value === null || /^missing$/i.test(String(value))) return null;
  if (typeof key.value === "string") return String(value).padStart(key.octets, "0");
  if (key.value instanceof Uint8Array)
    throw badValue(key.name, value, "no value: it is not a number");
  const { codeOfLabel } = await import("./labels");
  return codeOfLabel(key, String(value)) ?? typedNumber(key.name, value);
}

async function store(message: Uint8Array, keys: StoredKeys, values: Expansion): Promise<void> {
  for (const [name, value] of Object.entries(values)) {
    const key = keys.stored.find((candidate) => candidate.name === name);
    const section = keys.sections.find((candidate) => candidate.section === key?.section);
    if (!key || !section) throw new GribError("not-found", `the message has no key ${name}`);
    const octets: number[] = [];
    const next = await storedValue(key, value);
    if (next === key.value) continue;
    if (keys.edition.isStructural(key)) throw fixedKeyError(name);
    if (next === null) octets.push(...new Array<number>(key.octets).fill(255));
    else key.key.write(octets, next, name);
    message.set(octets, section.offset + key.firstOctet - 1);
  }
}

/** The stored keys that state any key. */
async function expand(
  typed: string,
  value: string | number | null,
  field: GribField,
  keys: StoredKeys,
) {
  const { edition, lookup } = keys;
  const given = typed.replace(/^(mars|ls)\./, "").split(":")[0];
  const isOwn = lookup(given) !== undefined || !Object.hasOwn(ALIASES, given);
  const name = isOwn ? given : (ALIASES[given] ?? given);
  const angle = name.replace(/InDegrees$/, "");
  if (value !== null && name === "dataTime") return typedTime(value);
  if (value !== null && angle !== name && ANGLE.test(angle) && lookup(angle) !== undefined) {
    const degrees = typedNumber(name, value);
    const isWest = degrees < 0 && field.edition === 2 && /^lo/i.test(angle);
    return { [angle]: Math.round((isWest ? degrees + 360 : degrees) * edition.perDegree(lookup)) };
  }
  const expansion =
    value === null ? undefined : await edition.expand(name, value, { field, lookup });
  if (expansion) return expansion;
  if (lookup(name) !== undefined) return { [name]: value };
  if (DECODING.test(name)) throw fixedKeyError(name);
  throw new GribError("not-found", `the message has no key ${name} that can be set`);
}

/**
 * A copy of a message with some header keys changed, in each of its fields. The packed data stays
 * as it is, so a key that would change how it decodes is refused.
 * @param editions `[edition1, edition2]`, or just the one that the message is in.
 */
export async function setKeys(
  message: Uint8Array,
  changes: KeyChanges,
  editions: readonly Edition[],
): Promise<Uint8Array> {
  const output = new Uint8Array(message);
  const originals = await fieldsIn(message, editions);
  const rank = (name: string) => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);
  for (const [name, value] of Object.entries(changes).sort(([a], [b]) => rank(a) - rank(b))) {
    for (const field of await fieldsIn(output, editions)) {
      const keys = await storedKeysOf(field);
      await store(output, keys, await expand(name, value, field, keys));
    }
  }

  for (const [index, field] of (await fieldsIn(output, editions)).entries()) {
    const original = originals[index];
    if (original.meaning.grid.storedIfKnown()) field.meaning.grid.stored();
    if (field.points !== original.points) throw fixedKeyError("the extent of a reduced grid");
    if (Number.isNaN(field.referenceTime) && !Number.isNaN(original.referenceTime)) {
      throw new GribError("invalid-argument", "the keys would give a date that does not exist");
    }
    const [before, after] = [await storedKeysOf(original), await storedKeysOf(field)];
    await store(
      output,
      after,
      after.edition.follow?.(before.lookup, after.lookup, Object.keys(changes)) ?? {},
    );
  }
  return output;
}
