import { repeat, unsigned } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";

/** The markers of ITU-T T.800, annex A. */
export const MARKER = {
  SOC: 0xff4f,
  SIZ: 0xff51,
  COD: 0xff52,
  COC: 0xff53,
  QCD: 0xff5c,
  QCC: 0xff5d,
  RGN: 0xff5e,
  POC: 0xff5f,
  PPM: 0xff60,
  PPT: 0xff61,
  SOT: 0xff90,
  SOP: 0xff91,
  EPH: 0xff92,
  SOD: 0xff93,
  EOC: 0xffd9,
} as const;

/** SIZ, as far as the first component. */
export const sizeLayout = {
  capabilities: unsigned(2),
  right: unsigned(4),
  bottom: unsigned(4),
  left: unsigned(4),
  top: unsigned(4),
  tileWidth: unsigned(4),
  tileHeight: unsigned(4),
  tileLeft: unsigned(4),
  tileTop: unsigned(4),
  components: unsigned(2),
  /** The bits of a sample less one, plus 128 where it is signed. */
  depth: unsigned(1),
  columnStep: unsigned(1),
  rowStep: unsigned(1),
};

/** The start of COD. */
export const orderLayout = {
  /** Bit 0 says that precinct sizes are given. */
  style: unsigned(1),
  progression: unsigned(1),
  layers: unsigned(2),
  colourTransform: unsigned(1),
};

/** The rest of COD or COC. */
export function codingLayout(hasPrecincts: boolean): typeof CODING & typeof PRECINCTS {
  return hasPrecincts
    ? { ...CODING, ...PRECINCTS }
    : { ...CODING, precincts: repeat(() => 0, SIZES) };
}

const CODING = {
  levels: unsigned(1),
  /** Both are powers of two, less 2. */
  blockWidth: unsigned(1),
  blockHeight: unsigned(1),
  blockStyle: unsigned(1),
  /** 1 for the 5/3 wavelet, 0 for the 9/7. */
  reversible: unsigned(1),
};
/** Powers of two: the width's in the low half, and the height's in the high. */
const SIZES = { sizes: unsigned(1) };
const PRECINCTS = { precincts: repeat(({ levels }) => Number(levels) + 1, SIZES) };

/** SOT. */
export const tilePartLayout = {
  tile: unsigned(2),
  /** From the marker. 0 reaches to the end of the image. */
  length: unsigned(4),
  part: unsigned(1),
  parts: unsigned(1),
};

/** The error for an image that breaks the standard. */
export function damaged(reason: string): GribError {
  return new GribError("damaged", `the JPEG 2000 image ${reason}`);
}

/** The error for a valid image with a feature that no GRIB writer is known to use. */
export function unsupported(feature: string): GribError {
  return new GribError("unsupported", `JPEG 2000 with ${feature} is not supported`);
}
