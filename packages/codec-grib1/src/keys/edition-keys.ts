import { ascii, raw, readLayout, unsigned } from "@grib/codec-common/internal";
import { keysIn } from "@grib/codec-common/internal/keys";
import type { EditionKeys, SectionHead, StoredKey } from "@grib/codec-common/internal/keys";
import { grib1Code, grib1Flags } from "@grib/tables/grib1-codes";
import { outlineGrid } from "../grids";
import { isLayer } from "../meaning/levels";
import { OUTLINE_OCTETS, outlinePacking } from "../packings";
import { BITMAP_HEADER_OCTETS } from "../sections/frame";
import { LOCAL_START, localLayout } from "../sections/local";
import {
  decimalScaleAt,
  HAS_BITMAP,
  productDefinition,
  yearOf,
} from "../sections/product-definition";
import { expand } from "./expand";

const indicator = { identifier: ascii(4), totalLength: unsigned(3), editionNumber: unsigned(1) };
const bitmapHeader = {
  section3Length: unsigned(3),
  numberOfUnusedBitsAtEndOfSection3: unsigned(1),
  tableReference: unsigned(2),
};

const FLAG_TABLES = ["1", "7", "8", "11"];
const STRUCTURAL =
  /Length$|^(section1Flags|decimalScaleFactor|localDefinitionNumber|numberOfDirections|numberOfFrequencies|numberOfVerticalCoordinateValues|pvlLocation|dataRepresentationType|N[ijxy]?|pl|[JKM]|scanningMode|representation\w+)$/;

function productKeys(head: SectionHead): StoredKey[] {
  const local = localLayout(head.bytes, readLayout(productDefinition, head.bytes));
  const keys = [...keysIn(head, productDefinition), ...keysIn(head, local, LOCAL_START)];
  const last = keys[keys.length - 1];
  const used = Math.max(LOCAL_START, last.firstOctet + last.octets - 1);
  if (used >= head.bytes.length) return keys;
  return [...keys, ...keysIn(head, { otherLocalOctets: raw(head.bytes.length - used) }, used)];
}

function keysOf(head: SectionHead, product: Uint8Array): StoredKey[] {
  if (head.section === 0) return keysIn(head, indicator);
  if (head.section === 1) return productKeys(head);
  if (head.section === 2) return keysIn(head, outlineGrid(head.bytes).layout);
  if (head.section === 3) return keysIn(head, bitmapHeader);
  return keysIn(head, outlinePacking(head.bytes, decimalScaleAt(product, 0)).layout);
}

/** The keys of edition 1. */
export const editionKeys: EditionKeys = {
  headOctets: ({ section }) =>
    section === 3 ? BITMAP_HEADER_OCTETS : section === 4 ? OUTLINE_OCTETS : Infinity,
  list: (sections) => Promise.resolve(sections.flatMap((head) => keysOf(head, sections[1].bytes))),
  meaning({ key: { table = "" }, value }, lookup) {
    if (typeof value !== "number") return undefined;
    if (FLAG_TABLES.includes(table)) return grib1Flags(table, value).join("; ");
    return grib1Code(table, value, Number(lookup("centre")))?.meaning;
  },
  isStructural: ({ section, name }) => section === 0 || section > 2 || STRUCTURAL.test(name),
  expand,
  computed(lookup) {
    const number = (name: string) => Number(lookup(name));
    const year = yearOf(number("centuryOfReferenceTimeOfData"), number("yearOfCentury"));
    const level = number("level");
    const isPair = isLayer(number("indicatorOfTypeOfLevel"));
    return {
      year: Number.isNaN(year) ? null : year,
      dataDate: (year || 0) * 10_000 + number("month") * 100 + number("day"),
      topLevel: isPair ? level >> 8 : level,
      bottomLevel: isPair ? level & 0xff : level,
      bitmapPresent: number("section1Flags") & HAS_BITMAP ? 1 : 0,
      NV: lookup("numberOfVerticalCoordinateValues") ?? 0,
    };
  },
  perDegree: () => 1000,
};
