import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import type { ByteSource, CubeMetadata, FieldDescription, FieldDomain } from "@grib/model";
import { PpField } from "../field";
import type { Meaning } from "../field";
import { stashOf } from "../framing/header";
import type { PpHeader } from "../framing/header";
import type { Entry } from "../framing/reader";
import type { WordFormat } from "../framing/words";
import { ppDecoder } from "../packings/decoder";
import { onGridOf } from "../packings/land-mask";
import type { LandMask } from "../packings/land-mask";
import { checkSize, compressionOf, isDecodable, packingName, storageOf } from "../packings/storage";
import { named, single, standard } from "./axes";
import type { Placed } from "./axes";
import { gridOf, hasTimeAxis } from "./grid";
import type { FieldGrid } from "./grid";
import { isSurface, withSurface } from "./hybrid";
import { heightLevel, levelOf } from "./levels";
import type { Level } from "./levels";
import { PROCESS_FLAGS, processingOf } from "./processing";
import { identityOf, quantityOf, scalingWarning } from "./quantity";
import { withSeasons } from "./seasons";
import { sectionCodes } from "./section-axes";
import { NO_TIMES, timingOf } from "./timing";
import type { Timing } from "./timing";

/** The header words that no coordinate holds. They are kept in `origin.hints.pp` for the writer. */
export const HINTED = [
  "lbfc",
  "lbcfc",
  "lbvc",
  "lblev",
  "lbexp",
  "lbproj",
  "lbtyp",
  "lbuser1",
] as const;

/** All that a `Meaning` depends on. */
function signatureOf({ header: h, extra, after }: Entry, timing: Timing, mask?: LandMask): string {
  // prettier-ignore
  return [
    h.lbtim, h.lbcode, h.lbrow, h.lbnpt, h.lbpack, h.lbfc, h.lbproc, h.lbvc, h.lblev, h.lbrsvd4,
    h.lbsrce, h.lbuser1, h.lbuser4, h.lbuser5, h.lbuser7, h.brsvd1, h.brsvd2, h.blev, h.brlev,
    h.bhlev, h.bhrlev, h.bplat, h.bplon, h.bzy, h.bdy, h.bzx, h.bdx, h.bmdi, extra.key, after,
    timing.calendar, timing.interval, Number.isNaN(timing.time), timing.axis?.values,
    h.bmks, h.bdatum, mask?.entry.number, h.lbcode >= 30_000 && [timing.start, timing.end],
  ].join();
}

/** The level, and the height that the STASH code implies, which the model often leaves unstated. */
function levelsOf(header: PpHeader, impliedHeight?: number): Level[] {
  const isAlongAxis = sectionCodes(header.lbcode)?.some((code) => code < 10);
  if (isAlongAxis) return [{ typeOfLevel: "cross_section", level: 0 }];
  const own = levelOf(header);
  if (impliedHeight === undefined) return [own];
  const isOther = own.axis && !["height", "level_code"].includes(own.axis.coordinates[0].name);
  return [...(isOther ? [own] : []), heightLevel(impliedHeight)];
}

function axesOf({ lbrsvd4, lbuser5, lbcode }: PpHeader, timing: Timing, levels: Level[]): Placed[] {
  const isPseudo = lbuser5 > 0 && !sectionCodes(lbcode)?.includes(40);
  return [
    ...(lbrsvd4 > 0 ? [single("member", standard("realization", "1"), lbrsvd4)] : []),
    ...(isPseudo ? [single("other", named("pseudo_level", "1"), lbuser5)] : []),
    ...[timing, ...levels].flatMap(({ axis }) => axis ?? []),
  ];
}

function refusalOf(header: PpHeader, mask?: LandMask): string | undefined {
  if (!isDecodable(header)) return `packing ${header.lbpack} (LBPACK) is not one that we read`;
  const points = compressionOf(header);
  if (!points || mask) return undefined;
  return `only ${points} points are stored, and the file lacks the land mask (m01s00i030) that places them`;
}

/** Turns the entries of one file into fields, which share all that they can. */
export class Describer {
  private readonly meanings = new Map<string, Meaning>();
  private readonly descriptions = new Map<string, FieldDescription>();
  private readonly domains = new Map<string, FieldDomain>();
  private readonly warnings = new Set<string>();
  /** The file's orography and surface pressure. */
  private readonly surfaces: PpField[] = [];

  constructor(
    private readonly source: ByteSource,
    private readonly format: WordFormat,
    private readonly options: WarningOptions,
  ) {}

  /** The field of an entry. `landMask` is the file's, where one is known. */
  field(stored: Entry, landMask?: LandMask): PpField {
    const mask = compressionOf(stored.header) && landMask;
    const entry = mask ? onGridOf(mask, stored) : stored;
    const { header } = entry;
    const timing = timingOf(header);
    const signature = signatureOf(entry, timing, mask);
    const meaning = this.meanings.get(signature) ?? this.meaningOf(entry, timing, mask);
    this.meanings.set(signature, meaning);
    if (!refusalOf(header, mask)) checkSize(entry, meaning.storage);
    const referenceTime = header.lbcode >= 30_000 ? timing.referenceTime : NaN;
    const times = hasTimeAxis(header, timing) ? { ...NO_TIMES, referenceTime } : timing;
    const field = new PpField(meaning, entry, times);
    if (isSurface(meaning.description.metadata) && !refusalOf(header, mask))
      this.surfaces.push(field);
    return field;
  }

  private meaningOf(entry: Entry, timing: Timing, mask?: LandMask): Meaning {
    const { header } = entry;
    const quantity = quantityOf(header);
    const grid = gridOf(entry, timing);
    const levels = levelsOf(header, quantity.height);
    const [{ typeOfLevel, level }] = levels;
    const axes = axesOf(header, timing, levels);
    const { cellMethods, flags, stepType } = processingOf(header, grid.longitude);
    const identity = identityOf(header, quantity);
    const attributes = { ...identity.attributes, ...(flags && { [PROCESS_FLAGS]: flags }) };
    const refusal = refusalOf(header, mask);
    const shortName = stashOf(header);
    const guess = `${shortName} is taken to be on the pressure points of the file's grid`;
    const warnings = [timing.warning, scalingWarning(header), !refusal && grid.warning];
    for (const warning of [...warnings, entry.guessedGrid && guess]) {
      if (warning) this.report(warning, entry);
    }
    const metadata = { ...identity, attributes, cellMethods };
    const compression = compressionOf(header);
    return {
      source: this.source,
      format: this.format,
      description: this.describe(header, { metadata, axes, timing, grid, typeOfLevel, refusal }),
      scalars: axes.flatMap(({ values }) => values),
      storage: storageOf(entry, this.format, compression && mask?.[compression]),
      listed: {
        shortName,
        typeOfLevel,
        level,
        stepType,
        gridType: grid.gridType,
        packingType: packingName(header),
        points: header.lbrow * header.lbnpt || undefined,
        member: header.lbrsvd4 > 0 ? header.lbrsvd4 : undefined,
      },
    };
  }

  private describe(header: PpHeader, parts: DescriptionParts): FieldDescription {
    const { metadata, timing, grid, typeOfLevel, refusal } = parts;
    const { calendar, climatological } = timing;
    const axes = parts.axes.map(({ role, coordinates }) => ({ role, coordinates }));
    const time = [calendar, climatological, timing.interval, Number.isNaN(timing.time)];
    const key = JSON.stringify(["pp", metadata, axes, time, grid.key, typeOfLevel, refusal]);
    const hints = { pp: Object.fromEntries(HINTED.map((name) => [name, header[name]])) };
    const { domains, surfaces } = this;
    const description: FieldDescription = this.descriptions.get(key) ?? {
      key,
      metadata: { ...metadata, origin: { hints } },
      calendar,
      climatological,
      axes,
      decoder: ppDecoder,
      domain() {
        if (refusal) throw new GribError("unsupported", refusal);
        const domain = domains.get(grid.key) ?? grid.build();
        domains.set(grid.key, domain);
        return domain;
      },
      finish: (cube, others, options) =>
        withSurface(withSeasons(cube), { others, surfaces, ...options }),
    };
    this.descriptions.set(key, description);
    return description;
  }

  private report(message: string, { number: field, headerOffset: offset }: Entry): void {
    if (this.warnings.has(message)) return;
    this.warnings.add(message);
    this.options.onWarning?.({
      code: "doubtful-header",
      message,
      file: this.source.name,
      field,
      offset,
    });
  }
}

interface DescriptionParts {
  readonly metadata: CubeMetadata;
  readonly axes: readonly Placed[];
  readonly timing: Timing;
  readonly grid: FieldGrid;
  readonly typeOfLevel: string;
  /** Why the fields' values cannot be read. */
  readonly refusal?: string;
}
