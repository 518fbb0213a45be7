import type { ByteSource, Field, FieldDescription } from "@grib/model";
import { parseExtraData, VECTOR } from "./framing/extra-data";
import { HEADER_WORDS, parseHeader, stashOf } from "./framing/header";
import type { PpHeader } from "./framing/header";
import type { Entry } from "./framing/reader";
import { Words } from "./framing/words";
import type { WordFormat } from "./framing/words";
import type { Times } from "./meaning/timing";
import type { Storage } from "./packings/decoder";

/** One field of a PP file or fieldsfile. Everything here comes from the scan. */
export class PpField implements Field {
  readonly description: Field["description"];
  readonly source: Field["source"];
  readonly number: number;
  readonly offset: number;
  readonly length: number;
  readonly part = 0;
  readonly referenceTime: number;
  readonly start: number;
  readonly end: number;
  readonly time: number;
  readonly interval: boolean;
  readonly scalars: Field["scalars"];
  readonly settings: Meaning["storage"];
  readonly dtype: Field["dtype"];
  readonly bitsPerValue: number;
  readonly packingError: number;
  /** Where its header is, which in a fieldsfile is far from its data. */
  readonly headerOffset: number;
  /** The size and byte order of its header's words. */
  readonly headerFormat: WordFormat;
  private readonly listed: Meaning["listed"];

  /** Fields come from a scan. */
  constructor(meaning: Meaning, entry: Entry, times: Times) {
    const { storage } = meaning;
    const { bacc } = entry.header;
    const isPacked = storage.packing === "wgdos";
    this.description = meaning.description;
    this.source = meaning.source;
    this.number = entry.number;
    this.offset = entry.offset;
    this.length = entry.length;
    this.referenceTime = times.referenceTime;
    this.start = times.start;
    this.end = times.end;
    this.time = times.time;
    this.interval = times.interval;
    this.scalars = meaning.scalars;
    this.settings = storage;
    this.bitsPerValue = isPacked ? 32 : storage.words.size * 8;
    this.dtype = this.bitsPerValue === 64 || storage.type === "integer" ? "float64" : "float32";
    this.packingError = isPacked && Math.abs(bacc) < 99 ? 2 ** (bacc - 1) : 0;
    this.headerOffset = entry.headerOffset;
    this.headerFormat = meaning.format;
    this.listed = meaning.listed;
  }

  /** The STASH code, such as `m01s03i236`. */
  get shortName(): string {
    return this.listed.shortName;
  }

  /** The CF name, else the model's own. */
  get name(): string {
    const { standardName, longName } = this.description.metadata;
    return standardName ?? longName ?? "unknown";
  }

  get units(): string {
    return this.description.metadata.units ?? "unknown";
  }

  /** ecCodes' name for the kind of level where it has one, such as `isobaricInhPa`. */
  get typeOfLevel(): string {
    return this.listed.typeOfLevel;
  }

  /** In the units that `typeOfLevel` implies. */
  get level(): number {
    return this.listed.level;
  }

  /** `instant`, `avg`, `min`, `max`, or `interval` for a period with no stated statistic. */
  get stepType(): string {
    return this.listed.stepType;
  }

  /** The step, or the interval, from the reference time: `6`, `0-744` (hours), `10m`. Empty without one. */
  get stepRange(): string {
    const steps = (this.interval ? [this.start, this.end] : [this.end]).map(
      (time) => time - this.referenceTime,
    );
    if (steps.some(Number.isNaN)) return "";
    const fits = (unit: number) => steps.every((step) => step % unit === 0);
    const [unit, suffix] = fits(3600) ? [3600, ""] : fits(60) ? [60, "m"] : [1, "s"];
    return steps.map((step) => `${step / unit}${suffix}`).join("-");
  }

  /** `regular_ll`, `rotated_ll`, `varres_ll`, `varres_rotated_ll` or `cross_section`. */
  get gridType(): string {
    return this.listed.gridType;
  }

  /** `unpacked`, `wgdos`, `run_length` or `32_bit`, with `_land` or `_sea` where compressed. */
  get packingType(): string {
    return this.listed.packingType;
  }

  /** The number of values, missing ones included. Absent where a land mask is lacking. */
  get points(): number | undefined {
    return this.listed.points;
  }

  /** The number in the ensemble, where the header gives one. */
  get member(): number | undefined {
    return this.listed.member;
  }
}

/** Whether a field, from whichever format, is from a PP file or a fieldsfile. */
export function isPpField(field: Field): field is PpField {
  return field.description.decoder.name === "pp" && "headerOffset" in field;
}

/** Every word of a header as it is stored, with the STASH code and any extra data. */
export interface PpFieldHeader extends PpHeader {
  readonly stash: string;
  /** By name: `x`, `y`, `xLowerBounds`, `title`, `domainTitle` and so on. */
  readonly extraData?: Readonly<Record<string, string | readonly string[] | readonly number[]>>;
}

async function wordsAt({ source }: Field, offset: number, count: number, format: WordFormat) {
  return new Words(await source.read(offset, count * format.size), format);
}

/** Reads a field's header from its file. */
export async function readPpHeader(field: PpField): Promise<PpFieldHeader> {
  const { headerFormat: format } = field;
  const words = parseHeader(await wordsAt(field, field.headerOffset, HEADER_WORDS, format));
  const header = { ...words, stash: stashOf(words) };
  if (header.lbext <= 0) return header;
  const offset = field.offset + field.length - field.settings.after;
  const extra = parseExtraData(await wordsAt(field, offset, header.lbext, field.settings.words));
  const names = new Map<number, string>(Object.entries(VECTOR).map(([name, code]) => [code, name]));
  const vectors = [...extra.vectors].map(
    ([code, values]) => [names.get(code) ?? `vector${code}`, [...values]] as const,
  );
  return {
    ...header,
    extraData: {
      ...Object.fromEntries(vectors),
      ...(extra.title !== undefined && { title: extra.title }),
      ...(extra.domainTitles.length > 0 && { domainTitle: extra.domainTitles }),
    },
  };
}

/** What a header means, apart from its dates. */
export interface Meaning {
  readonly source: ByteSource;
  readonly format: WordFormat;
  readonly description: FieldDescription;
  readonly scalars: readonly (number | string)[];
  readonly storage: Storage;
  readonly listed: Readonly<
    Record<"shortName" | "typeOfLevel" | "stepType" | "gridType" | "packingType", string>
  > & { readonly level: number; readonly points?: number; readonly member?: number };
}
