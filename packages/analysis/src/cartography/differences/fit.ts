import { gridPositions } from "@grib/geo";
import type { Grid } from "@grib/geo";
import { DEGREE, toVector } from "@grib/geo/internal";
import { SAME_PLACE } from "../../regridding/weights/scattered";
import { neighboursOf } from "./neighbours";
import type { Scheme } from "./scheme";

/** The terms of a paraboloid through the origin: x, y, x²/2, y²/2 and xy. */
const TERMS = 5;

/** A pivot this small a part of its diagonal means that the points cannot fix a paraboloid. */
const SINGULAR = 1e-7;

/** A least-squares paraboloid through the values around one point. Its buffers serve point after point. */
class Fit {
  /** For each neighbour in turn, the weight of its difference in the coefficient of each term. */
  readonly weights: Float64Array;
  private readonly normal = new Float64Array(TERMS * TERMS);
  private readonly terms = new Float64Array(TERMS);

  constructor(most: number) {
    this.weights = new Float64Array(most * TERMS);
  }

  /** Takes each neighbour's distances east and north in turn. Weights are NaN if there is no fit. */
  solve(offsets: Float64Array, count: number): void {
    const { normal, weights, terms } = this;
    normal.fill(0);
    for (let k = 0; k < count; k++) {
      const x = offsets[2 * k];
      const y = offsets[2 * k + 1];
      const squared = x * x + y * y;
      const nearness = squared < SAME_PLACE ? 0 : 1 / (squared * squared);
      terms[0] = x;
      terms[1] = y;
      terms[2] = (x * x) / 2;
      terms[3] = (y * y) / 2;
      terms[4] = x * y;
      for (let i = 0; i < TERMS; i++) {
        const weighted = (weights[k * TERMS + i] = nearness * terms[i]);
        for (let j = 0; j <= i; j++) normal[i * TERMS + j] += weighted * terms[j];
      }
    }
    this.factorise();
    for (let k = 0; k < count; k++) this.substitute(k * TERMS);
  }

  /** Cholesky's factorisation, in place. */
  private factorise(): void {
    const { normal } = this;
    for (let i = 0; i < TERMS; i++) {
      for (let j = 0; j <= i; j++) {
        const given = normal[i * TERMS + j];
        let sum = given;
        for (let k = 0; k < j; k++) sum -= normal[i * TERMS + k] * normal[j * TERMS + k];
        normal[i * TERMS + j] =
          j < i ? sum / normal[j * TERMS + j] : sum > SINGULAR * given ? Math.sqrt(sum) : NaN;
      }
    }
  }

  private substitute(first: number): void {
    const { normal, weights } = this;
    for (let i = 0; i < TERMS; i++) {
      for (let k = 0; k < i; k++) weights[first + i] -= normal[i * TERMS + k] * weights[first + k];
      weights[first + i] /= normal[i * TERMS + i];
    }
    for (let i = TERMS - 1; i >= 0; i--) {
      for (let k = i + 1; k < TERMS; k++)
        weights[first + i] -= normal[k * TERMS + i] * weights[first + k];
      weights[first + i] /= normal[i * TERMS + i];
    }
  }
}

/** For each point, its place in space and its unit vectors east and north, three numbers each. */
interface Frames {
  readonly places: Float64Array;
  readonly east: Float64Array;
  readonly north: Float64Array;
}

function framesOf(grid: Grid): Frames {
  const { latitudes, longitudes } = gridPositions(grid);
  const [places, east, north] = [0, 1, 2].map(() => new Float64Array(3 * latitudes.length));
  latitudes.forEach((latitude, point) => {
    const longitude = longitudes[point];
    places.set(toVector(longitude, latitude), 3 * point);
    east.set([-Math.sin(longitude * DEGREE), Math.cos(longitude * DEGREE), 0], 3 * point);
    north.set(toVector(longitude, latitude + 90), 3 * point);
  });
  return { places, east, north };
}

function dotAt(a: Float64Array, i: number, b: Float64Array, j: number): number {
  return a[3 * i] * b[3 * j] + a[3 * i + 1] * b[3 * j + 1] + a[3 * i + 2] * b[3 * j + 2];
}

/** For each point, `most` neighbours, and for each input the weights of their differences and of the point itself. */
function stencilsOf(grid: Grid, derivative: Parameters<Scheme>[0]) {
  const { places, east, north } = framesOf(grid);
  const { most, of } = neighboursOf(grid, places);
  const count = places.length / 3;
  const fit = new Fit(most);
  const offsets = new Float64Array(2 * most);
  const indices = new Uint32Array(count * most);
  const inputs = (derivative === "divergence" ? [east, north] : [east]).map((direction) => ({
    direction,
    around: new Float32Array(count * most),
    own: new Float64Array(count),
  }));
  for (let point = 0; point < count; point++) {
    const others = of(point).filter((other) => !Number.isNaN(places[3 * other]));
    indices.fill(point, point * most, (point + 1) * most).set(others, point * most);
    // Seen from straight above, distances are true to second order, which is all that a paraboloid needs.
    others.forEach((other, k) => {
      offsets[2 * k] = dotAt(places, other, east, point);
      offsets[2 * k + 1] = dotAt(places, other, north, point);
    });
    fit.solve(offsets, others.length);
    for (const { direction, around, own } of inputs) {
      own[point] = others.length < TERMS ? NaN : 0;
      others.forEach((other, k) => {
        const byEast = fit.weights[k * TERMS];
        const byNorth = fit.weights[k * TERMS + 1];
        let weight = derivative === "east" ? byEast : byNorth;
        if (derivative === "laplacian")
          weight = fit.weights[k * TERMS + 2] + fit.weights[k * TERMS + 3];
        if (derivative === "divergence") {
          // A neighbour's east and north are not this point's, least of all near a pole.
          weight =
            byEast * dotAt(direction, other, east, point) +
            byNorth * dotAt(direction, other, north, point);
          own[point] += weight - (direction === east ? byEast : byNorth);
        }
        around[point * most + k] = weight;
      });
    }
  }
  return { most, indices, inputs };
}

/** Derivatives on any grid, from a paraboloid fitted around each point. Vectors are east and north. */
export function fitScheme(grid: Grid): Scheme {
  return (derivative) => {
    const { most, indices, inputs } = stencilsOf(grid, derivative);
    return (fields, output) => {
      for (let point = 0; point < output.length; point++) {
        let sum = 0;
        for (let input = 0; input < inputs.length; input++) {
          const { around, own } = inputs[input];
          const field = fields[input];
          const centre = field[point];
          sum += own[point] * centre;
          for (let at = point * most; at < (point + 1) * most; at++)
            sum += around[at] * (field[indices[at]] - centre);
        }
        output[point] = sum;
      }
    };
  };
}
