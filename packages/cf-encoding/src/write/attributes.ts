import type { DataType } from "@grib/array";
import { createStorage } from "@grib/array/internal";
import type { Attributes, AttributeValue, Flags } from "@grib/model";
import { rawAttribute, STRUCTURAL } from "../dataset/attributes";
import type { RawAttribute, RawAttributes } from "../dataset/dataset";
import type { Capabilities } from "../options";
import { asElement, isInteger, rangeOf } from "../values/types";
import type { Numbers, Stored } from "../values/types";

/** Numbers as an attribute of a variable's own type. */
export function typedNumbers(numbers: readonly Stored[], dtype: DataType): RawAttribute {
  const storage = createStorage(dtype, numbers.length);
  numbers.forEach((number, at) => ((storage as Numbers)[at] = asElement(number, dtype)));
  return storage;
}

/** Numbers in a variable's type if they fit it, as CF asks of flags and ranges. */
export function likeVariable(numbers: readonly number[], dtype: DataType): RawAttribute {
  const fits = (number: number): boolean =>
    Number.isInteger(number) && number >= rangeOf(dtype)[0] && number <= rangeOf(dtype)[1];
  const isHeld = isInteger(dtype) ? numbers.every(fits) : dtype !== "string";
  return isHeld ? typedNumbers(numbers, dtype) : rawAttribute(numbers);
}

/** CF's attributes for flags. A meaning is one word. */
export function flagAttributes({ meanings, values, masks }: Flags, dtype: DataType): RawAttributes {
  return {
    ...(values && { flag_values: likeVariable(values, dtype) }),
    ...(masks && { flag_masks: likeVariable(masks, dtype) }),
    flag_meanings: meanings.map((meaning) => meaning.trim().replace(/\s+/g, "_") || "_").join(" "),
  };
}

/** Whether an attribute would come back as it is, if it were stored under its own name. */
function isStorable(name: string, value: AttributeValue, { strings }: Capabilities): boolean {
  if (STRUCTURAL.has(name) || !/^[\p{L}\d_]([^/\p{Cc}]*[^/\s\p{Cc}])?$/u.test(name)) return false;
  if (typeof value !== "object") return !String(value).includes("\0");
  return value.length > 1 && (strings !== false || typeof value[0] === "number");
}

/** Sorts attributes into those that are stored as they are, and those that a note must carry. */
export function sortAttributes(
  attributes: Attributes,
  capabilities: Capabilities = {},
  isReserved: (name: string) => boolean = () => false,
): { stored: Record<string, RawAttribute>; noted: Record<string, AttributeValue> } {
  const entries = Object.entries(attributes);
  const kept = entries.filter(
    ([name, value]) => !isReserved(name) && isStorable(name, value, capabilities),
  );
  return {
    stored: Object.fromEntries(kept.map(([name, value]) => [name, rawAttribute(value)])),
    noted: Object.fromEntries(entries.filter((entry) => !kept.includes(entry))),
  };
}
