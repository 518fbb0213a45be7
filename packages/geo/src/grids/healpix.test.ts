import fc from "fast-check";
import { expect, it } from "vitest";
import { healpixCentre, healpixCorners, healpixGrid, healpixPixel } from "./healpix";

const pixels = (grid) => Array.from({ length: 12 * grid.nside ** 2 }, (_, pixel) => pixel);
const RING_LATITUDE = (Math.asin(2 / 3) * 180) / Math.PI;

it("numbers nested pixels as the HEALPix paper draws them for nside 2", () => {
  const [ring, nested] = [healpixGrid(2), healpixGrid(2, "nested")];
  const inRingOrder = pixels(ring).map((pixel) =>
    healpixPixel(nested, ...healpixCentre(ring, pixel)),
  );
  expect(inRingOrder.slice(0, 20)).toEqual([
    3, 7, 11, 15, 2, 1, 6, 5, 10, 9, 14, 13, 19, 0, 23, 4, 27, 8, 31, 12,
  ]);
  expect(inRingOrder.slice(-4)).toEqual([32, 36, 40, 44]);
});

it.each([
  [1, "ring"],
  [3, "ring"],
  [8, "ring"],
  [1, "nested"],
  [8, "nested"],
])(
  "finds each pixel of nside %d in %s order from its centre, and from just inside its corners",
  (nside, ordering) => {
    const grid = { ...healpixGrid(nside, ordering), firstLongitude: 10 };
    for (const pixel of pixels(grid)) {
      const centre = healpixCentre(grid, pixel);
      const inside = healpixCorners(grid, pixel).map(([longitude, latitude]) => [
        centre[0] + 0.99 * (((longitude - centre[0] + 540) % 360) - 180),
        centre[1] + 0.99 * (latitude - centre[1]),
      ]);
      const found = [centre, ...inside].map((position) => healpixPixel(grid, ...position));
      expect(found).toEqual(Array(5).fill(pixel));
    }
  },
);

it("gives corners anticlockwise from the north", () => {
  const corners = healpixCorners(healpixGrid(1), 0).flat();
  [45, 90, 0, RING_LATITUDE, 45, 0, 90, RING_LATITUDE].forEach((angle, i) =>
    expect(corners[i]).toBeCloseTo(angle, 10),
  );
});

it("stays exact past 2³² pixels", () => {
  fc.assert(
    fc.property(
      fc.constantFrom("ring", "nested"),
      fc.integer({ min: 0, max: 12 * 2 ** 40 - 1 }),
      (ordering, pixel) => {
        const grid = healpixGrid(2 ** 20, ordering);
        return healpixPixel(grid, ...healpixCentre(grid, pixel)) === pixel;
      },
    ),
  );
});

it("refuses what is not a grid or a pixel", () => {
  expect(() => healpixGrid(4, "RING")).toThrow(/"ring" or "nested"/);
  expect(() => healpixGrid(3, "nested")).toThrow(/power of two/);
  expect(() => healpixCentre(healpixGrid(1), 12)).toThrow(/no pixel 12/);
  expect(healpixPixel(healpixGrid(1), 0, 91)).toBeNaN();
});
