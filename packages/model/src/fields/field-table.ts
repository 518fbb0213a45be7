import type { ByteSource } from "../format/bytes";
import { readingTime } from "./reading-time";
import type { Field, FieldDecoder } from "./field";

/** Where a cube's fields are stored, a column for each fact: small, and quick to send to a worker. */
export interface FieldTable {
  /** How many of the array's axes, from the first, choose a field. */
  readonly leadingAxes: number;
  /** About how many nanoseconds each value takes to read. */
  readonly timeCost: number;
  readonly sources: readonly ByteSource[];
  readonly decoders: readonly FieldDecoder[];
  readonly source: Uint32Array;
  readonly decoder: Uint8Array;
  readonly number: Uint32Array;
  readonly offset: Float64Array;
  readonly length: Float64Array;
  readonly part: Uint32Array;
  /** Each field's settings for its decoder, where any has them. */
  readonly settings?: readonly unknown[];
  readonly bits: Uint8Array;
  /** Where the codes of a field that can be read in place start; NaN for any other. */
  readonly codes: Float64Array;
  readonly reference: Float64Array;
  readonly scale: Float64Array;
}

function numberOf<Item>(item: Item, numbers: Map<Item, number>): number {
  return numbers.get(item) ?? numbers.set(item, numbers.size).size - 1;
}

/** The table of fields given in row-major order. */
export function fieldTable(fields: readonly Field[], leadingAxes: number): FieldTable {
  const count = fields.length;
  const sources = new Map<ByteSource, number>();
  const decoders = new Map<FieldDecoder, number>();
  const columns = {
    source: new Uint32Array(count),
    decoder: new Uint8Array(count),
    number: new Uint32Array(count),
    offset: new Float64Array(count),
    length: new Float64Array(count),
    part: new Uint32Array(count),
    bits: new Uint8Array(count),
    codes: new Float64Array(count),
    reference: new Float64Array(count),
    scale: new Float64Array(count),
  };
  fields.forEach((field, row) => {
    columns.source[row] = numberOf(field.source, sources);
    columns.decoder[row] = numberOf(field.description.decoder, decoders);
    columns.number[row] = field.number;
    columns.offset[row] = field.offset;
    columns.length[row] = field.length;
    columns.part[row] = field.part;
    columns.bits[row] = field.bitsPerValue;
    const { linear } = field;
    columns.codes[row] = linear?.offset ?? NaN;
    columns.reference[row] = linear?.reference ?? 0;
    columns.scale[row] = linear?.scale ?? 0;
  });
  const hasSettings = fields.some((field) => field.settings !== undefined);
  return {
    leadingAxes,
    timeCost: readingTime(fields, columns.codes),
    sources: [...sources.keys()],
    decoders: [...decoders.keys()],
    ...columns,
    ...(hasSettings && { settings: fields.map((field) => field.settings) }),
  };
}
