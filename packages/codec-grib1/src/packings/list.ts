import type { PackingType } from "@grib/codec-common";
import type { Packing } from "./packing";
import { simple } from "./simple";

/** Every packing that is read. */
export const packings: readonly Packing[] = [simple];

/** The packings of edition 1 that are read, and which of them are written too. */
export const packingTypes: readonly PackingType[] = packings;
