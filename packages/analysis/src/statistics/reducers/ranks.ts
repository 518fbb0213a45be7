/** Puts the value of rank `k` at `k`, with none greater before it and none less after (Hoare). */
function select(values: Float64Array, k: number): number {
  let [low, high] = [0, values.length - 1];
  for (let rounds = 0; low < high; rounds++) {
    // Data that defeats the choice of pivot would otherwise take quadratic time.
    if (rounds > 64) return values.subarray(low, high + 1).sort()[k - low];
    const pivot = values[k];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < k) low = i;
    if (k < i) high = j;
  }
  return values[k];
}

function between(low: number, high: number, part: number): number {
  return low === high || part === 0 ? low : low + (high - low) * part;
}

/** A rank that is whole but for rounding, made whole. */
const snapped = (rank: number): number =>
  Math.abs(rank - Math.round(rank)) < 1e-9 ? Math.round(rank) : rank;

function halfToEven(rank: number): number {
  return rank % 1 === 0.5 ? 2 * Math.round(rank / 2) : Math.round(rank);
}

/** The rank, from 0, of the fraction `q` of `n` values. Hyndman and Fan (1996), by NumPy's names. */
export const RANKS: Readonly<Record<PercentileMethod, (n: number, q: number) => number>> = {
  linear: (n, q) => (n - 1) * q,
  lower: (n, q) => Math.floor(snapped((n - 1) * q)),
  higher: (n, q) => Math.ceil(snapped((n - 1) * q)),
  nearest: (n, q) => halfToEven((n - 1) * q),
  midpoint: (n, q) => (Math.floor(snapped((n - 1) * q)) + Math.ceil(snapped((n - 1) * q))) / 2,
  inverted_cdf: (n, q) => Math.ceil(snapped(n * q)) - 1,
  hazen: (n, q) => n * q - 0.5,
  weibull: (n, q) => (n + 1) * q - 1,
  median_unbiased: (n, q) => (n + 1 / 3) * q - 2 / 3,
};

/** How a percentile is placed among the ranks. The names and meanings are NumPy's. */
export type PercentileMethod =
  | "linear"
  | "lower"
  | "higher"
  | "nearest"
  | "midpoint"
  | "inverted_cdf"
  | "hazen"
  | "weibull"
  | "median_unbiased";

/** The quantile `q`, from 0 to 1, of values that it may reorder. */
export function quantile(values: Float64Array, q: number, method: PercentileMethod): number {
  const rank = Math.max(0, Math.min(values.length - 1, RANKS[method](values.length, q)));
  const k = Math.floor(rank);
  const low = select(values, k);
  if (rank === k) return low;
  let high = Infinity;
  for (let i = k + 1; i < values.length; i++) if (values[i] < high) high = values[i];
  return between(low, high, rank - k);
}

/**
 * Quantiles of weighted values. Each value stands at the middle of its share of the weight or, for
 * `inverted_cdf`, fills that share.
 */
export function weightedQuantiles(
  { values, weights }: { readonly values: Float64Array; readonly weights: Float64Array },
  fractions: readonly number[],
  method: PercentileMethod,
): number[] {
  const order = Uint32Array.from(values.keys()).sort(
    (a, b) => values[a] - values[b] || weights[a] - weights[b],
  );
  let total = 0;
  const ends = Float64Array.from(order, (i) => (total += weights[i]));
  const middle = (rank: number): number => ends[rank] - weights[order[rank]] / 2;
  return fractions.map((q) => {
    const wanted = q * total;
    if (method === "inverted_cdf") {
      return values[order[ends.findIndex((end) => end >= wanted * (1 - 1e-12))]];
    }
    const next = ends.findIndex((_, rank) => middle(rank) > wanted);
    if (next <= 0) return values[order[next < 0 ? order.length - 1 : 0]];
    const part = (wanted - middle(next - 1)) / (middle(next) - middle(next - 1));
    return between(values[order[next - 1]], values[order[next]], part);
  });
}
