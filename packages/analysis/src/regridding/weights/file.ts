import { size } from "@grib/array";
import { GribError, option } from "@grib/errors";
import type { SparseMatrix } from "@grib/kernels/weights";
import { checksum } from "./fingerprint";
import { rowCount } from "./sparse";
import type { SparseWeights } from "./sparse";

// The layout is described in docs/regridding.md.
const MAGIC = "GRIBWGTS";
const VERSION = 1;
const HEADER = 16;
const CHECKSUM = 16;

/** Weights, with the fingerprints of their grids and the way in which they were made. */
export interface StoredWeights {
  readonly source: string;
  readonly target: string;
  readonly method: string;
  readonly weights: Omit<SparseWeights, "slopes">;
  /** The matrices of second-order weights. Their grid is not stored. */
  readonly slopes?: readonly SparseMatrix[];
}

/** The sizes of a matrix: rows, columns and entries. */
type Sizes = readonly [number, number, number];

interface Listing
  extends
    Omit<StoredWeights, "weights" | "slopes">,
    Pick<SparseWeights, "sourceShape" | "targetShape"> {
  readonly factors: readonly Sizes[];
  /** The means, then the shares; or nothing. */
  readonly poles: readonly Sizes[];
  /** Of second-order weights: the eastward, then the northward. */
  readonly slopes?: readonly Sizes[];
}

const sizesOf = (matrix: SparseMatrix): Sizes => [
  rowCount(matrix),
  matrix.columns,
  matrix.indices.length,
];
const poleMatrices = ({ poles }: SparseWeights) => (poles ? [poles.means, poles.shares] : []);

/** The bytes of a weights file. */
export function encodeWeights(entries: readonly StoredWeights[]): Uint8Array {
  const listings = entries.map(({ source, target, method, weights, slopes }): Listing => {
    const { sourceShape, targetShape } = weights;
    const [factors, poles] = [weights.factors.map(sizesOf), poleMatrices(weights).map(sizesOf)];
    return {
      source,
      target,
      method,
      sourceShape,
      targetShape,
      factors,
      poles,
      slopes: slopes?.map(sizesOf),
    };
  });
  const encoder = new TextEncoder();
  const listing = encoder.encode(JSON.stringify(listings));
  const parts = [
    encoder.encode(MAGIC),
    Uint32Array.of(VERSION, listing.length),
    listing,
    ...entries
      .flatMap(({ weights, slopes = [] }) => [
        ...weights.factors,
        ...poleMatrices(weights),
        ...slopes,
      ])
      .flatMap(({ starts, indices, weights }) => [starts, indices, weights]),
  ];
  parts.push(encoder.encode(checksum(parts)));
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.byteLength, 0));
  let at = 0;
  for (const { buffer, byteOffset, byteLength } of parts) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), at);
    at += byteLength;
  }
  return bytes;
}

function isSound(
  { sourceShape, targetShape, factors, poles }: SparseWeights,
  slopes: readonly SparseMatrix[],
): boolean {
  const isWhole = ({ columns, starts, indices }: SparseMatrix): boolean =>
    starts.at(-1) === indices.length &&
    starts.every((start, row) => row === 0 || start >= starts[row - 1]) &&
    indices.every((column) => column < columns);
  return (
    size(factors.map(({ columns }) => columns)) === size(sourceShape) &&
    size(factors.map(rowCount)) === size(targetShape) &&
    (slopes.length === 0 || (slopes.length === 2 && factors.length === 1)) &&
    slopes.every(
      (each) => each.columns === size(sourceShape) && rowCount(each) === size(targetShape),
    ) &&
    [...factors, ...(poles ? [poles.means, poles.shares] : []), ...slopes].every(isWhole)
  );
}

function readEntries(body: Uint8Array, listingLength: number): StoredWeights[] {
  let at = HEADER;
  function take(length: number): ArrayBuffer {
    if (!(length >= 0 && at + length <= body.length)) throw new RangeError("past the end");
    return new Uint8Array(body.subarray(at, (at += length))).buffer;
  }
  const matrix = ([rows, columns, entries]: Sizes): SparseMatrix => ({
    columns,
    starts: new Uint32Array(take(4 * (rows + 1))),
    indices: new Uint32Array(take(4 * entries)),
    weights: new Float64Array(take(8 * entries)),
  });
  const listings = JSON.parse(new TextDecoder().decode(take(listingLength))) as Listing[];
  return listings.map(({ source, target, method, sourceShape, targetShape, ...sizes }) => {
    const factors = sizes.factors.map(matrix);
    const [means, shares] = sizes.poles.map(matrix);
    const slopes = sizes.slopes?.map(matrix) ?? [];
    const weights = {
      sourceShape,
      targetShape,
      factors,
      ...(shares && { poles: { means, shares } }),
    };
    if (!isSound(weights, slopes)) throw new RangeError("a matrix does not fit its grids");
    return { source, target, method, weights, ...(slopes.length > 0 && { slopes }) };
  });
}

/** The weights in a file. */
export function decodeWeights(bytes: Uint8Array): StoredWeights[] {
  const text = (start: number, stop?: number): string =>
    new TextDecoder().decode(bytes.subarray(start, stop));
  if (bytes.length < HEADER || text(0, MAGIC.length) !== MAGIC) {
    throw new GribError(
      "unknown-format",
      `the file given as ${option("weights")} is not a file of @grib's regridding weights`,
    );
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const version = view.getUint32(8, true);
  if (version !== VERSION) {
    throw new GribError(
      "unsupported",
      `the weights (${option("weights")}) have format version ${version}; only ${VERSION} is known`,
    );
  }
  const body = bytes.subarray(0, -CHECKSUM);
  const damaged = `the weights (${option("weights")}) are damaged or cut short; make them again`;
  if (checksum([body]) !== text(-CHECKSUM)) throw new GribError("damaged", damaged);
  try {
    return readEntries(body, view.getUint32(12, true));
  } catch (cause) {
    throw new GribError("damaged", damaged, { cause });
  }
}
