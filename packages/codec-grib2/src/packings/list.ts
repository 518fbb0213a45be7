import type { PackingType } from "@grib/codec-common";
import { ccsds } from "./ccsds";
import { complex, spatialDifferencing } from "./complex";
import { ieee } from "./ieee";
import { jpeg2000 } from "./jpeg2000";
import { logarithm } from "./logarithm";
import type { Packing } from "./packing";
import { png } from "./png";
import { runLength } from "./run-length";
import { secondOrder } from "./second-order";
import { simple } from "./simple";
import { spectralComplex, spectralSimple } from "./spectral";

/** NCEP's local number for a template, from before the WMO adopted it. */
function earlyNumber(packing: Packing, template: number): Packing {
  const description = `Template 5.${packing.template} under its earlier, local number`;
  return { ...packing, template, description, written: undefined };
}

/** Every template that is read. */
export const packings: readonly Packing[] = [
  simple,
  complex,
  spatialDifferencing,
  ieee,
  jpeg2000,
  png,
  ccsds,
  spectralSimple,
  spectralComplex,
  logarithm,
  runLength,
  earlyNumber(jpeg2000, 40000),
  earlyNumber(png, 40010),
  secondOrder,
];

/** The packings of edition 2 that are read, and which of them are written too. */
export const packingTypes: readonly PackingType[] = packings;

/** The packing of a data representation template, where we read it. */
export function findPacking(template: number): Packing | undefined {
  return packings.find((packing) => packing.template === template);
}
