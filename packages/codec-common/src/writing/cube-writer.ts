import { toFloat64 } from "@grib/array";
import type { DenseArray } from "@grib/array";
import { slabsOf } from "@grib/array/internal";
import { GribError, isGribError } from "@grib/errors";
import type { Cube, WrittenCube } from "@grib/model";
import { geometryOf } from "../framing/grid-section";
import { describeLevel } from "../meaning/level-names";
import type { FieldGeometry, FieldPacking, FieldValues, PackingResult } from "../packings/packing";
import type { LevelOfField } from "./levels";
import type { CubeProduct } from "./product";
import { describeTimes } from "./times";
import { describeForm } from "./value-form";
import type { ValueForm } from "./value-form";

/** One message, and what packing did to its values. */
export interface EncodedMessage extends PackingResult {
  readonly bytes: Uint8Array;
}

/** How one edition writes the fields of one cube. */
export interface CubeEncoder<Header> {
  /** The code and statistic, in words: `0/1/52 accumulation`. */
  readonly code: string;
  readonly form: ValueForm;
  readonly levels: LevelOfField;
  /** The time that places a field among those of other cubes, where that is not its end. */
  dated?(field: number): number;
  /** All that a field's message says besides its values. Throws where that cannot be stated. */
  header(field: number): Header;
  message(
    header: Header,
    values: FieldValues,
    packing: FieldPacking & FieldGeometry,
  ): EncodedMessage | Promise<EncodedMessage>;
}

/** Names the cube in one of our errors. */
export function about(cube: Cube, error: unknown): unknown {
  if (!isGribError(error) || error.code === "aborted" || error.file) return error;
  const code = error.code === "mismatch" ? "unrepresentable" : error.code;
  const reason = `cannot save ${cube.varName ?? cube.name} as GRIB: ${error.reason}`;
  return new GribError(code, reason, { cause: error.cause });
}

/** One cube on its way into the file. */
export class CubeWriter<Header> {
  /** Messages that are packed, and wait for their turn. */
  readonly ready = new Map<number, Uint8Array>();
  readonly headers: readonly Header[];
  private readonly request: FieldPacking & FieldGeometry;
  private packed = 0;
  private bits = 0;
  private error = 0;

  constructor(
    readonly product: CubeProduct,
    private readonly encoder: CubeEncoder<Header>,
    packing: FieldPacking,
  ) {
    this.headers = Array.from({ length: product.view.size }, (_, field) => encoder.header(field));
    this.request = { ...packing, ...geometryOf(product.grid.grid) };
  }

  /** The time that places a field among those of other cubes. */
  dated(field: number): number {
    return this.encoder.dated?.(field) ?? this.product.times.at(field).end;
  }

  /** Packs the next fields of the cube. */
  async pack(block: DenseArray): Promise<void> {
    const { view } = this.product;
    try {
      for (const slab of slabsOf(block, view.leading.length)) {
        const header = this.headers[this.packed];
        const message = await this.encoder.message(header, this.stored(slab), this.request);
        this.ready.set(this.packed++, message.bytes);
        this.bits = Math.max(this.bits, message.bitsPerValue);
        this.error = Math.max(this.error, message.packingError);
      }
    } catch (error) {
      throw about(view.cube, error);
    }
  }

  get written(): WrittenCube {
    const { view, times, centre } = this.product;
    const { code, form, levels } = this.encoder;
    const names = new Set(this.headers.map((_, field) => describeLevel(levels(field), centre)));
    const [first] = names;
    const error = `largest error ${Number(this.error.toPrecision(2))} ${form.units}`;
    return {
      name: view.cube.varName ?? view.cube.name,
      units: form.units,
      fields: view.size,
      details: [
        code,
        ...describeForm(form),
        names.size === 1 ? first : `${names.size} levels from ${first}`,
        describeTimes(times, view.size),
        `${this.request.packing} packing, ${this.bits} bit${this.bits === 1 ? "" : "s"}`,
        this.error === 0 ? "exact" : error.replace(/ (1|unknown)$/, ""),
      ],
    };
  }

  private stored(slab: DenseArray): FieldValues {
    const { form } = this.encoder;
    const { offset } = form;
    const scale = form.scale / (form.secondsOf?.(this.packed) ?? 1);
    if (scale === 1 && offset === 0 && slab.data instanceof Float32Array) return slab.data;
    const values = toFloat64(slab);
    return scale === 1 && offset === 0 ? values : values.map((value) => value * scale + offset);
  }
}
