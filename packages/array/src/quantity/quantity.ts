import { GribError } from "@grib/errors";
import {
  areConvertible,
  type Calendar,
  type DatePart,
  datePart,
  formatDate,
  fromSeconds,
  isReferenceTime,
  parseCalendar,
  parseDate,
  parseUnit,
  timeScale,
  toSeconds,
} from "@grib/units";
import type { DenseArray } from "../dense";
import type { ElementwiseName } from "../elementwise/functions";
import { mapElements } from "../elementwise/map";
import { type Operand, toArray } from "../elementwise/operands";
import { type EqualityOptions, equals } from "../equality";
import { type ArrayJson, fromJson, jsonMembers, toJson } from "../json";
import { type AnyArray, inMemory, isLazy, read } from "../lazy";
import type { RunOptions } from "../plan/executor";
import { formatShape, size } from "../shape";
import { concatenate } from "../structure/concatenate";
import { toNested } from "../values";
import { checkCalendars, valuesIn } from "./measured";
import { applyWithUnits } from "./rules";

/** A quantity as data that `JSON.stringify` keeps whole. */
export interface QuantityJson extends ArrayJson {
  readonly units: string;
  readonly calendar?: Calendar;
}

/** The most values that `toString` lists. */
const SHOWN = 12;

/**
 * An array with units, dense or lazy, whose arithmetic converts and derives them.
 *
 * @example new Quantity([36, 72], "km h-1").to("m s-1").multiply(new Quantity(1, "min"))
 */
export class Quantity {
  readonly array: AnyArray;
  readonly units: string;
  /** Set for reference times, such as `days since 2000-01-01`, and only for them. */
  readonly calendar?: Calendar;

  constructor(values: Operand, units: string, calendar: Calendar = "standard") {
    parseUnit(units);
    this.array = toArray(values);
    this.units = units;
    if (isReferenceTime(units)) this.calendar = parseCalendar(calendar);
  }

  /** Times from dates written as text, such as `2020-02-30 12:00`. */
  static fromDates(dates: Operand, units: string, calendar: Calendar = "standard"): Quantity {
    const scale = timeScale(units, calendar);
    const count = (text: string): number =>
      scale.fromSeconds(toSeconds(parseDate(text, calendar), calendar));
    return new Quantity(mapElements(toArray(dates), count), units, calendar);
  }

  /** The quantity that `toJSON` described, from that description or its text. */
  static fromJSON(json: unknown): Quantity {
    const members = jsonMembers(json);
    const array = fromJson(members);
    const { units, calendar = "standard" } = members;
    if (typeof units !== "string" || typeof calendar !== "string") {
      throw new GribError("damaged", 'a quantity needs text in "units", and in any "calendar"');
    }
    return new Quantity(array, units, parseCalendar(calendar));
  }

  /** Joins quantities along an axis, in the units of the first. */
  static concatenate(parts: readonly Quantity[], axis = 0): Quantity {
    for (const part of parts) checkCalendars(parts[0], part);
    const arrays = parts.map((part) => valuesIn(part, parts[0].units));
    const joined = concatenate(arrays, axis);
    return parts[0].map(() => joined);
  }

  /**
   * Applies any function of `elementwise`. Bare operands are pure numbers in a product or power,
   * and elsewhere are taken to be in the units of the others.
   */
  static apply(name: ElementwiseName, ...operands: readonly (Quantity | Operand)[]): Quantity {
    const { array, units, calendar } = applyWithUnits(name, operands);
    return new Quantity(array, units, calendar);
  }

  /** The length of each axis. */
  get shape(): readonly number[] {
    return this.array.shape;
  }

  /** Converts to other units. With `difference`, 1 K becomes 1 degC, as an anomaly should. */
  to(units: string, options: { readonly difference?: boolean } = {}): Quantity {
    return new Quantity(valuesIn(this, units, options.difference), units, this.calendar);
  }

  /** The same dates in another calendar. A date that it lacks is an error. */
  toCalendar(calendar: Calendar): Quantity {
    const [from, to] = [this.calendar ?? "standard", parseCalendar(calendar)];
    const scale = timeScale(this.units, to);
    const array = this.mapSeconds((at) => scale.fromSeconds(toSeconds(fromSeconds(at, from), to)));
    return new Quantity(array, this.units, to);
  }

  /** Changes the array and keeps the units: `quantity.map((array) => index(array, [0]))`. */
  map(change: (array: AnyArray) => AnyArray): Quantity {
    return new Quantity(change(this.array), this.units, this.calendar);
  }

  /** `Quantity.apply`, with this as the first operand. */
  apply(name: ElementwiseName, ...others: readonly (Quantity | Operand)[]): Quantity {
    return Quantity.apply(name, this, ...others);
  }

  /** The sum. A temperature in degC, or a time, moves by the other operand and keeps its units. */
  add(other: Quantity | Operand): Quantity {
    return this.apply("add", other);
  }

  /** The difference. That of two temperatures in degC is in K; that of two times is a duration. */
  subtract(other: Quantity | Operand): Quantity {
    return this.apply("subtract", other);
  }

  /** The product. A temperature in degC is first converted to K, unless a pure number scales it. */
  multiply(other: Quantity | Operand): Quantity {
    return this.apply("multiply", other);
  }

  /** The quotient. A temperature in degC is first converted to K, unless a pure number scales it. */
  divide(other: Quantity | Operand): Quantity {
    return this.apply("divide", other);
  }

  /** The power, of the units too. */
  power(exponent: number): Quantity {
    return this.apply("power", exponent);
  }

  /** One part of each time, such as its month. */
  datePart(part: DatePart): AnyArray {
    return this.mapSeconds((at) => datePart(at, part, this.calendar ?? "standard"));
  }

  /** Each time as text. */
  dates(): AnyArray {
    const calendar = this.calendar ?? "standard";
    return this.mapSeconds((at) => formatDate(fromSeconds(at, calendar)), "string");
  }

  private mapSeconds(compute: (seconds: number) => number | string, dtype?: "string"): AnyArray {
    const scale = timeScale(this.units, this.calendar, { dtype: this.array.dtype });
    const each = (value: number | bigint): number | string =>
      compute(scale.toSeconds(Number(value)));
    return mapElements(this.array, each, { dtype });
  }

  /** Computes the values. */
  read(options?: RunOptions): Promise<DenseArray> {
    return read(this.array, options);
  }

  /** Whether the other has the same values once converted. A tolerance is in this one's units. */
  async equals(other: Quantity, options?: EqualityOptions & RunOptions): Promise<boolean> {
    if (this.calendar !== other.calendar || !areConvertible(other.units, this.units)) return false;
    return equals(this.array, valuesIn(other, this.units), options);
  }

  /** What `JSON.stringify` writes. The values must be in memory. */
  toJSON(): QuantityJson {
    const array = inMemory(this.array);
    if (!array) throw new GribError("invalid-argument", "read a lazy array before saving it");
    return { ...toJson(array), units: this.units, calendar: this.calendar };
  }

  /** `[1, 2] m`, or the type and shape where the values are lazy or many. */
  toString(): string {
    const { array, units, calendar } = this;
    const show = (item: unknown): string =>
      Array.isArray(item) ? `[${item.map(show).join(", ")}]` : String(item);
    const values =
      isLazy(array) || size(array.shape) > SHOWN
        ? `${array.dtype} ${formatShape(array.shape)}`
        : show(toNested(array));
    return `${values} ${units}${calendar ? ` (${calendar})` : ""}`;
  }
}
