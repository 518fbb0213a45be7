import { joinBytes } from "@grib/codec-common/internal";
import type { FieldValues } from "@grib/codec-common";
import type { Linear } from "@grib/codec-common/internal";
import { decodeBlock, reversibleTile } from "@grib/kernels/ebcot";
import { checkImageSize } from "../image-size";
import { readCodestream } from "./codestream";
import type { Tile } from "./codestream";
import { floatTile } from "./float-tile";
import type { QuantisedTile } from "./float-tile";
import { damaged, unsupported } from "./markers";
import { readPackets } from "./packets";
import type { ReceivedBlock } from "./packets";
import { levelPlace } from "./wavelet";

/** Coefficients are decoded in 32-bit integers, with a sign and a half. */
const MOST_PLANES = 30;
/** The wavelet needs a few bits more than the samples, and its integers have 32. */
const MOST_INTEGER_DEPTH = 26;
/** Table A.28. */
const [NOT_QUANTISED, DERIVED] = [0, 1];

/** A subband's bit planes and step (annex E.1). */
function quantisationOf({ quantisation }: Tile, { band, block }: ReceivedBlock, depth: number) {
  const style = quantisation[0] & 31;
  const at = style === NOT_QUANTISED ? 1 + band : style === DERIVED ? 1 : 1 + 2 * band;
  if (at + (style === NOT_QUANTISED ? 1 : 2) > quantisation.length) {
    throw damaged("lacks the quantisation of a subband");
  }
  const finerLevels = style === DERIVED ? Math.max(0, Math.ceil(band / 3) - 1) : 0;
  const exponent = (quantisation[at] >> 3) - finerLevels;
  const mantissa =
    style === NOT_QUANTISED ? 0 : ((quantisation[at] & 7) << 8) | quantisation[at + 1];
  const gain = (block.orientation & 1) + (block.orientation >> 1);
  return {
    planes: (quantisation[0] >> 5) + exponent - 1,
    step: 2 ** (depth + gain - exponent) * (1 + mantissa / 2048),
  };
}

function decodeTile(tile: Tile, depth: number): QuantisedTile {
  const { area, coding } = tile;
  const blocks = readPackets(tile);
  const samples = (area.right - area.left) * (area.bottom - area.top);
  const data: QuantisedTile =
    (coding.reversible && depth <= MOST_INTEGER_DEPTH && reversibleTile(samples)) ||
    floatTile(samples, Boolean(coding.reversible));
  for (const received of blocks) {
    const quantisation = quantisationOf(tile, received, depth);
    const planes = quantisation.planes - received.zeroPlanes;
    if (received.passes > 3 * planes - 2) throw damaged("has a block with too many passes");
    if (planes > MOST_PLANES) throw unsupported(`coefficients of over ${MOST_PLANES} bits`);
    const segments = received.segments.map(({ passes, pieces }) => ({
      passes,
      bytes: pieces.length === 1 ? pieces[0] : joinBytes(pieces),
    }));
    // A spread would give each block a shape of its own, which undoes the engine's compiling.
    const { width, height, orientation } = received.block;
    const style = coding.blockStyle;
    const doubled = decodeBlock({ width, height, orientation, planes, style, segments });
    data.place(doubled, received.block, quantisation.step);
  }
  for (let level = coding.levels - 1; level >= 0; level--)
    data.undoLevel(...levelPlace(area, level));
  return data;
}

/** Fills `output` from a JPEG 2000 image of codes (ITU-T T.800) with one component. */
export function decodeJpeg2000(
  bytes: Uint8Array,
  field: Linear & { readonly points: number },
  output: FieldValues,
): void {
  const { size, tiles } = readCodestream(bytes);
  const width = size.right - size.left;
  checkImageSize({ width, height: size.bottom - size.top }, output.length, field.points);
  const depth = (size.depth & 0x7f) + 1;
  const half = 2 ** (depth - 1);
  const scaling = {
    reference: field.reference,
    scale: field.scale,
    shift: size.depth & 0x80 ? 0 : half,
    half,
  };
  for (const tile of tiles) {
    const { left, top, right, bottom } = tile.area;
    const samples = decodeTile(tile, depth);
    for (let y = top; y < bottom; y++) {
      const start = (y - size.top) * width + left - size.left;
      const row = output.subarray(start, start + right - left);
      samples.store((y - top) * (right - left), scaling, row);
    }
  }
}
