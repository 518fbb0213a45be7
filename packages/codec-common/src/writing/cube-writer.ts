import type { Cube, WrittenCube } from "@grib/model";
import { geometryOf } from "../framing/grid-section";
import { describeLevel } from "../meaning/level-names";
import type { FieldPacking } from "../packings/packing";
import { about } from "./field-encoder";
import type { DataSections, FieldSettings } from "./field-encoder";
import type { LevelOfField } from "./levels";
import type { CubeProduct } from "./product";
import { describeTimes } from "./times";
import { describeForm } from "./value-form";
import type { ValueForm } from "./value-form";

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
  message(header: Header, data: DataSections): Uint8Array;
}

/** What messages call a cube. */
export function nameOf(cube: Cube): string {
  return cube.varName ?? cube.name;
}

/** One cube on its way into the file. */
export class CubeWriter<Header> {
  /** Messages that are packed, and wait for their turn. */
  readonly ready = new Map<number, Uint8Array>();
  readonly headers: readonly Header[];
  readonly settings: FieldSettings;
  private packed = 0;
  private bits = 0;
  private error = 0;

  constructor(
    readonly product: CubeProduct,
    private readonly encoder: CubeEncoder<Header>,
    packing: FieldPacking,
  ) {
    this.headers = Array.from({ length: product.view.size }, (_, field) => encoder.header(field));
    const { scale, offset, secondsOf } = encoder.form;
    this.settings = {
      cube: nameOf(product.view.cube),
      leadingShape: product.data.shape.slice(0, product.view.leading.length),
      request: { ...packing, ...geometryOf(product.grid.grid) },
      scale: secondsOf
        ? Float64Array.from(this.headers, (_, field) => scale / secondsOf(field))
        : scale,
      offset,
    };
  }

  /** The time that places a field among those of other cubes. */
  dated(field: number): number {
    return this.encoder.dated?.(field) ?? this.product.times.at(field).end;
  }

  /** Makes a message of the next field of the cube. */
  add(data: DataSections): void {
    this.bits = Math.max(this.bits, data.bitsPerValue);
    this.error = Math.max(this.error, data.packingError);
    try {
      this.ready.set(this.packed, this.encoder.message(this.headers[this.packed++], data));
    } catch (error) {
      throw about(this.settings.cube, error);
    }
  }

  get written(): WrittenCube {
    const { view, times, centre } = this.product;
    const { code, form, levels } = this.encoder;
    const names = new Set(this.headers.map((_, field) => describeLevel(levels(field), centre)));
    const [first] = names;
    const error = `largest error ${Number(this.error.toPrecision(2))} ${form.units}`;
    return {
      name: this.settings.cube,
      units: form.units,
      fields: view.size,
      details: [
        code,
        ...describeForm(form),
        names.size === 1 ? first : `${names.size} levels from ${first}`,
        describeTimes(times, view.size),
        `${this.settings.request.packing} packing, ${this.bits} bit${this.bits === 1 ? "" : "s"}`,
        this.error === 0 ? "exact" : error.replace(/ (1|unknown)$/, ""),
      ],
    };
  }
}
