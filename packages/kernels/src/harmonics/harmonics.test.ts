import { describe, expect, it } from "vitest";
import { FourierSeries } from "./fourier";
import { legendreSums } from "./legendre";

const noise = (count) => new Float64Array(count).map((_, at) => Math.sin(at * at + 1));

describe("legendreSums", () => {
  it("gives the same bits with and without WebAssembly", () => {
    const harmonics = { coefficients: noise(151 * 152), degrees: new Array(151).fill(150) };
    const latitudes = [0, 12, 45, 60, 80, 89, 90];
    expect(legendreSums(harmonics, latitudes)).toEqual(legendreSums(harmonics, latitudes, null));
  });

  it("is √3 × the sine for degree 1", () => {
    const [[north, , south]] = legendreSums(
      { coefficients: Float64Array.of(0, 0, 1, 0), degrees: [1] },
      [30],
    );
    expect(north).toBeCloseTo(Math.sqrt(3) / 2, 14);
    expect(south).toBe(-north);
  });
});

describe("FourierSeries", () => {
  it.each([1, 7, 64])("equals the direct sum at %d longitudes", (count) => {
    const orders = noise(4 * 13);
    const values = new FourierSeries(12, { firstLongitude: -33, step: 4.7, count }).evaluate(
      orders,
    );
    values.forEach((value, at) => {
      const [side, angle] = [2 * (at & 1), ((-33 + 4.7 * (at >> 1)) * Math.PI) / 180];
      let sum = orders[side];
      for (let m = 1; m <= 12; m++) {
        sum +=
          2 *
          (orders[4 * m + side] * Math.cos(m * angle) -
            orders[4 * m + side + 1] * Math.sin(m * angle));
      }
      expect(value).toBeCloseTo(sum, 11);
    });
    expect(values.length).toBe(2 * count);
  });
});
