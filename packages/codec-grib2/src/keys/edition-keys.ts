import {
  ascii,
  ieee,
  raw,
  readLayout,
  readScaled,
  repeat,
  unsigned,
} from "@grib/codec-common/internal";
import type { Layout } from "@grib/codec-common/internal";
import { keysIn } from "@grib/codec-common/internal/keys";
import type {
  EditionKeys,
  KeyLookup,
  SectionHead,
  StoredKey,
} from "@grib/codec-common/internal/keys";
import { grib2Code, grib2Flags } from "@grib/tables/grib2-codes";
import { outlineGrid } from "../grids/read";
import { outlinePacking } from "../packings/read";
import { BITMAP } from "../sections/frame";
import { identification } from "../sections/identification";
import type { Identification } from "../sections/identification";
import { localLayout } from "../sections/local";
import { parameter } from "../templates/fragments";
import { groupCounts } from "../templates/generated/product-layouts";
import { layoutOfSection, productHeader } from "../templates/product";
import { expand, followEnd } from "./expand";

const indicator = {
  identifier: ascii(4),
  reserved: unsigned(2),
  discipline: unsigned(1, "0.0"),
  editionNumber: unsigned(1),
  totalLength: unsigned(8),
};
const bitmapHeader = {
  section6Length: unsigned(4),
  numberOfSection: unsigned(1),
  bitMapIndicator: unsigned(1, "6.0"),
};
const dataHeader = { section7Length: unsigned(4), numberOfSection: unsigned(1) };

/** Enough of a local section to show; some centres keep long tables there. */
const LOCAL_OCTETS = 256;
const HEAD_OCTETS: Readonly<Record<number, number | undefined>> = { 2: LOCAL_OCTETS, 6: 6, 7: 5 };
const FLAG_TABLES = ["3.3", "3.4", "3.5", "3.9", "3.10"];
const STRUCTURAL =
  /Length$|TemplateNumber$|^(identifier|editionNumber|numberOfSection|grib2LocalSectionNumber|NV|numberOfDataPoints|numberOfOctectsForNumberOfPoints|interpretationOfNumberOfPoints|sourceOfGridDefinition|N[ijxy]?|Nside|pl|[JKM]|scanningMode|ordering\w*|numberOfTimeRange)$/;

/** The keys of a layout, and then whatever else the section holds as octets. */
function withRest(head: SectionHead, layout: Layout): StoredKey[] {
  const keys = keysIn(head, layout);
  const last = keys[keys.length - 1];
  const used = last.firstOctet + last.octets - 1;
  if (used === head.bytes.length) return keys;
  return [...keys, ...keysIn(head, { otherOctets: raw(head.bytes.length - used) }, used)];
}

async function productKeys(head: SectionHead): Promise<StoredKey[]> {
  const template = await layoutOfSection(head.bytes);
  const rest = template ? { ...template, list: repeat("NV", { pv: ieee() }) } : parameter;
  return withRest(head, { ...productHeader, ...rest });
}

async function keysOf(head: SectionHead, source: Identification): Promise<StoredKey[]> {
  const { centre } = source;
  const { section, bytes } = head;
  if (section === 1) return withRest(head, identification);
  if (section === 2) return withRest(head, localLayout(bytes, source));
  if (section === 3) return keysIn(head, outlineGrid(bytes, { centre }).layout);
  if (section === 4) return productKeys(head);
  if (section === 5) return withRest(head, outlinePacking(bytes).layout);
  return keysIn(head, section === 0 ? indicator : section === 6 ? bitmapHeader : dataHeader);
}

function tableOf(table: string, lookup: KeyLookup): string {
  const [discipline, category] = [
    Number(lookup("discipline")),
    Number(lookup("parameterCategory")),
  ];
  if (table === "4.1") return `4.1.${discipline}`;
  return table === "4.2" ? `4.2.${discipline}.${category}` : table;
}

function surfaceValue(name: string, lookup: KeyLookup): number | null {
  const names = [`scaleFactorOf${name}`, `scaledValueOf${name}`];
  const value = readScaled(Object.fromEntries(names.map((key) => [key, lookup(key)])), name);
  return Number.isNaN(value) ? null : lookup(`typeOf${name}`) === 100 ? value / 100 : value;
}

/** The keys of edition 2. */
export const editionKeys: EditionKeys = {
  headOctets: ({ section }) => HEAD_OCTETS[section] ?? Infinity,
  async list(sections) {
    const source = readLayout(identification, sections[1].bytes);
    return (await Promise.all(sections.map((head) => keysOf(head, source)))).flat();
  },
  meaning({ key: { table = "" }, value }, lookup) {
    if (typeof value !== "number") return undefined;
    if (FLAG_TABLES.includes(table)) return grib2Flags(table, value).join("; ");
    const code = grib2Code(tableOf(table, lookup), value);
    return code?.units ? `${code.meaning} (${code.units})` : code?.meaning;
  },
  // The counts of repeated groups place all keys after them.
  isStructural: ({ section, name }) =>
    section > 4 || STRUCTURAL.test(name) || groupCounts.includes(name),
  expand,
  follow: followEnd,
  computed(lookup) {
    const number = (name: string) => Number(lookup(name));
    const topLevel = surfaceValue("FirstFixedSurface", lookup) ?? 0;
    return {
      dataDate: number("year") * 10_000 + number("month") * 100 + number("day"),
      topLevel,
      bottomLevel: surfaceValue("SecondFixedSurface", lookup) ?? topLevel,
      bitmapPresent: lookup("bitMapIndicator") === BITMAP.none ? 0 : 1,
    };
  },
  perDegree: (lookup) =>
    (Number(lookup("subdivisionsOfBasicAngle")) || 1e6) /
    (Number(lookup("basicAngleOfTheInitialProductionDomain")) || 1),
};
