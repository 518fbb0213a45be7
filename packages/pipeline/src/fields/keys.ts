import { isGribField, readKeys } from "@grib/codec-common";
import type { KeyValue, MessageKeys } from "@grib/codec-common";
import { isPpField, readPpHeader } from "@grib/codec-pp";
import type { Field } from "@grib/model";
import { listingOf } from "./listing";

/** What the commands need of a field's keys. */
export type FieldKeys = Pick<MessageKeys, "entries" | "computed" | "get" | "matches">;

/** Every header key of a stored field. Those of PP are its header words, such as `lbproc`. */
export async function keysOf(field: Field): Promise<FieldKeys> {
  if (isGribField(field)) return readKeys(field);
  const { extraData, ...words } = isPpField(field) ? await readPpHeader(field) : { extraData: {} };
  const { file, offset, ...listed } = listingOf(field);
  const computed: Record<string, KeyValue> = { ...words, ...extraData, ...listed };
  const get = (name: string) =>
    [name, name.toLowerCase()]
      .filter((key) => Object.hasOwn(computed, key))
      .map((key) => computed[key])
      .at(0);
  return {
    entries: [],
    computed,
    get,
    matches: (name, text) =>
      text.split("/").some((one) => get(name) === one || get(name) === Number(one)),
  };
}
