import type { RectilinearGrid } from "@grib/geo";
import { DEGREE } from "@grib/geo/internal";
import type { Values } from "../../regridding/apply/fields";
import { Axis } from "../../regridding/weights/axis";
import type { Scheme } from "./scheme";

/** For each point of an axis: two neighbours, and the weights of their differences from it. */
interface Stencils {
  readonly neighbours: Uint32Array;
  readonly slope: Float64Array;
  readonly curve: Float64Array;
}

/** A row this close to 90°, in degrees, is the pole. */
const AT_POLE = 1e-3;

/** The parabola through three points: centred, but one-sided at the ends of an axis that is no ring. */
function stencilsOf(degrees: Float64Array, ring?: number): Stencils {
  const { length } = degrees;
  const turn = 360 * Math.sign(degrees[1] - degrees[0]);
  const result = {
    neighbours: new Uint32Array(2 * length),
    slope: new Float64Array(2 * length),
    curve: new Float64Array(2 * length),
  };
  for (let at = 0; at < length; at++) {
    const wanted = ring
      ? [at - 1, at + 1]
      : [at > 0 ? at - 1 : 2, at < length - 1 ? at + 1 : at - 2];
    const places = wanted.map((other) => (ring ? (other + ring) % ring : other));
    const [a, b] = wanted.map(
      (other, k) =>
        (degrees[places[k]] + (ring ? turn * Math.floor(other / ring) : 0) - degrees[at]) * DEGREE,
    );
    result.neighbours.set(places, 2 * at);
    result.slope.set([b / (a * (b - a)), a / (b * (a - b))], 2 * at);
    result.curve.set([2 / (a * (a - b)), 2 / (b * (b - a))], 2 * at);
  }
  return result;
}

/** The number of distinct columns, if they go all the way round. A last one may repeat the first. */
function ringOf(x: Float64Array): number | undefined {
  if (!new Axis(x, 360).isCyclic) return undefined;
  const repeat = x.findIndex((longitude) => Math.abs(longitude - x[0]) > 360 - AT_POLE);
  return repeat < 0 ? x.length : repeat;
}

/** The derivatives at a pole, from the mean and the first harmonic of the next row. */
function poleScheme({ x, y }: RectilinearGrid, row: number, ring = 0): Scheme {
  const next = row === 0 ? 1 : row - 1;
  const side = Math.sign(y[row]);
  const distance = Math.abs(y[row] - y[next]) * DEGREE;
  const mean = (
    field: Values,
    of: number,
    term = (value: number, _angle: number): number => value,
  ): number => {
    let sum = 0;
    for (let column = 0; column < ring; column++)
      sum += term(field[of * x.length + column], x[column] * DEGREE);
    return sum / ring;
  };
  return (derivative) =>
    ([first, second], output) => {
      const values = output.subarray(row * x.length, (row + 1) * x.length);
      const level = mean(first, next);
      if (derivative === "laplacian")
        values.fill((2 * (level - mean(first, row))) / (1 - Math.cos(distance)));
      else if (derivative === "divergence")
        values.fill((-side * mean(second, next)) / Math.tan(distance / 2));
      else {
        // Taking the mean out keeps the rounding of longitudes from leaking it into the slope.
        const harmonic = (wave: (angle: number) => number): number =>
          (2 * mean(first, next, (value, angle) => (value - level) * wave(angle))) /
          Math.sin(distance);
        const [a, b] = [harmonic(Math.cos), harmonic(Math.sin)];
        x.forEach((longitude, column) => {
          const [sine, cosine] = [Math.sin(longitude * DEGREE), Math.cos(longitude * DEGREE)];
          values[column] =
            derivative === "east" ? b * cosine - a * sine : -side * (a * cosine + b * sine);
        });
      }
    };
}

/** Finite differences along the rows and columns of a grid of longitude and latitude, rotated or not. */
export function rowScheme(grid: RectilinearGrid): Scheme {
  const { x, y } = grid;
  const width = x.length;
  const ring = ringOf(x);
  const [along, across] = [stencilsOf(x, ring), stencilsOf(y)];
  const byX = (field: Values, weights: Float64Array, at: number, column: number): number =>
    weights[2 * column] * (field[at - column + along.neighbours[2 * column]] - field[at]) +
    weights[2 * column + 1] * (field[at - column + along.neighbours[2 * column + 1]] - field[at]);
  const byY = (field: Values, weights: Float64Array, at: number, row: number): number =>
    weights[2 * row] * (field[at + (across.neighbours[2 * row] - row) * width] - field[at]) +
    weights[2 * row + 1] * (field[at + (across.neighbours[2 * row + 1] - row) * width] - field[at]);

  return (derivative) => (inputs, output) => {
    const [first, second] = inputs;
    y.forEach((latitude, row) => {
      if (Math.abs(latitude) > 90 - AT_POLE)
        return poleScheme(grid, row, ring)(derivative)(inputs, output);
      const [secant, tangent] = [1 / Math.cos(latitude * DEGREE), Math.tan(latitude * DEGREE)];
      for (let column = 0, at = row * width; column < width; column++, at++) {
        if (derivative === "east") output[at] = secant * byX(first, along.slope, at, column);
        else if (derivative === "north") output[at] = byY(first, across.slope, at, row);
        else if (derivative === "divergence") {
          output[at] =
            secant * byX(first, along.slope, at, column) +
            byY(second, across.slope, at, row) -
            tangent * second[at];
        } else {
          const northward =
            byY(first, across.curve, at, row) - tangent * byY(first, across.slope, at, row);
          output[at] = secant * secant * byX(first, along.curve, at, column) + northward;
        }
      }
    });
  };
}
