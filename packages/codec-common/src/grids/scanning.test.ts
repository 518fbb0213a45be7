import { expect, it } from "vitest";
import { isGridOrder, toGridOrder } from "./scanning";

const crs = { kind: "latitude_longitude" };
const stored = (grid, points, scanningMode) => ({
  grid,
  points,
  scanningMode,
  inGridOrder: isGridOrder(scanningMode),
});
const rectangle = (columns, rows) => ({
  kind: "rectilinear",
  crs,
  x: new Float64Array(columns),
  y: new Float64Array(rows),
});

// The value is 10 × row + column.
const ORDERS = {
  0x00: [0, 1, 2, 10, 11, 12],
  0x10: [0, 1, 2, 12, 11, 10],
  0x20: [0, 10, 1, 11, 2, 12],
  0x30: [0, 10, 11, 1, 2, 12],
};

it.each(Array.from({ length: 16 }, (_, i) => i << 4))(
  "[A14] undoes scanning mode %d in place",
  (mode) => {
    const values = Float64Array.from(ORDERS[mode & 0x30]);
    expect(toGridOrder(values, stored(rectangle(3, 2), 6, mode))).toBe(values);
    expect([...values]).toEqual(ORDERS[0]);
  },
);

it("[A14] transposes a grid that is wider than one band", () => {
  const values = Float32Array.from({ length: 210 }, (_, i) => (i % 3) * 70 + Math.floor(i / 3));
  expect(toGridOrder(values, stored(rectangle(70, 3), 210, 0x20))).toEqual(values.map((_, i) => i));
});

it("[A14] reverses every second row of a reduced grid, counting empty rows", () => {
  const grid = { kind: "reduced", crs, rows: [2, 3, 0, 2].map((count) => ({ count })) };
  const values = toGridOrder(Uint8Array.of(1, 2, 5, 4, 3, 7, 6), stored(grid, 7, 0x10));
  expect([...values]).toEqual([1, 2, 3, 4, 5, 6, 7]);
});

it("refuses too few values", () => {
  expect(() => toGridOrder(new Float64Array(5), stored(rectangle(3, 2), 6, 0))).toThrow(/5 values/);
});
