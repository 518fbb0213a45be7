import { GribError } from "@grib/errors";
import type { Warning } from "@grib/errors";
import type { CubeMetadata, Field, FieldDescription, Metadata } from "@grib/model";
import type { Parameter } from "@grib/tables";
import type { cubeParts, CubeParts } from "../cubes/cube-parts";
import { ByteCache } from "../framing/byte-cache";
import type { GridSection } from "../framing/grid-section";
import type { MessageCodec } from "../framing/message-codec";
import type { GribReading } from "../framing/reading";
import { overrideAccumulation } from "./accumulation";
import type { TemplateFragment } from "./fragments/fragment";
import { remainderMetadata } from "./fragments/remainder";
import type { Codes, PartialMetadata } from "./partial-metadata";
import { numberKey } from "./header-keys";
import { levelMetadata } from "./level";
import type { ListedLevel } from "./level-names";
import { parameterMetadata, parameterNames } from "./parameter";
import { producerMetadata, releaseOf } from "./producer";
import type { Product } from "./product";
import { powerOfMethod, stepTypeOfMethod } from "./statistics";
import { CALENDAR } from "./timing";
import type { Timing } from "./timing";

/** What a product on a grid means. Fields that differ only in date and packing share one. */
export interface Meaning {
  readonly edition: MessageCodec;
  readonly parameter: Parameter;
  readonly grid: GridSection;
  readonly description: FieldDescription;
  readonly scalars: Field["scalars"];
  readonly release: Field["release"];
  readonly timing: Timing;
  /** Whether the time's point is the middle of the interval, and not its end. */
  readonly centred: boolean;
  readonly stepType: string;
  readonly listed: ListedLevel;
  readonly member?: number;
  readonly warnings: readonly Warning[];
}

/** Where a product was found. */
export interface ProductContext {
  readonly edition: MessageCodec;
  readonly grid: GridSection;
  readonly reading: GribReading;
  /** The fields will form no cubes, so a browser need not fetch the code for that. */
  readonly withoutCubes?: boolean;
}

const NO_CUBES: CubeParts = {
  domain() {
    const reason = "fields from decode form no cubes; use grib2.scan, decodeGrib or @grib/io";
    throw new GribError("invalid-argument", reason);
  },
};

// Loaded on first use, and then kept, since asking for a module again takes time.
let fragments: readonly TemplateFragment[] | undefined;
let partsOf: typeof cubeParts | undefined;

const MOST_DESCRIPTIONS = 10_000;
const descriptions = new WeakMap<GribReading, Map<string, FieldDescription>>();

const meanings = new WeakMap<GribReading, WeakMap<GridSection, ByteCache<Meaning>>>();

/** The meanings of the products on a grid, by their headers. */
export function meaningsOn(grid: GridSection, reading: GribReading): ByteCache<Meaning> {
  let byGrid = meanings.get(reading);
  if (!byGrid) meanings.set(reading, (byGrid = new WeakMap()));
  let cache = byGrid.get(grid);
  if (!cache) byGrid.set(grid, (cache = new ByteCache()));
  return cache;
}

/** One object for equal descriptions, so that a million fields hold few. */
function shared(description: FieldDescription, reading: GribReading): FieldDescription {
  const known = descriptions.get(reading) ?? new Map<string, FieldDescription>();
  descriptions.set(reading, known);
  if (known.size > MOST_DESCRIPTIONS) known.clear();
  const identity = description.key + JSON.stringify(description.metadata.codes);
  if (!known.has(identity)) known.set(identity, description);
  return known.get(identity) ?? description;
}

async function qualifierMetadata({ qualifiers, parameter }: Product): Promise<PartialMetadata[]> {
  if (Object.keys(qualifiers).length === 0) return [];
  fragments ??= (await import("./fragments/list")).FRAGMENTS;
  const remainder: Record<string, unknown> = { ...qualifiers };
  const partials: PartialMetadata[] = [];
  for (const fragment of fragments) {
    const partial = fragment.trigger in remainder && (await fragment.read(qualifiers, parameter));
    if (!partial) continue;
    partials.push(partial);
    for (const name of fragment.keys) delete remainder[name];
  }
  return [...partials, remainderMetadata(remainder)];
}

function merged<Value>(records: readonly (Readonly<Record<string, Value>> | undefined)[]) {
  return records.reduce<Record<string, Value>>((all, record) => Object.assign(all, record), {});
}

function stepTypeOf({ interval, methods }: Timing): string {
  const outermost = methods.at(-1);
  if (outermost) return stepTypeOfMethod(outermost.method);
  return interval ? "unknown" : "instant";
}

async function metadataOf(
  names: Metadata,
  timing: Timing,
  partials: readonly PartialMetadata[],
): Promise<CubeMetadata> {
  const cellMethods = [
    ...partials.flatMap((partial) => partial.innerMethods ?? []),
    ...timing.methods,
    ...partials.flatMap((partial) => partial.outerMethods ?? []),
  ];
  const { units = "unknown" } = names;
  // Few statistics change the units, and only those need the database of units.
  const measured = cellMethods.every(({ method }) => powerOfMethod(method) === 1)
    ? { ...names, units }
    : { ...names, units: (await import("./statistic-units")).unitsAfter(units, cellMethods) };
  return {
    ...partials.reduce<Metadata>(
      (current, partial) => partial.rename?.(current) ?? current,
      measured,
    ),
    attributes: merged(partials.map((partial) => partial.attributes)),
    cellMethods,
    codes: merged(partials.map((partial) => partial.codes)),
  };
}

/** Works out what a product means. */
export async function describeProduct(product: Product, context: ProductContext): Promise<Meaning> {
  const { edition, grid, reading } = context;
  const { parameter, producer } = product;
  const timing = overrideAccumulation(product.timing, reading.accumulation);
  const stored = grid.storedIfKnown();
  const partials = [
    parameterMetadata(parameter),
    await producerMetadata(producer),
    ...(await qualifierMetadata(product)),
    timing.partial ?? {},
    product.partial ?? {},
    levelMetadata(product.level, numberKey(producer, "centre") ?? 255),
  ];
  const placed = partials.flatMap((partial) => partial.axes ?? []);
  const axes = placed.map(({ role, coordinates }) => ({ role, coordinates }));
  const metadata = await metadataOf(parameterNames(parameter, stored), timing, partials);
  const notes: Codes = {
    ...merged(partials.map((partial) => partial.notes)),
    ...(stored?.gridRelativeWinds && { GRIB_uvRelativeToGrid: 1 }),
  };
  const parts = context.withoutCubes
    ? NO_CUBES
    : (partsOf ??= (await import("../cubes/cube-parts")).cubeParts)(product, grid, reading);
  const description: FieldDescription = {
    key: JSON.stringify([grid.key, timing.interval, timing.climatological, metadata, axes]),
    metadata: { ...metadata, codes: { ...notes, ...metadata.codes }, origin: grid.origin },
    calendar: CALENDAR,
    climatological: timing.climatological,
    axes,
    decoder: edition.decoder,
    ...parts,
  };
  return {
    edition,
    parameter,
    grid,
    description: context.withoutCubes ? description : shared(description, reading),
    scalars: placed.flatMap((axis) => axis.values),
    release: releaseOf(producer),
    timing,
    centred: timing.methods.at(-1)?.method === "mean",
    stepType: stepTypeOf(timing),
    listed: product.listed,
    member: numberKey(product.qualifiers, "perturbationNumber"),
    warnings: [...(timing.warnings ?? []), ...grid.warnings],
  };
}
