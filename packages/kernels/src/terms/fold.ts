import { floatWorkspace, foldValues } from "../floats/fold";
import { foldTermsPlainly } from "./fallback";
import type { Floats, Operand, SampleBlock, Term } from "./term";

/** The folds, in the order in which the kernel numbers them. */
const FOLDS = ["weight", "sum", "product", "magnitude", "within", "minimum", "maximum", "first"];
const SIMPLE = ["sum", "weight", "minimum", "maximum"] as const;
const SQUARE = FOLDS.length;

// A strip is what is copied to the kernel at a time. It stays in the second-level cache.
const STRIP_POINTS = 2048;
const STRIP_FIELDS = 32;
const STRIP_ROWS = 16;
const STRIP_SAMPLES = 2048;
const MOST_TERMS = 128;
/** With fewer points or values than these, the kernel's lanes or its set-up are wasted. */
const FEWEST_POINTS = 3;
const FEWEST_VALUES = 128;

// Addresses. Lines of a strip are a little longer than a power of two, to fall in different sets
// of the cache. The first 64 kB belong to `foldValues`.
const LINE_PADDING = 16;
const TABLE_BYTES = STRIP_SAMPLES * 8 + 64;
const RESULT_BYTES = STRIP_POINTS * 8 + 64;
const STRIP_BYTES = STRIP_FIELDS * (STRIP_POINTS + LINE_PADDING) * 8;
const PANEL = 2 ** 16;
const OTHER_PANEL = PANEL + 256 * 64;
const TERMS = OTHER_PANEL + 256 * 64;
const ZEROS = TERMS + MOST_TERMS * 64;
const ONES = ZEROS + TABLE_BYTES;
const WEIGHTS = ONES + TABLE_BYTES;
const INDICES = WEIGHTS + TABLE_BYTES;
const OFFSETS = INDICES + TABLE_BYTES;
const VALUES = OFFSETS + TABLE_BYTES;
const OTHERS = VALUES + STRIP_BYTES;
const RESULTS = OTHERS + STRIP_BYTES;

function createWorkspace() {
  const kernel = floatWorkspace()?.kernel;
  if (!kernel) return undefined;
  const { buffer } = kernel.memory;
  const float64 = new Float64Array(buffer).fill(1, ONES / 8, WEIGHTS / 8);
  return { kernel, float64, float32: new Float32Array(buffer), int32: new Int32Array(buffer) };
}

type Workspace = NonNullable<ReturnType<typeof createWorkspace>>;

let shared: Workspace | undefined;

const resultsOf = (term: number): number => RESULTS + term * RESULT_BYTES;
const panelOf = (operand?: Operand): number => (operand?.other ? OTHER_PANEL : PANEL);
const shiftsOf = (operand?: Operand): number =>
  operand?.less === undefined ? ZEROS : resultsOf(operand.less);

/** Writes the terms as the kernel's class `Term` lays them out. */
function writeTerms(
  { int32, float64 }: Workspace,
  terms: readonly Term[],
  block: SampleBlock,
): void {
  const byIndex = block.positions !== undefined;
  let isUnit = true;
  for (let sample = block.from; isUnit && sample < block.to; sample++) {
    isUnit = block.weights[sample] === 1;
  }
  terms.forEach(({ fold, power = 1, x, y, range }, k) => {
    const isSquare = fold === "product" && panelOf(x) === panelOf(y) && x?.less === y?.less;
    const isOfPositions = byIndex && x?.other && (fold === "sum" || isSquare);
    const at = (TERMS + 64 * k) / 4;
    int32[at] = isSquare ? SQUARE : FOLDS.indexOf(fold);
    int32[at + 1] = resultsOf(k);
    int32[at + 2] = power > 0 ? WEIGHTS : ONES;
    int32[at + 3] = power > 1 ? WEIGHTS : ONES;
    int32[at + 4] = panelOf(x);
    int32[at + 5] = shiftsOf(x);
    int32[at + 6] = panelOf(y);
    int32[at + 7] = shiftsOf(y);
    int32[at + 8] =
      (fold === "weight" || isOfPositions ? 1 : 0) + (isUnit || power === 0 ? 2 ** 16 : 0);
    if (range) float64.set(range, at / 2 + 5);
  });
}

/** Some of a block's samples and points. */
interface Strip {
  readonly from: number;
  readonly to: number;
  readonly point: number;
  readonly points: number;
}

/** The values from one line of a strip to the next. A line is a field's points or a row's samples. */
function lineLength({ pointStride }: SampleBlock): number {
  return (pointStride === 1 ? STRIP_POINTS : STRIP_SAMPLES) + LINE_PADDING;
}

function copyStrip(
  space: Workspace,
  block: SampleBlock,
  { from, to, point, points }: Strip,
  { source, address }: { readonly source: Floats; readonly address: number },
): void {
  const { indices, origin, sampleStride, pointStride } = block;
  const size = block.values.BYTES_PER_ELEMENT;
  const target = size === 4 ? space.float32 : space.float64;
  const [lines, length] =
    pointStride === 1 ? [to - from, points] : [points, indices[to - 1] + 1 - indices[from]];
  for (let line = 0; line < lines; line++) {
    const start =
      pointStride === 1
        ? origin + indices[from + line] * sampleStride + point
        : origin + indices[from] + (point + line) * pointStride;
    target.set(source.subarray(start, start + length), address / size + line * lineLength(block));
  }
}

/** Writes the tables of as many samples from `from` on as fit a strip, and says where they end. */
function writeSamples(space: Workspace, block: SampleBlock, from: number): number {
  const { indices, weights, positions, pointStride } = block;
  const size = block.values.BYTES_PER_ELEMENT;
  let to = Math.min(block.to, from + (pointStride === 1 ? STRIP_FIELDS : STRIP_SAMPLES));
  if (pointStride === 1) {
    for (let line = 0; line < to - from; line++) {
      space.int32[OFFSETS / 4 + line] = line * lineLength(block) * size;
    }
  } else {
    while (indices[to - 1] - indices[from] >= STRIP_SAMPLES) to = (from + to + 1) >>> 1;
    space.float64.set(indices.subarray(from, to), INDICES / 8);
    space.kernel.indexOffsets(INDICES, to - from, size, OFFSETS);
  }
  space.float64.set(weights.subarray(from, to), WEIGHTS / 8);
  for (let sample = from; positions && sample < to; sample++) {
    space.float64[OTHERS / 8 + sample - from] = positions[indices[sample]];
  }
  return to;
}

function suitsKernel(block: SampleBlock): boolean {
  const { values, others, indices, from, to, points, pointStride } = block;
  if (block.pointWeights || (others && others.BYTES_PER_ELEMENT > values.BYTES_PER_ELEMENT)) {
    return false;
  }
  const isSparse = pointStride !== 1 && indices[to - 1] - indices[from] > 16 * (to - from);
  const fewest = pointStride === 1 ? 8 * FEWEST_POINTS : FEWEST_POINTS;
  return points >= fewest && points * (to - from) >= FEWEST_VALUES && !isSparse;
}

/** With so few fields, widening them into panels costs more than a pass for each term. */
const FEW_FIELDS = 2;

/** Folds a few fields into simple terms, one pass for each. Undefined if the block does not suit. */
function foldFields(
  block: SampleBlock,
  terms: readonly Term[],
  results: readonly Float64Array[],
): boolean | undefined {
  const { values, indices, weights, from, to, origin, sampleStride, points, first } = block;
  if (block.pointStride !== 1 || to - from > FEW_FIELDS) return undefined;
  const folds = terms.map(({ fold, x }) => !x && SIMPLE.find((simple) => simple === fold));
  if (!folds.every(Boolean)) return undefined;
  let complete: boolean | undefined;
  for (let sample = from; sample < to; sample++) {
    const start = origin + indices[sample] * sampleStride;
    const field = values.subarray(start, start + points);
    const own = weights[sample];
    folds.forEach((fold, k) => {
      const weight = [1, own, own * own][terms[k].power ?? 1];
      if (!fold || weight === 0) return;
      const target = results[k].subarray(first, first + points);
      complete = foldValues(field, { fold, weight }, target) && complete !== false;
    });
    if (own * own === 0) complete = !field.some(Number.isNaN) && complete !== false;
  }
  return complete;
}

/**
 * Folds samples into the running results of some terms, skipping NaN. Each point takes its samples
 * in order, so its results do not depend on how they are cut into blocks. Returns whether every
 * value was valid.
 */
export function foldTerms(
  block: SampleBlock,
  terms: readonly Term[],
  results: readonly Float64Array[],
): boolean {
  const space = suitsKernel(block) && terms.length <= MOST_TERMS && (shared ??= createWorkspace());
  if (!space) return foldTermsPlainly(block, terms, results);
  const ofFields = foldFields(block, terms, results);
  if (ofFields !== undefined) return ofFields;
  const { values, positions, pointStride, first } = block;
  const others = positions ? undefined : block.others;
  const size = values.BYTES_PER_ELEMENT;
  const second = positions ? 1 : others ? 2 : 0;
  const [most, step] = pointStride === 1 ? [STRIP_POINTS, 1] : [STRIP_ROWS, lineLength(block)];
  writeTerms(space, terms, block);
  let complete = true;
  for (let from = block.from, to: number; from < block.to; from = to) {
    to = writeSamples(space, block, from);
    for (let point = 0; point < block.points; point += most) {
      const points = Math.min(most, block.points - point);
      const strip = { from, to, point, points };
      copyStrip(space, block, strip, { source: values, address: VALUES });
      if (others) copyStrip(space, block, strip, { source: others, address: OTHERS });
      for (let k = 0; k < terms.length; k++) {
        const own = results[k].subarray(first + point, first + point + points);
        space.float64.set(own, resultsOf(k) / 8);
      }
      // prettier-ignore
      const gaps = space.kernel.foldStrip(
        TERMS, terms.length, size, VALUES, second, OTHERS, OFFSETS, to - from, step * size, points, PANEL,
      );
      if (gaps) complete = false;
      for (let k = 0; k < terms.length; k++) {
        const at = resultsOf(k) / 8;
        results[k].set(space.float64.subarray(at, at + points), first + point);
      }
    }
  }
  return complete;
}
