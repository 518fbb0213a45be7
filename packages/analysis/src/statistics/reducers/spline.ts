const MOST_DEGREE = 5;
/** Samples between two points, among which each maximum is bracketed before it is refined. */
const PROBES = 8;
/** Each narrows a bracket to two thirds; the value's error falls as the square of that. */
const NARROWINGS = 45;

/**
 * The splines through values at some ascending positions. They are of degree five with no knot at
 * the two points next to each end, and so one polynomial for up to six points.
 */
export class Splines {
  private readonly positions: Float64Array;
  private readonly degree: number;
  private readonly knots: Float64Array;
  /** The LU factors of the B-splines at the positions, as a band of 2 × degree + 1 to a row. */
  private readonly band: Float64Array;
  private readonly basis = new Float64Array(MOST_DEGREE + 1);

  constructor(positions: Float64Array) {
    const { length } = positions;
    const degree = Math.min(MOST_DEGREE, length - 1);
    this.positions = positions;
    this.degree = degree;
    this.knots = new Float64Array(length + degree + 1).map(
      (_, at) => positions[at <= degree ? 0 : at >= length ? length - 1 : at - 3],
    );
    this.band = new Float64Array(length * (2 * degree + 1));
    positions.forEach((position, row) => {
      const first = this.firstAfter(row);
      this.evaluateBasis(first, position);
      for (let k = 0; k <= degree; k++) this.band[this.at(row, first + k)] = this.basis[k];
    });
    this.factorise();
  }

  /** The greatest value of the spline through some finite values. */
  greatest(values: Float64Array): number {
    const { positions, degree } = this;
    const coefficients = this.solve(values);
    let best = values.reduce((a, b) => Math.max(a, b));
    for (let point = 0; point < positions.length - 1; point++) {
      const first = this.firstAfter(point);
      // A spline never passes the greatest of its coefficients, which rules out most pieces.
      let limit = -Infinity;
      for (let k = 0; k <= degree; k++) limit = Math.max(limit, coefficients[first + k]);
      if (limit <= best) continue;
      const piece = (fraction: number): number => {
        const [from, to] = [positions[point], positions[point + 1]];
        this.evaluateBasis(first, from + fraction * (to - from));
        let sum = 0;
        for (let k = 0; k <= degree; k++) sum += this.basis[k] * coefficients[first + k];
        return sum;
      };
      best = Math.max(best, greatestOf(piece));
    }
    return best;
  }

  private at(row: number, column: number): number {
    return row * (2 * this.degree + 1) + this.degree + column - row;
  }

  /** The first of the B-splines that are not zero between a point and the next. */
  private firstAfter(point: number): number {
    return Math.max(0, Math.min(this.positions.length - 1 - this.degree, point - 2));
  }

  /** The values of the B-splines from `first` on, by the recurrence of Cox and de Boor. */
  private evaluateBasis(first: number, position: number): void {
    const { basis, knots, degree } = this;
    const span = first + degree;
    basis[0] = 1;
    for (let order = 1; order <= degree; order++) {
      let carried = 0;
      for (let k = 0; k < order; k++) {
        const low = knots[span + k + 1 - order];
        const high = knots[span + k + 1];
        const share = basis[k] / (high - low);
        basis[k] = carried + (high - position) * share;
        carried = (position - low) * share;
      }
      basis[order] = carried;
    }
  }

  /** The matrix is totally positive, so elimination needs no pivoting. */
  private factorise(): void {
    const { band, degree, positions } = this;
    for (let pivot = 0; pivot < positions.length; pivot++) {
      const last = Math.min(positions.length - 1, pivot + degree);
      for (let row = pivot + 1; row <= last; row++) {
        const factor = (band[this.at(row, pivot)] /= band[this.at(pivot, pivot)]);
        for (let column = pivot + 1; column <= last; column++) {
          band[this.at(row, column)] -= factor * band[this.at(pivot, column)];
        }
      }
    }
  }

  private solve(values: Float64Array): Float64Array {
    const { band, degree } = this;
    const result = values.slice();
    for (let row = 0; row < result.length; row++) {
      for (let column = Math.max(0, row - degree); column < row; column++) {
        result[row] -= band[this.at(row, column)] * result[column];
      }
    }
    for (let row = result.length - 1; row >= 0; row--) {
      for (let column = Math.min(result.length - 1, row + degree); column > row; column--) {
        result[row] -= band[this.at(row, column)] * result[column];
      }
      result[row] /= band[this.at(row, row)];
    }
    return result;
  }
}

/** The greatest value of a smooth curve from 0 to 1. */
function greatestOf(curve: (fraction: number) => number): number {
  const probes = Array.from({ length: PROBES + 1 }, (_, at) => curve(at / PROBES));
  let best = -Infinity;
  probes.forEach((value, at) => {
    if (value < probes[at - 1] || value < probes[at + 1]) return;
    let [low, high] = [Math.max(0, at - 1) / PROBES, Math.min(PROBES, at + 1) / PROBES];
    for (let round = 0; round < NARROWINGS; round++) {
      const third = (high - low) / 3;
      if (curve(low + third) < curve(high - third)) low += third;
      else high -= third;
    }
    best = Math.max(best, value, curve((low + high) / 2));
  });
  return best;
}
