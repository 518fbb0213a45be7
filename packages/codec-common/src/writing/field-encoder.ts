// The packing of a cube's fields, apart from their headers, so that any worker can do it.
import { toFloat64 } from "@grib/array";
import type { DenseArray, Region } from "@grib/array";
import { rowMajorStride, slabsOf } from "@grib/array/internal";
import type { Encoder } from "@grib/array/internal";
import { GribError, isGribError } from "@grib/errors";
import { joinBytes } from "../framing/extract";
import type { FieldGeometry, FieldPacking, FieldValues, PackingResult } from "../packings/packing";

/** The sections of a message that depend on its values. */
export interface DataSections extends PackingResult {
  readonly sections: readonly Uint8Array[];
  /** Edition 1 states it in the header. */
  readonly decimalScaleFactor?: number;
}

/** Packs values that are in the grid's order. */
export type PackField = (
  values: FieldValues,
  request: FieldPacking & FieldGeometry,
) => DataSections | Promise<DataSections>;

/** All that packing needs to know of a cube, as plain data. */
export interface FieldSettings {
  /** The cube's name, for errors. */
  readonly cube: string;
  /** The lengths of the axes that come before the grid's. */
  readonly leadingShape: readonly number[];
  readonly request: FieldPacking & FieldGeometry;
  /** A stored value is `value × scale + offset`, with one scale for all fields or one for each. */
  readonly scale: number | Float64Array;
  readonly offset: number;
}

/** One edition's packing, as an encoder of blocks of whole fields. */
export interface FieldEncoder extends Encoder<FieldSettings> {
  /** One by one, the same fields that `splitFields` finds in the bytes from `encode`. */
  pack(block: DenseArray, region: Region, settings: FieldSettings): AsyncIterable<DataSections>;
}

/** Nanoseconds for each value. */
const TIME_COSTS: Readonly<Record<string, number>> = { simple: 6, ieee: 6, jpeg2000: 150, png: 80 };
const USUAL_TIME_COST = 20;
/** Bits for each value, packing error, decimal scale factor, and the number of sections. */
const HEAD_NUMBERS = 4;

/** Names the cube in one of our errors. */
export function about(cube: string, error: unknown): unknown {
  if (!isGribError(error) || error.code === "aborted" || error.file) return error;
  const code = error.code === "mismatch" ? "unrepresentable" : error.code;
  const reason = `cannot save ${cube} as GRIB: ${error.reason}`;
  return new GribError(code, reason, { cause: error.cause });
}

function storedValues(slab: DenseArray, scale: number, offset: number): FieldValues {
  const isUnchanged = scale === 1 && offset === 0;
  if (isUnchanged && slab.data instanceof Float32Array) return slab.data;
  const values = toFloat64(slab);
  if (isUnchanged) return values;
  const scaled = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) scaled[i] = values[i] * scale + offset;
  return scaled;
}

/** Each field as float64 numbers, which end with its sections' lengths, and then those sections. */
function joinFields(fields: readonly DataSections[]): Uint8Array {
  return joinBytes(
    fields.flatMap(({ sections, bitsPerValue, packingError, decimalScaleFactor = 0 }) => {
      const numbers = [bitsPerValue, packingError, decimalScaleFactor, sections.length];
      numbers.push(...sections.map(({ length }) => length));
      const head = new DataView(new ArrayBuffer(8 * numbers.length));
      numbers.forEach((number, at) => head.setFloat64(8 * at, number));
      return [new Uint8Array(head.buffer), ...sections];
    }),
  );
}

/** The fields in the bytes that a `FieldEncoder` gave, as views of them. */
export function splitFields(bytes: Uint8Array): DataSections[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const fields: DataSections[] = [];
  let at = 0;
  const numbers = (length: number) => Array.from({ length }, () => view.getFloat64((at += 8) - 8));
  while (at < bytes.length) {
    const [bitsPerValue, packingError, decimalScaleFactor, count] = numbers(HEAD_NUMBERS);
    const sections = numbers(count).map((length) => bytes.subarray(at, (at += length)));
    fields.push({ sections, bitsPerValue, packingError, decimalScaleFactor });
  }
  return fields;
}

/** Makes an edition's encoder. Its packings are loaded when the first field is packed. */
export function fieldEncoder(name: string, load: () => Promise<PackField>): FieldEncoder {
  let packField: PackField | undefined;
  async function* pack(block: DenseArray, { start }: Region, settings: FieldSettings) {
    const { cube, leadingShape, request, scale, offset } = settings;
    packField ??= await load();
    let field = rowMajorStride(leadingShape).reduce((sum, by, axis) => sum + by * start[axis], 0);
    try {
      for (const slab of slabsOf(block, leadingShape.length)) {
        const own = typeof scale === "number" ? scale : scale[field++];
        yield await packField(storedValues(slab, own, offset), request);
      }
    } catch (error) {
      throw about(cube, error);
    }
  }
  return {
    name,
    pack,
    async encode(block, region, settings) {
      const fields: DataSections[] = [];
      for await (const field of pack(block, region, settings)) fields.push(field);
      return joinFields(fields);
    },
    timeCost: ({ request }) => TIME_COSTS[request.packing ?? "simple"] ?? USUAL_TIME_COST,
  };
}
