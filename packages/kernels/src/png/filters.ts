import { GribError } from "@grib/errors";
import { binary } from "../generated/png-filters";
import { instanceMaker, reserve, type KernelMemory } from "../webassembly";

/** The size of an image's rows and pixels, in whole bytes. */
export interface Raster {
  readonly rows: number;
  readonly rowBytes: number;
  readonly pixelBytes: number;
}

const [NONE, SUB, UP, AVERAGE, PAETH] = [0, 1, 2, 3, 4];
/** More than the kernel reads and writes past the end of a row. */
const OVERRUN_BYTES = 16;

/** The function of assembly/png-filters.ts, which documents it. */
interface FilterKernel extends KernelMemory {
  unfilterRow(...row: number[]): void;
}

const makeKernel = /* @__PURE__ */ instanceMaker<FilterKernel>(binary);
let kernel: FilterKernel | undefined;

function unknownFilter(filter: number): GribError {
  return new GribError("damaged", `a row of the PNG image has the unknown filter ${filter}`);
}

/** Whichever neighbour is nearest to left + above − corner, found without a branch. */
function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  const cornerWins = (fromCorner - fromAbove) >> 31;
  const other = above ^ ((above ^ corner) & cornerWins);
  const fromOther = fromAbove ^ ((fromAbove ^ fromCorner) & cornerWins);
  return left ^ ((left ^ other) & ((fromOther - fromLeft) >> 31));
}

/** Undoes one row's filter in place. Each byte of a pixel is a series of its own. */
function unfilterRow(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const { length } = row;
  for (let first = 0; first < step; first++) {
    let left = 0;
    let corner = 0;
    if (filter === SUB) {
      for (let i = first; i < length; i += step) row[i] = left = (row[i] + left) & 255;
    } else if (filter === UP) {
      for (let i = first; i < length; i += step) row[i] += above[i];
    } else if (filter === AVERAGE) {
      for (let i = first; i < length; i += step) {
        row[i] = left = (row[i] + ((left + above[i]) >> 1)) & 255;
      }
    } else if (filter === PAETH) {
      for (let i = first; i < length; i += step) {
        row[i] = left = (row[i] + paeth(left, above[i], corner)) & 255;
        corner = above[i];
      }
    } else if (filter !== NONE) {
      throw unknownFilter(filter);
    }
  }
}

/** Turns filtered rows into plain ones, in place, without the byte that names each one's filter. */
export function unfilterRows(bytes: Uint8Array, raster: Raster): Uint8Array {
  kernel ??= makeKernel();
  if (!kernel) return plainUnfilter(bytes, raster);
  const { rows, rowBytes, pixelBytes } = raster;
  const gap = rowBytes + OVERRUN_BYTES;
  const memory = new Uint8Array(reserve(kernel, 3 * gap), 0, 3 * gap).fill(0);
  let [above, target] = [gap, 2 * gap];
  for (let y = 0; y < rows; y++) {
    const start = y * (rowBytes + 1);
    if (bytes[start] > PAETH) throw unknownFilter(bytes[start]);
    memory.set(bytes.subarray(start + 1, start + 1 + rowBytes));
    kernel.unfilterRow(bytes[start], 0, above, target, rowBytes, pixelBytes);
    bytes.set(memory.subarray(target, target + rowBytes), y * rowBytes);
    [above, target] = [target, above];
  }
  return new Uint8Array(bytes.buffer, bytes.byteOffset, rows * rowBytes);
}

/** `unfilterRows` without WebAssembly. */
export function plainUnfilter(
  bytes: Uint8Array,
  { rows, rowBytes, pixelBytes }: Raster,
): Uint8Array {
  // One kind of array keeps the loops quick, where Node's zlib gives a Buffer.
  const image = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  let above: Uint8Array = new Uint8Array(rowBytes);
  for (let y = 0; y < rows; y++) {
    const start = y * (rowBytes + 1);
    const filter = image[start];
    image.copyWithin(y * rowBytes, start + 1, start + 1 + rowBytes);
    const row = image.subarray(y * rowBytes, (y + 1) * rowBytes);
    unfilterRow(filter, row, above, pixelBytes);
    above = row;
  }
  return image.subarray(0, rows * rowBytes);
}

/** Filters every row with Paeth's predictor, which suits smooth fields. */
export function filterRows(image: Uint8Array, { rows, rowBytes, pixelBytes }: Raster): Uint8Array {
  const filtered = new Uint8Array(rows * (rowBytes + 1));
  for (let y = 0, from = 0, to = 0; y < rows; y++) {
    filtered[to++] = PAETH;
    for (let x = 0; x < rowBytes; x++, from++) {
      const left = x < pixelBytes ? 0 : image[from - pixelBytes];
      const above = y === 0 ? 0 : image[from - rowBytes];
      const corner = x < pixelBytes || y === 0 ? 0 : image[from - rowBytes - pixelBytes];
      filtered[to++] = image[from] - paeth(left, above, corner);
    }
  }
  return filtered;
}
