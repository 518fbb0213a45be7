import { isGribError, locate } from "@grib/errors";
import type { Location } from "@grib/errors";
import type { ByteSource, ReadOptions } from "@grib/model";
import { extraData, parseExtraData } from "./extra-data";
import type { ExtraData } from "./extra-data";
import type { PpHeader } from "./header";
import { Words } from "./words";
import type { WordFormat } from "./words";

/** One field as a file stores it. Offsets and lengths are in bytes. */
export interface Entry {
  readonly header: PpHeader;
  readonly extra: ExtraData;
  /** From 1. */
  readonly number: number;
  readonly headerOffset: number;
  /** The whole of a PP field, or the data of a field in a fieldsfile. */
  readonly offset: number;
  readonly length: number;
  /** How much of that comes before the values, and after them. */
  readonly before: number;
  readonly after: number;
  /** For a grid that the header leaves to the file: whether its staggering is a guess. */
  readonly guessedGrid?: boolean;
}

/** Reads the small pieces of a scan, several at a time where they are close together. */
export class Reader {
  /** The least that one read fetches. */
  readAhead = 4096;
  private bytes: Uint8Array = new Uint8Array(0);
  private start = 0;
  private readonly noExtra = extraData(new Map());
  private last?: { bytes: Uint8Array; extra: ExtraData };

  constructor(
    readonly source: ByteSource,
    readonly options: ReadOptions,
  ) {}

  /** Up to `length` bytes: fewer only at the end of the file. */
  async read(offset: number, length: number): Promise<Uint8Array> {
    const end = Math.min(offset + length, this.source.size);
    if (end <= offset) return new Uint8Array(0);
    if (offset < this.start || end > this.start + this.bytes.length) {
      const wanted = Math.min(Math.max(length, this.readAhead), this.source.size - offset);
      this.bytes = await this.source.read(offset, wanted);
      this.start = offset;
    }
    return this.bytes.subarray(offset - this.start, end - this.start);
  }

  /** Extra data, parsed only where it differs from the previous field's. */
  async extra(offset: number, count: number, format: WordFormat): Promise<ExtraData> {
    if (count <= 0) return this.noExtra;
    const bytes = await this.read(offset, count * format.size);
    const { last } = this;
    if (last?.bytes.length === bytes.length && last.bytes.every((byte, i) => byte === bytes[i])) {
      return last.extra;
    }
    this.last = { bytes, extra: parseExtraData(new Words(bytes, format)) };
    return this.last.extra;
  }

  /** Throws an error about a field with its place. When salvaging, reports the loss instead. */
  lose(error: unknown, place: Location): void {
    const location = { file: this.source.name, ...place };
    const isDamage = isGribError(error) && ["damaged", "truncated", "limit"].includes(error.code);
    if (!this.options.salvage || !isDamage) throw locate(error, location);
    const message = `left out: ${error.reason}`;
    this.options.onWarning?.({ code: "damaged-field", message, ...location });
  }
}
