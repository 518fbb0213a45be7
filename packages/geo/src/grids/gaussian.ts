import { GribError } from "@grib/errors";
import { DEGREE } from "../angles";
import type { Geographic } from "../crs";
import type { RectilinearGrid, ReducedGrid } from "../grid";

/** The highest Gaussian number accepted: rows about 600 m apart. The work grows as its square. */
export const MAX_GAUSSIAN_NUMBER = 16000;

const PLAIN: Geographic = { kind: "latitude_longitude" };
const KEPT = 16;
const FIRST_BESSEL_ZERO = 2.404825557695773;

interface Quadrature {
  readonly latitudes: Float64Array;
  readonly weights: Float64Array;
}

const recent = new Map<number, Quadrature>();

/** A row's colatitude in radians, to within a five-hundredth of the spacing of the rows. */
function estimate(n: number, row: number): number {
  if (row >= n) return Math.PI - estimate(n, 2 * n - 1 - row);
  const order = 2 * n + 0.5;
  const phase = Math.PI * (row + 0.75);
  // Near a pole the roots follow those of the Bessel function J0: McMahon's series, or its first.
  const polar = row === 0 ? FIRST_BESSEL_ZERO - phase - 1 / (8 * phase) : -31 / (384 * phase ** 3);
  return (phase + polar) / order + 1 / (8 * order ** 2 * Math.tan(phase / order));
}

/** Finds the roots of the Legendre polynomial of degree 2n by Newton's method in colatitude. */
function solve(n: number): Quadrature {
  const degree = 2 * n;
  const ratios = Float64Array.from({ length: degree + 1 }, (_, k) => (k - 1) / k);
  const latitudes = new Float64Array(degree);
  const weights = new Float64Array(degree);
  for (let row = 0; row < n; row++) {
    // From this start, one step is enough for all but the rows nearest the pole.
    let colatitude = estimate(n, row);
    let slope = 0;
    for (let pass = 0, step = 1; pass < 10 && Math.abs(step) * degree > 1e-7; pass++) {
      const x = Math.cos(colatitude);
      let lower = 1;
      let value = x;
      for (let k = 2; k <= degree; k++) {
        const next = (1 + ratios[k]) * x * value - ratios[k] * lower;
        lower = value;
        value = next;
      }
      slope = (degree * (x * value - lower)) / Math.sin(colatitude);
      step = value / slope;
      slope *= 1 + step / Math.tan(colatitude);
      colatitude -= step;
    }
    latitudes[row] = 90 - colatitude / DEGREE;
    latitudes[degree - 1 - row] = -latitudes[row];
    weights[row] = weights[degree - 1 - row] = 2 / slope ** 2;
  }
  return { latitudes, weights };
}

function quadrature(n: number): Quadrature {
  if (!Number.isInteger(n) || n < 1) {
    throw new GribError("invalid-argument", `a Gaussian number is a whole number from 1, not ${n}`);
  }
  if (n > MAX_GAUSSIAN_NUMBER) {
    const reason = `the Gaussian number ${n} is past the limit of ${MAX_GAUSSIAN_NUMBER}`;
    throw new GribError("limit", reason);
  }
  const found = recent.get(n) ?? solve(n);
  if (recent.size >= KEPT && !recent.has(n)) recent.clear();
  recent.set(n, found);
  return found;
}

/** The 2n Gaussian latitudes in degrees, from north to south. */
export function gaussianLatitudes(n: number): Float64Array {
  return quadrature(n).latitudes.slice();
}

/** The quadrature weight of each of the 2n Gaussian latitudes. They sum to 2. */
export function gaussianWeights(n: number): Float64Array {
  return quadrature(n).weights.slice();
}

/** The row, from 0 in the north, whose Gaussian latitude is nearest to the given one. */
export function nearestGaussianRow(n: number, latitude: number): number {
  // The rows are evenly spaced to within a fiftieth of their spacing.
  const row = Math.round(((90 - latitude) / 180) * (2 * n + 0.5) - 0.75);
  return Math.min(2 * n - 1, Math.max(0, row));
}

/** The Gaussian number of which these latitudes are two or more consecutive rows, if any. */
export function findGaussianNumber(
  latitudes: ArrayLike<number>,
  tolerance = 2e-5,
): number | undefined {
  const last = latitudes.length - 1;
  const spacing = (latitudes[0] - latitudes[last]) / last;
  const rough = 90 / Math.abs(spacing);
  const rowOf = (n: number, i: number): number =>
    nearestGaussianRow(n, latitudes[0]) + Math.sign(spacing) * i;
  // The rows next to a pole are nearly 1% closer together than the others.
  const candidates: { n: number; error: number }[] = [];
  const highest = Math.min(rough + 1, MAX_GAUSSIAN_NUMBER);
  for (let n = Math.max(1, Math.floor(0.99 * rough - 1)); n <= highest; n++) {
    if (rowOf(n, last) < 0 || rowOf(n, last) >= 2 * n) continue;
    const gap = (i: number): number =>
      Math.abs(90 - estimate(n, rowOf(n, i)) / DEGREE - latitudes[i]);
    const error = Math.max(gap(0), gap(last));
    if (error <= tolerance + 0.18 / n) candidates.push({ n, error });
  }
  const likeliest = candidates.sort((a, b) => a.error - b.error).slice(0, 3);
  return likeliest.find(({ n }) => {
    const exact = quadrature(n).latitudes;
    return Array.from(latitudes).every((at, i) => Math.abs(at - exact[rowOf(n, i)]) <= tolerance);
  })?.n;
}

/** The regular Gaussian grid F<n>: 2n rows from north to south, of 4n points from Greenwich. */
export function regularGaussianGrid(n: number, crs: Geographic = PLAIN): RectilinearGrid {
  const y = gaussianLatitudes(n);
  const x = Float64Array.from({ length: 4 * n }, (_, i) => (90 * i) / n);
  return { kind: "rectilinear", crs, x, y };
}

/** The global reduced Gaussian grid with these numbers of points in its rows, north to south. */
export function reducedGaussianGrid(
  counts: ArrayLike<number>,
  crs: Geographic = PLAIN,
): ReducedGrid {
  const gaussianNumber = counts.length / 2;
  const rows = Array.from(gaussianLatitudes(gaussianNumber), (latitude, row) => {
    const count = counts[row];
    return { latitude, firstLongitude: 0, step: count && 360 / count, count };
  });
  return { kind: "reduced", crs, rows, gaussianNumber };
}

/** The octahedral grid O<n>: 20 points in the rows nearest the poles, and 4 more in each next. */
export function octahedralGrid(n: number, crs: Geographic = PLAIN): ReducedGrid {
  const counts = gaussianLatitudes(n).map((_, row) => 20 + 4 * Math.min(row, 2 * n - 1 - row));
  return reducedGaussianGrid(counts, crs);
}
