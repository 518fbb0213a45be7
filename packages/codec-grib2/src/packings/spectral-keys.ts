import type { ValuesOf } from "@grib/codec-common/internal";
import { signed, unsigned } from "@grib/codec-common/internal";
import { scalingKeys } from "./packing";

/** The keys of template 5.51. */
export type SpectralKeys = ValuesOf<typeof complexLayout>;

/** The octets of template 5.51. */
export const complexLayout = {
  ...scalingKeys,
  /** The Laplacian operator, in millionths. */
  laplacianScalingFactor: signed(4),
  JS: unsigned(2),
  KS: unsigned(2),
  MS: unsigned(2),
  TS: unsigned(4),
  unpackedSubsetPrecision: unsigned(1, "5.7"),
};
