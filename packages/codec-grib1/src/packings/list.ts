import type { PackingType } from "@grib/codec-common";
import { ieee } from "./ieee";
import type { Packing } from "./packing";
import { secondOrder, secondOrderExtended } from "./second-order";
import { simple } from "./simple";
import { spectralComplex, spectralSimple } from "./spectral";

/** Every packing that is read. */
export const packings: readonly Packing[] = [
  simple,
  secondOrder,
  secondOrderExtended,
  ieee,
  spectralSimple,
  spectralComplex,
];

/** The packings of edition 1 that are read, and which of them are written too. */
export const packingTypes: readonly PackingType[] = packings;
