import { joinBytes } from "@grib/codec-common/internal";
import type { FieldValues } from "@grib/codec-common";
import type { Linear } from "@grib/codec-common/internal";
import { decodeBlock } from "@grib/kernels/ebcot";
import { checkImageSize } from "../image-size";
import { readCodestream } from "./codestream";
import type { Tile } from "./codestream";
import { damaged, unsupported } from "./markers";
import { readPackets } from "./packets";
import type { ReceivedBlock } from "./packets";
import type { Block } from "./structure";
import { inverseWavelet } from "./wavelet";

/** Coefficients are decoded in 32-bit integers, with a sign and a half. */
const MOST_PLANES = 30;
/** Table A.28. */
const [NOT_QUANTISED, DERIVED] = [0, 1];

let spare: WeakRef<Float64Array> | undefined;

/** Room for a tile. Fresh memory is slow to touch, so the last is reused until it is collected. */
function zeros(length: number): Float64Array {
  const last = spare?.deref();
  if (last && last.length >= length) return last.subarray(0, length).fill(0);
  const fresh = new Float64Array(length);
  spare = new WeakRef(fresh);
  return fresh;
}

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

/** Without a step, the transform is reversible and the coefficients are whole numbers. */
function placeBlock(doubled: Int32Array, block: Block, data: Float64Array, step?: number): void {
  const [width, height, columnStep] = [block.width | 0, block.height | 0, block.columnStep | 0];
  for (let y = 0, from = 0; y < height; y++) {
    let to = (block.start + y * block.rowStep) | 0;
    for (const end = from + width; from < end; from++, to += columnStep) {
      const value = doubled[from];
      data[to] = step === undefined ? (value + (value >>> 31)) >> 1 : (value * step) / 2;
    }
  }
}

function decodeTile(tile: Tile, depth: number): Float64Array {
  const { area, coding } = tile;
  const blocks = readPackets(tile);
  const data = zeros((area.right - area.left) * (area.bottom - area.top));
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
    placeBlock(doubled, received.block, data, coding.reversible ? undefined : quantisation.step);
  }
  inverseWavelet(data, area, coding);
  return data;
}

/** Rounds and limits samples, which only a lossy image needs, and scales them. */
function storeRow(
  samples: Float64Array,
  half: number,
  linear: Linear & { shift: number },
  output: FieldValues,
) {
  const { reference, scale, shift } = linear;
  for (let x = 0; x < output.length; x++) {
    const sample = Math.floor(samples[x] + 0.5);
    const limited = sample < -half ? -half : sample >= half ? half - 1 : sample;
    output[x] = reference + scale * (limited + shift);
  }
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
  const linear = {
    reference: field.reference,
    scale: field.scale,
    shift: size.depth & 0x80 ? 0 : half,
  };
  for (const tile of tiles) {
    const { left, top, right, bottom } = tile.area;
    const samples = decodeTile(tile, depth);
    for (let y = top; y < bottom; y++) {
      const start = (y - size.top) * width + left - size.left;
      const row = output.subarray(start, start + right - left);
      storeRow(samples.subarray((y - top) * (right - left)), half, linear, row);
    }
  }
}
