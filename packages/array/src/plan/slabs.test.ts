import fc from "fast-check";
import { expect, it } from "vitest";
import { dense, fromChunks, readSlabs } from "../index";
import { keepChunk } from "../kept-chunks";
import { InlineContext } from "./context";
import { slabTasks } from "./slabs";

/** An array whose values are their own positions, and the number of chunks that it has decoded. */
function tiled(shape, chunks) {
  const counter = { decoded: 0 };
  const array = fromChunks({ dtype: "float64", shape, chunks }, ({ region: { start, stop } }) => {
    counter.decoded++;
    const values = [];
    for (let t = start[0]; t < stop[0]; t++) {
      for (let x = start[1]; x < stop[1]; x++) values.push(t * shape[1] + x);
    }
    return dense(Float64Array.from(values), [stop[0] - start[0], stop[1] - start[1]]);
  });
  return { array, counter };
}

it.each([
  [120, [120, 120]],
  [149, [75, 74, 75, 74]],
])("takes global tiles of %i steps in the fewest passes that fit", (steps, lengths) => {
  const layout = { dtype: "float32", shape: [2 * steps, 721, 1440], chunks: [steps, 121, 240] };
  const { plan } = fromChunks(layout, () => expect.unreachable());
  expect(slabTasks(plan, 1).map(({ region }) => region.stop[0] - region.start[0])).toEqual(lengths);
});

it("streams the slabs of any tiling, and decodes each tile once if a row of them fits", async () => {
  const length = fc.integer({ min: 1, max: 12 });
  const budget = fc.integer({ min: 1, max: 5000 });
  const property = fc.asyncProperty(
    length,
    length,
    length,
    length,
    budget,
    async (steps, points, long, wide, memory) => {
      const { array, counter } = tiled([steps, points], [long, wide]);
      const values = [];
      for await (const slab of readSlabs(array, 1, { memory })) values.push(...slab.data);
      expect(values).toEqual(Array.from({ length: steps * points }, (_, k) => k));
      if (32 * long * points > memory) return;
      expect(counter.decoded).toBe(Math.ceil(steps / long) * Math.ceil(points / wide));
    },
  );
  await fc.assert(property, { seed: 16 });
});

it("keeps most of the chunks of a cycle that does not quite fit, and then moves on", async () => {
  const context = new InlineContext({ memory: 4 * 8 * 100 }, 0);
  const { plan } = tiled([1, 1], [1, 1]).array;
  async function missesIn(first, count) {
    let misses = 0;
    const decode = async () => (misses++, dense(new Uint8Array(100)));
    for (let k = first; k < first + count; k++)
      await keepChunk(context, { plan, position: [k] }, decode);
    return misses;
  }
  await missesIn(0, 10);
  for (let pass = 0; pass < 5; pass++) expect(await missesIn(0, 10)).toBeLessThanOrEqual(3);
  await missesIn(20, 8);
  expect(await missesIn(20, 8)).toBe(0);
});
