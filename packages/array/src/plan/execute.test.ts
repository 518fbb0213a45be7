import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { lazy } from "../lazy";
import { reduceGroups, reducers } from "../reduce";
import { fromOperation } from "../source";
import { dense } from "../values";
import { InlineContext } from "./context";
import { inlineExecutor } from "./execute";
import { wholeRegion } from "./region";
import { readSlabs } from "./slabs";
import { runsOfIndices, storedFields } from "./stored.fixture";

describe("the inline executor", () => {
  it("lets timers run, and so can be cancelled, while every read is synchronous", async () => {
    const controller = new AbortController();
    const endless = {
      name: "test.endless",
      async read(_plan, _region, context) {
        for (;;) await context.read(lazy(dense([1])).plan, wholeRegion([1]));
      },
    };
    setTimeout(() => controller.abort(), 0);
    const array = fromOperation(endless, null, { dtype: "float64", shape: [1] });
    await expect(array.read({ signal: controller.signal })).rejects.toMatchObject({
      code: "aborted",
    });
  });

  it("reports progress in stored values, from a true estimate", async () => {
    const { array } = storedFields([6, 256, 256]);
    const means = reduceGroups(array, {
      axis: 0,
      groups: runsOfIndices(3, 2),
      reducer: reducers.mean,
    });
    const reports = [];
    const slabs = readSlabs(means, 1, { onProgress: (progress) => reports.push(progress) });
    for await (const slab of slabs) expect(slab.shape).toEqual([256, 256]);
    expect(reports.length).toBeGreaterThanOrEqual(3);
    expect(new Set(reports.map(({ total }) => total))).toEqual(new Set([6 * 65536]));
    expect(reports.at(-1).done).toBe(6 * 65536);
  });

  it("uses a borrowed buffer again, but never one that was read or is a user's", async () => {
    const context = new InlineContext({}, 0);
    const { plan } = storedFields([1, 2, 2]).array;
    const borrow = (from) => context.borrow(from, wholeRegion(from.shape), ({ data }) => data);
    expect(await borrow(plan)).toBe(await borrow(plan));
    const kept = await context.read(plan, wholeRegion(plan.shape));
    expect(await borrow(plan)).not.toBe(kept.data);
    const own = await borrow(lazy(dense(new Float32Array(4))).plan);
    expect(await borrow(plan)).not.toBe(own);
  });

  it("refuses a budget that is no size", async () => {
    await expect(lazy(dense([1])).read({ memory: NaN })).rejects.toThrow("`memory` must be");
  });
});

describe("readSlabs", () => {
  it("yields every trailing block in order, for any chunks and memory", async () => {
    const sides = fc.array(fc.tuple(fc.nat(5), fc.integer({ min: 1, max: 5 })), { maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(
        sides,
        fc.nat(),
        fc.constantFrom(32, 200, 1e9),
        async (axes, pick, memory) => {
          const shape = axes.map(([length]) => length);
          const values = new Int32Array(shape.reduce((a, b) => a * b, 1)).map((_, at) => at);
          const array = lazy(
            dense(values, shape),
            axes.map(([, chunk]) => chunk),
          );
          const leading = pick % (shape.length + 1);
          const slabs = [];
          for await (const slab of readSlabs(array, leading, { memory })) slabs.push(slab);
          expect(slabs.length).toBe(shape.slice(0, leading).reduce((a, b) => a * b, 1));
          expect(slabs.flatMap(({ data }) => [...data])).toEqual([...values]);
        },
      ),
    );
  });

  it("gathers tiny slabs into few tasks", async () => {
    let count = 0;
    const executor = { run: (tasks) => ((count = tasks.length), inlineExecutor.run(tasks)) };
    await readSlabs(lazy(dense(new Float32Array(200_000), [50_000, 4]), [1]), 1, {
      executor,
    }).next();
    expect(count).toBe(4);
  });
});
