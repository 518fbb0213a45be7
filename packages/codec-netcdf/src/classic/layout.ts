import { bytesPerElement, size } from "@grib/array";
import type { Dataset, RawAttributes, Variable } from "@grib/cf-encoding";
import { GribError, option } from "@grib/errors";
import { typedAttribute } from "../attributes";
import { swapBytes } from "../byte-order";
import { encodeText } from "../text";
import { CLASSIC_TYPES, padded, TAGS } from "./types";

/** 1 (classic), 2 (64-bit offset) or 5 (64-bit data). */
export type Version = 1 | 2 | 5;

/** A variable, and the bytes that all of it or one record of it takes, before padding. */
export interface Placed {
  readonly variable: Variable;
  readonly length: number;
}

/** A file to be: its header, then the fixed variables, then each record of the others. */
export interface ClassicFile {
  readonly header: Uint8Array;
  readonly fixed: readonly Placed[];
  readonly inRecords: readonly Placed[];
  readonly records: number;
}

const LARGEST_INT = 2 ** 31 - 1;
const LARGEST_VARIABLE = { 1: 2 ** 31 - 4, 2: 2 ** 32 - 4, 5: Infinity };

function throwUnrepresentable(what: string): never {
  throw new GribError(
    "unrepresentable",
    `this flavour of netCDF cannot hold ${what}; use ${option("flavour", "NETCDF4")}`,
  );
}

/** The parts of a header, as bytes. */
class Parts {
  readonly bytes: number[] = [];

  constructor(private readonly version: Version) {}

  integer(value: number, width = 4): void {
    for (let k = width - 1; k >= 0; k--) this.bytes.push(Math.floor(value / 256 ** k) % 256);
  }

  count(value: number): void {
    this.integer(value, this.version === 5 ? 8 : 4);
  }

  values(values: Uint8Array, width: number): void {
    const swapped = new Uint8Array(padded(values.length));
    swapBytes(values, swapped, width);
    this.count(values.length / width);
    for (const byte of swapped) this.bytes.push(byte);
  }

  name(name: string): void {
    this.values(encodeText(name), 1);
  }

  type(type: string, owner: string): void {
    const code = CLASSIC_TYPES.findIndex((known) => known === type) + 1;
    if (code === 0 || (code > 6 && this.version !== 5))
      throwUnrepresentable(`${owner}, which is ${type}`);
    this.integer(code);
  }

  list(kind: keyof typeof TAGS, count: number): void {
    this.integer(count === 0 ? 0 : TAGS[kind]);
    this.count(count);
  }

  attributes(attributes: RawAttributes): void {
    this.list("attribute", Object.keys(attributes).length);
    for (const [name, value] of Object.entries(attributes)) {
      const typed = typedAttribute(value);
      if (typed.type === "string")
        throwUnrepresentable(`the attribute ${name}, which is a list of texts`);
      this.name(name);
      this.type(typed.type, `the attribute ${name}`);
      this.values(typed.bytes, typed.type === "char" ? 1 : bytesPerElement(typed.type));
    }
  }
}

function encodeHeader(
  { dimensions, attributes }: Dataset,
  version: Version,
  places: readonly (Placed & { readonly begin: number })[],
): Uint8Array {
  const parts = new Parts(version);
  parts.bytes.push(...encodeText("CDF"), version);
  parts.count(dimensions.find(({ unlimited }) => unlimited)?.size ?? 0);
  parts.list("dimension", dimensions.length);
  for (const { name, size, unlimited } of dimensions) {
    if (size === 0 && !unlimited) throwUnrepresentable(`the dimension ${name}, which is empty`);
    if (size > LARGEST_INT && version !== 5)
      throwUnrepresentable(`the dimension ${name}, which is too long`);
    parts.name(name);
    parts.count(unlimited ? 0 : size);
  }
  parts.attributes(attributes);
  parts.list("variable", places.length);
  for (const { variable, length, begin } of places) {
    parts.name(variable.name);
    parts.count(variable.dimensions.length);
    for (const axis of variable.dimensions) {
      const id = dimensions.findIndex(({ name }) => name === axis || `/${name}` === axis);
      if (id < 0) throw new GribError("inconsistent", `there is no dimension ${axis}`);
      parts.count(id);
    }
    parts.attributes(variable.attributes);
    parts.type(variable.char ? "char" : variable.data.dtype, variable.name);
    parts.count(version === 5 ? padded(length) : Math.min(padded(length), 2 ** 32 - 1));
    parts.integer(begin, version === 1 ? 4 : 8);
  }
  return Uint8Array.from(parts.bytes);
}

/** Places a dataset's variables in a classic file, or says what such a file cannot hold. */
export function layOut(dataset: Dataset, version: Version): ClassicFile {
  if (dataset.groups?.length) throwUnrepresentable("groups");
  const [record, another] = dataset.dimensions.filter(({ unlimited }) => unlimited);
  if (another) throwUnrepresentable("several unlimited dimensions");
  const places = dataset.variables.map((variable) => {
    const at = variable.dimensions.findLastIndex(
      (name) => name.replace(/^\//, "") === record?.name,
    );
    if (at > 0)
      throwUnrepresentable(`${variable.name}, whose unlimited dimension is not its first`);
    const { shape, dtype } = variable.data;
    const length = size(shape.slice(at + 1)) * bytesPerElement(dtype);
    return { variable, length, isRecord: at === 0, begin: 0 };
  });
  // Only the last variable may be of any size, so the largest goes there if it needs to.
  const isHuge = ({ length }: Placed): boolean => length > LARGEST_VARIABLE[version];
  places.sort((a, b) => Number(isHuge(a)) - Number(isHuge(b)));
  const fixed = places.filter(({ isRecord }) => !isRecord);
  const inRecords = places.filter(({ isRecord }) => isRecord);

  let begin = encodeHeader(dataset, version, places).length;
  for (const [at, place] of [...fixed, ...inRecords].entries()) {
    const { name } = place.variable;
    if (version === 1 && begin > LARGEST_INT)
      throwUnrepresentable(`${name}, which would start past 2 GiB`);
    if (isHuge(place) && at < places.length - 1)
      throwUnrepresentable(`${name}, which takes ${place.length} bytes`);
    place.begin = begin;
    begin += padded(place.length);
  }
  const header = encodeHeader(dataset, version, places);
  return { header, fixed, inRecords, records: record?.size ?? 0 };
}
