import { dense, fromOperation, index, lazy, LazyArray, regionSize, toFloat64 } from "@grib/array";
import fc from "fast-check";
import { describePlan, revivePlan } from "@grib/array/internal";
import { unpackLinear } from "@grib/kernels";
import { describe, expect, it } from "vitest";
import { rectilinear, steps } from "../grids.fixture";
import { namedGrid } from "../targets";
import { gridWeights } from "../weights/between";
import { pointWeights } from "../weights/points";
import { MatrixBuilder } from "../weights/sparse";
import { applyWeights } from "./apply";
import { weightsOperation } from "./operation";

/** Fields whose values are their own positions, which note the regions that are read. */
function watched(shape, { packed }) {
  const values = lazy(
    dense(
      steps(
        shape.reduce((a, b) => a * b),
        1,
        0,
      ),
      shape,
    ),
  );
  const reads = [];
  const operation = {
    name: "test.watched",
    read(_plan, region, context) {
      reads.push(regionSize(region));
      return context.read(values.plan, region);
    },
    packed: () => (packed ? { bits: 0 } : undefined),
  };
  return { reads, array: fromOperation(operation, null, { dtype: "float64", shape, chunks: [1] }) };
}

const DEGREE_GRID = namedGrid("1x1");
const total = (values) => values.reduce((a, b) => a + b, 0);

describe("applyWeights", () => {
  it.each([10.5, -0.5])(
    "reads four values of each packed field for a point at %d°E",
    async (longitude) => {
      const { array, reads } = watched([3, 181, 360], { packed: true });
      const weights = pointWeights(
        DEGREE_GRID,
        { longitudes: [longitude], latitudes: [50.5] },
        "linear",
      );
      const series = applyWeights(array, weights, { axes: [1, 2] });
      expect(reads).toEqual([]);
      const first = 39.5 * 360 + (longitude > 0 ? 10.5 : 179.5);
      expect([...toFloat64(await series.read())]).toEqual(
        [0, 1, 2].map((step) => first + step * 181 * 360),
      );
      expect(total(reads)).toBe(3 * 4);
    },
  );

  it("asks once for a field that must be decoded whole", async () => {
    const { array, reads } = watched([1, 181, 360], { packed: false });
    const weights = pointWeights(
      DEGREE_GRID,
      { longitudes: [3, 200, 90], latitudes: [60, 0, -45] },
      "nearest",
    );
    const values = toFloat64(await applyWeights(array, weights, { axes: [1, 2] }).read());
    expect([...values]).toEqual([30 * 360 + 3, 90 * 360 + 200, 135 * 360 + 90]);
    expect(reads.length).toBe(1);
  });

  it("reads little more than a box", async () => {
    const { array, reads } = watched([2, 181, 360], { packed: true });
    const weights = gridWeights(DEGREE_GRID, namedGrid("0.5x0.5", [10, 40, 20, 45]), {
      method: "linear",
    });
    const values = toFloat64(await applyWeights(array, weights, { axes: [1, 2] }).read());
    expect(values[22]).toBe(45.5 * 360 + 10.5);
    expect(total(reads)).toBe(2 * 6 * 11);
  });

  it("finds any cells, however their windows fall", async () => {
    const cells = fc.array(fc.nat(40 * 50 - 1), { minLength: 1, maxLength: 150, size: "max" });
    await fc.assert(
      fc.asyncProperty(cells, fc.boolean(), fc.boolean(), async (wanted, packed, flat) => {
        const sourceShape = flat ? [2000] : [40, 50];
        const matrix = new MatrixBuilder(wanted.length, 2000);
        wanted.forEach((cell, row) => matrix.add(row, cell, 1));
        const weights = { sourceShape, targetShape: [wanted.length], factors: [matrix.finish()] };
        const { array } = watched([2, ...sourceShape], { packed });
        const values = toFloat64(
          await applyWeights(array, weights, { axes: flat ? [1] : [1, 2] }).read(),
        );
        expect([...values]).toEqual([...wanted, ...wanted.map((cell) => cell + 2000)]);
      }),
    );
  });

  it("[E5] renormalises over each field's own valid values, down to a threshold", async () => {
    const source = rectilinear(steps(2, 1, 0), steps(2, 1, 0));
    const fields = dense([1, 2, 3, 6, NaN, 2, 3, 7, NaN, NaN, NaN, 8], [3, 2, 2]);
    const weights = gridWeights(source, namedGrid("1x1", [0.5, 0.5, 0.5, 0.5]), {
      method: "linear",
    });
    const at = async (minValid) => [
      ...toFloat64(await applyWeights(fields, weights, { axes: [1, 2], minValid }).read()),
    ];
    expect(await at(undefined)).toEqual([3, 4, NaN]);
    expect(await at(0)).toEqual([3, 4, 8]);
    expect(await at(1)).toEqual([3, NaN, NaN]);
  });

  it.each(["linear", "conservative"])(
    "sums large packed fields without decoding them, by %s",
    async (method) => {
      const [source, target] = [namedGrid("0.5x0.5"), namedGrid("7x1.75", [0, -63, 357, 63])];
      const shape = [2, 361, 720];
      const bytes = new Uint8Array(2 * 361 * 720).map((_, at) => (at * at) % 251);
      const readInto = (into, offset) => into.set(bytes.subarray(offset, offset + into.length));
      const operation = {
        name: "test.packed",
        read: () => expect.unreachable(),
        packed: (_plan, { start: [step, row, column] }) => {
          const offset = (step * 361 + row) * 720 + column;
          return {
            source: { readInto },
            offset,
            bitOffset: 0,
            bits: 8,
            reference: 200,
            scale: 0.5,
          };
        },
      };
      const arrays = [
        fromOperation(operation, null, { dtype: "float64", shape, chunks: [1] }),
        dense(
          Float64Array.from(bytes, (code) => 200 + code / 2),
          shape,
        ),
      ];
      const weights = gridWeights(source, target, { method });
      const [packed, decoded] = arrays.map((array) =>
        applyWeights(array, weights, { axes: [1, 2] }).read(),
      );
      expect(toFloat64(await packed)).toEqual(toFloat64(await decoded));
    },
  );

  it("picks scattered cells of packed fields of any width, among fields with missing values", async () => {
    const [height, width] = [90, 301];
    const cells = height * width;
    const weightsOf = (wanted) => {
      const matrix = new MatrixBuilder(wanted.length, cells);
      wanted.forEach((pair, row) => pair.forEach((cell) => matrix.add(row, cell, 0.5)));
      return {
        sourceShape: [height, width],
        targetShape: [wanted.length],
        factors: [matrix.finish()],
      };
    };
    // Cells a row apart make windows of whole rows.
    const pair = fc.nat(cells - width - 1).map((cell) => [cell, cell + width]);
    const pairs = fc.array(pair, { minLength: 80, maxLength: 120 });
    const bytes = new Uint8Array(12 * cells + 8).map((_, at) => (at * at) % 251);
    for (let bits = 1; bits <= 32; bits++) {
      let reads = 0;
      const readInto = (into, offset) => {
        reads++;
        into.set(bytes.subarray(offset, offset + into.length));
      };
      const layout = { bitOffset: bits % 8, bits, reference: 200.1, scale: 0.01 };
      const values = new (bits % 2 ? Float32Array : Float64Array)(3 * cells);
      for (const step of [0, 1, 2]) {
        const field = values.subarray(step * cells, (step + 1) * cells);
        unpackLinear(bytes.subarray(4 * step * cells), layout, field);
      }
      const decoded = lazy(dense(values.fill(NaN, cells + 500, cells + 9000), [3, height, width]));
      const operation = {
        name: "test.packed",
        read: (_plan, region, context) => context.read(decoded.plan, region),
        packed: (_plan, { start: [step] }) =>
          step === 1 ? undefined : { ...layout, source: { readInto }, offset: 4 * step * cells },
      };
      const { dtype, shape } = decoded;
      const packed = fromOperation(operation, null, { dtype, shape, chunks: [1] });
      const weights = weightsOf(fc.sample(pairs, { seed: bits, numRuns: 1, unbiased: true })[0]);
      const [got, wanted] = [packed, decoded].map((array) =>
        applyWeights(array, weights, { axes: [1, 2] }).read(),
      );
      expect((await got).data).toEqual((await wanted).data);
      expect(reads).toBeGreaterThan(0);
    }
  });

  it("gives any part of its result, also on another thread", async () => {
    const weights = gridWeights(DEGREE_GRID, namedGrid("30x30"), { method: "conservative" });
    const source = lazy(await watched([2, 181, 360], {}).array.read());
    const result = applyWeights(source, weights, { axes: [1, 2] });
    const library = [weightsOperation, source.plan.operation];
    const copy = revivePlan(structuredClone(describePlan(result.plan, library).description), {
      library,
    });
    const part = [1, { start: 2, stop: 4 }, 5];
    expect(toFloat64(await index(new LazyArray(copy), part).read())).toEqual(
      toFloat64(index(await result.read(), part)),
    );
  });

  it("refuses fields of another shape", () => {
    const weights = pointWeights(DEGREE_GRID, { longitudes: [0], latitudes: [0] }, "linear");
    expect(() => applyWeights(dense([1, 2], [1, 2]), weights, { axes: [0, 1] })).toThrow(
      "(181, 360)",
    );
  });
});
