import { expandDims, fromOperation, maskValues, transpose } from "@grib/array";
import { textOf, VALID_RANGES } from "../dataset/attributes";
import type { Catalogue, Entry } from "../dataset/catalogue";
import type { DecodeOptions } from "../options";
import { storageOf, unpackedRange } from "../values/masking";
import { joinCharacters } from "../values/text";
import { unpackOperation } from "../values/unpack";
import { restoreType } from "../values/whole";
import { tolerate } from "./problems";

function decodeCharacters(entry: Entry, ofNumbers: ReadonlySet<string>, trim: boolean): void {
  const { dimensions, data } = entry;
  // The characters should run along the last axis, but no axis of numbers can be theirs.
  const axis = dimensions.findLastIndex((dimension) => !ofNumbers.has(dimension));
  if (axis < 0 && dimensions.length < 2) {
    entry.data = joinCharacters(expandDims(data, dimensions.length), trim);
    return;
  }
  const along = axis < 0 ? dimensions.length - 1 : axis;
  if (along < dimensions.length - 1) entry.problems.push("its characters are not its last axis");
  const others = [...dimensions.keys()].toSpliced(along, 1);
  entry.data = joinCharacters(transpose(data, [...others, along]), trim);
  entry.dimensions = dimensions.toSpliced(along, 1);
}

function decodeNumbers(entry: Entry, { defaultFill, source }: DecodeOptions): void {
  const { data, attributes, problems } = entry;
  const storage = storageOf(data.dtype, attributes, { defaultFill, problems });
  const { path, url } = source?.descriptor ?? { path: undefined, url: undefined };
  const file = path ?? url;
  const units = textOf(attributes, "units");
  const place = typeof file === "string" ? { file, variable: entry.path, units } : undefined;
  const layout = { dtype: storage.dtype, shape: data.shape, chunks: data.chunks, inputs: [data] };
  entry.data = fromOperation(unpackOperation, { ...storage, place }, layout);
  if (!VALID_RANGES.some((name) => name in attributes)) return;
  const others = Object.entries(attributes).filter(
    ([name]) => !/^valid_(min|max|range)$/.test(name),
  );
  entry.attributes = { ...Object.fromEntries(others), ...unpackedRange(storage, attributes) };
}

/** Turns every variable's stored elements into values, lazily. */
export async function decodeValues(catalogue: Catalogue, options: DecodeOptions): Promise<void> {
  const entries = [...catalogue.entries.values()];
  const numeric = entries.filter(({ variable }) => !variable.char);
  const ofNumbers = new Set(numeric.flatMap(({ dimensions }) => dimensions));
  const isOurs = entries.some(({ notes }) => notes);
  for (const entry of entries) {
    if (entry.variable.char) decodeCharacters(entry, ofNumbers, !isOurs);
    const { dtype } = entry.data;
    if (dtype === "string") {
      const marks = [
        entry.attributes.missing_value,
        !entry.variable.char && entry.attributes._FillValue,
      ];
      const missing = marks.filter((mark) => typeof mark === "string").filter(Boolean);
      if (missing.length > 0) entry.data = maskValues(entry.data, missing);
    } else if (dtype !== "bool") decodeNumbers(entry, options);
    // xarray's mark for booleans.
    const wanted = entry.attributes.dtype === "bool" ? "bool" : entry.notes?.dtype;
    if (!wanted || "scale_factor" in entry.attributes) continue;
    await tolerate(entry.problems, "its type was left as stored", () => {
      entry.data = restoreType(entry.data, wanted, entry.name);
    });
  }
}
