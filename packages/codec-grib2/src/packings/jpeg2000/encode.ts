import { joinBytes, bitsFor, writeLayout } from "@grib/codec-common/internal";
import { encodeBlock } from "@grib/kernels/ebcot";
import type { CodedBlock } from "@grib/kernels/ebcot";
import type { ImageSize } from "../image-size";
import { codingLayout, MARKER, orderLayout, sizeLayout, tilePartLayout } from "./markers";
import { PASS_FIELDS } from "./packets";
import { precinctsOf } from "./structure";
import type { Block, BlockGrid, Coding } from "./structure";
import { TagTree } from "./tag-tree";
import { forwardWavelet } from "./wavelet";

/** What other GRIB writers use: five levels of the 5/3 wavelet, in blocks of 64 × 64. */
const CODING: Coding = {
  levels: 5,
  blockWidth: 4,
  blockHeight: 4,
  blockStyle: 0,
  reversible: 1,
  precincts: [],
};

type CodedGrid = BlockGrid & { readonly coded: readonly CodedBlock[] };

class HeaderWriter {
  private readonly bytes: number[] = [];
  private free = 0;

  /** A byte after 0xff has only seven bits. */
  readonly bit = (bit: boolean): boolean => {
    if (this.free === 0) {
      this.free = this.bytes.at(-1) === 0xff ? 7 : 8;
      this.bytes.push(0);
    }
    this.bytes[this.bytes.length - 1] |= Number(bit) << --this.free;
    return bit;
  };

  bits(value: number, width: number): void {
    for (let i = width - 1; i >= 0; i--) this.bit(((value >> i) & 1) === 1);
  }

  finish(): Uint8Array {
    return Uint8Array.from(this.bytes.at(-1) === 0xff ? [...this.bytes, 0] : this.bytes);
  }
}

function writeLengths(header: HeaderWriter, passes: number, length: number): void {
  let left = passes - 1;
  for (const width of PASS_FIELDS) {
    header.bits(Math.min(left, 2 ** width - 1), width);
    if ((left -= 2 ** width - 1) < 0) break;
  }
  let width = 3 + bitsFor(passes) - 1;
  for (; header.bit(width < bitsFor(length));) width++;
  header.bits(length, width);
}

/** The one layer of a precinct. `planes` has the bit planes of each subband. */
function writePacket(grids: readonly CodedGrid[], planes: readonly number[]): Uint8Array[] {
  const header = new HeaderWriter();
  const bodies: Uint8Array[] = [];
  header.bit(true);
  for (const grid of grids) {
    const inclusion = new TagTree(
      grid,
      grid.coded.map((block) => (block.planes > 0 ? 0 : 1)),
    );
    const zeroPlanes = new TagTree(
      grid,
      grid.coded.map((block) => planes[grid.band] - block.planes),
    );
    grid.coded.forEach(({ segments }, index) => {
      inclusion.code(index, 1, header.bit);
      for (const { passes, bytes } of segments) {
        zeroPlanes.code(index, Infinity, header.bit);
        writeLengths(header, passes, bytes.length);
        bodies.push(bytes);
      }
    });
  }
  return [header.finish(), ...bodies];
}

function codeBlock(data: Float64Array, block: Block): CodedBlock {
  const { width, height, start, columnStep, rowStep } = block;
  const coefficients = new Int32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      coefficients[y * width + x] = data[start + y * rowStep + x * columnStep];
    }
  }
  return encodeBlock(coefficients, block);
}

const wordOf = (value: number) => Uint8Array.of(value >> 8, value);

function segment(marker: number, ...parts: Uint8Array[]): Uint8Array {
  const body = joinBytes(parts);
  return joinBytes([wordOf(marker), wordOf(body.length + 2), body]);
}

function sizeSegment({ width, height }: ImageSize, bits: number): Uint8Array {
  const image = { left: 0, top: 0, right: width, bottom: height };
  const tiles = { tileLeft: 0, tileTop: 0, tileWidth: width, tileHeight: height };
  const component = { components: 1, depth: bits - 1, columnStep: 1, rowStep: 1 };
  const values = { capabilities: 0, ...image, ...tiles, ...component };
  return segment(MARKER.SIZ, writeLayout(sizeLayout, values));
}

/** A lossless JPEG 2000 codestream of one tile and one layer. */
export function encodeJpeg2000(
  codes: ArrayLike<number>,
  bits: number,
  size: ImageSize,
): Uint8Array {
  const area = { left: 0, top: 0, right: size.width, bottom: size.height };
  const half = 2 ** (bits - 1);
  const data = new Float64Array(codes).map((code) => code - half);
  forwardWavelet(data, area, CODING.levels);
  const precincts = Array.from(precinctsOf(area, CODING), ({ grids }) =>
    grids.map((grid) => ({ ...grid, coded: grid.blocks.map((block) => codeBlock(data, block)) })),
  );

  // Each high-pass filter adds a bit, and guard bits hold whatever else the transform adds.
  const exponents = Array.from({ length: 3 * CODING.levels + 1 }, (_, band) =>
    band === 0 ? bits : bits + (band % 3 === 0 ? 2 : 1),
  );
  let guardBits = 2;
  for (const { band, coded } of precincts.flat()) {
    for (const block of coded) guardBits = Math.max(guardBits, block.planes - exponents[band] + 1);
  }
  const planes = exponents.map((exponent) => guardBits + exponent - 1);
  const packets = joinBytes(precincts.flatMap((grids) => writePacket(grids, planes)));

  const order = { style: 0, progression: 0, layers: 1, colourTransform: 0 };
  const tilePart = { tile: 0, length: 14 + packets.length, part: 0, parts: 1 };
  return joinBytes([
    wordOf(MARKER.SOC),
    sizeSegment(size, bits),
    segment(MARKER.COD, writeLayout(orderLayout, order), writeLayout(codingLayout(false), CODING)),
    segment(MARKER.QCD, Uint8Array.of(guardBits << 5, ...exponents.map((value) => value << 3))),
    segment(MARKER.SOT, writeLayout(tilePartLayout, tilePart)),
    wordOf(MARKER.SOD),
    packets,
    wordOf(MARKER.EOC),
  ]);
}
