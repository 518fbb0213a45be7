import type { WarningOptions } from "@grib/errors";
import type { ByteSource, Field, FieldDescription } from "@grib/model";
import type { Meaning } from "../meaning/describe";
import { formatStepRange } from "../meaning/timing";
import type { PackingOutline } from "../packings/packing";
import type { MessageCodec } from "./message-codec";
import type { GribReading } from "./reading";
import type { Span, Window } from "./window";

/** Where a field's bytes are. */
export interface Placement {
  /** Of the record that the decoder is given. */
  readonly offset: number;
  readonly length: number;
  readonly part: number;
  /** The offset of the data section, where its values lie in the grid's order with none missing. */
  readonly plainData?: number;
  /** Present for a field of a message that holds several. */
  readonly sections?: readonly Span[];
}

/** The same number, as an integer where it is one: engines then keep it without an object of its own. */
function unboxed(value: number): number {
  return (value | 0) === value ? value | 0 : value;
}

/** One field of a GRIB file. Everything here comes from the scan: nothing reads the file again. */
export class GribField implements Field {
  // Only declared, so that the constructor sets each once: a scan makes a million of these.
  declare readonly description: FieldDescription;
  declare readonly source: ByteSource;
  declare readonly number: number;
  declare readonly offset: number;
  declare readonly length: number;
  declare readonly part: number;
  declare readonly referenceTime: number;
  declare readonly start: number;
  declare readonly end: number;
  declare readonly time: number;
  declare readonly interval: boolean;
  declare readonly scalars: Field["scalars"];
  declare readonly release: Field["release"];
  declare readonly dtype: Field["dtype"];
  declare readonly bitsPerValue: number;
  declare readonly packingError: number;
  /** ecCodes' name for the packing, such as `grid_simple`. */
  declare readonly packingType: string;
  /** The sections of a field that shares its message with others. */
  declare readonly sections?: readonly Span[];
  /** Internal: what the headers mean, shared with the fields that differ only in their date. */
  declare readonly meaning: Meaning;
  /** Where the codes of `linear` start; 0 if there is none. */
  declare private readonly codesAt: number;
  declare private readonly codesReference: number;

  /** Fields come from a scan. */
  constructor(scan: Scan, place: Placement, headers: FieldHeaders) {
    const { meaning, packing } = headers;
    const { timing } = meaning;
    const { reference, start, end } = timing.span(headers.reference);
    this.description = meaning.description;
    this.source = scan.window.source;
    this.number = scan.earlier + scan.fields.length + 1;
    this.offset = unboxed(place.offset);
    this.length = unboxed(place.length);
    this.part = place.part;
    this.referenceTime = unboxed(reference);
    this.start = unboxed(start);
    this.end = unboxed(end);
    this.time = meaning.centred ? (start + end) / 2 : this.end;
    this.interval = timing.interval;
    this.scalars = meaning.scalars;
    this.release = meaning.release;
    this.dtype = packing.dtype;
    this.bitsPerValue = packing.bitsPerValue;
    this.packingError = packing.packingError;
    const { linear } = packing;
    const isInPlace =
      place.plainData !== undefined &&
      packing.bitsPerValue <= 32 &&
      linear?.scale === 2 * packing.packingError;
    this.codesAt = isInPlace ? unboxed(place.plainData + linear.dataStart) : 0;
    this.codesReference = isInPlace ? linear.reference : 0;
    this.packingType = packing.packingType;
    this.sections = place.sections;
    this.meaning = meaning;
    for (const warning of meaning.warnings) {
      scan.onWarning?.({ ...warning, field: this.number, offset: this.messageOffset });
    }
  }

  /** Made when asked for, since it would be a fifth of the record. A step is twice the error. */
  get linear(): Field["linear"] {
    if (this.codesAt === 0) return undefined;
    return { offset: this.codesAt, reference: this.codesReference, scale: 2 * this.packingError };
  }

  get edition(): MessageCodec["number"] {
    return this.meaning.edition.number;
  }

  /** Where the field's message starts. `offset` differs only within a large multi-field message. */
  get messageOffset(): number {
    return this.sections?.[0].offset ?? this.offset;
  }

  get shortName(): string {
    return this.meaning.parameter.shortName;
  }

  get name(): string {
    return this.meaning.parameter.longName;
  }

  /** Of the stored values. */
  get units(): string {
    return this.description.metadata.units ?? "unknown";
  }

  /** ecCodes' name for the kind of level in the headers, such as `isobaricInhPa`. */
  get typeOfLevel(): string {
    return this.meaning.listed.typeOfLevel;
  }

  /** In the units that `typeOfLevel` implies, unrounded. For a layer, its first surface. */
  get level(): number {
    return this.meaning.listed.level;
  }

  /** `instant`, `accum`, `avg`, `max` and so on: the outermost statistic in time. */
  get stepType(): string {
    return this.meaning.stepType;
  }

  /** The step, or the interval, from the reference time: `6`, `0-744` (hours), `15m`. */
  get stepRange(): string {
    return formatStepRange(this);
  }

  /** ecCodes' name for the kind of grid, such as `regular_ll`. */
  get gridType(): string {
    return this.meaning.grid.outline.gridType;
  }

  /** The number of values, missing ones included. Absent for an unknown edition 1 grid. */
  get points(): number | undefined {
    return this.meaning.grid.outline.points;
  }

  /** The number in the ensemble, as stored, where the field is a member of one. */
  get member(): number | undefined {
    return this.meaning.member;
  }
}

/** What an edition has read from a field's headers. */
export interface FieldHeaders {
  readonly meaning: Meaning;
  /** The date in the headers, in seconds since 1970; NaN where there is none. */
  readonly reference: number;
  readonly packing: PackingOutline;
}

/** Whether a field, from whichever format, is a GRIB field. */
export function isGribField(field: Field): field is GribField {
  return "meaning" in field && "messageOffset" in field;
}

/** The state of one scan. */
export interface Scan extends WarningOptions {
  readonly window: Window;
  /** One object for all scans with the same options, so that caches can be kept by it. */
  readonly reading: GribReading;
  /** The batch being filled. */
  fields: GribField[];
  /** How many fields came before the batch. */
  earlier: number;
}
