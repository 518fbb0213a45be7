import { setTimeout as sleep } from "node:timers/promises";
import {
  execute,
  fromOperation,
  lazy,
  dense,
  mapElements,
  readSlabs,
  reduceGroups,
  reducers,
  wholeRegion,
} from "@grib/array";
import { isGribError } from "@grib/errors";
import { expect, it } from "vitest";
import { fitThreads } from "./budget";
import { threadExecutor } from "./executor";
import { rows } from "./library.fixture.mjs";

const module = new URL("./library.fixture.mjs", import.meta.url);
const executor = threadExecutor({ module, jobs: 2 });
const MB = 2 ** 20;

const series = (parameters = {}, shape = [40, 100]) =>
  fromOperation(
    rows,
    { timeCost: 10_000, ...parameters },
    { dtype: "float64", shape, chunks: [1] },
  );
const threadsUsed = async (array, options) => new Set((await array.read(options)).data);

it("gives the calling thread's values in order, around plans that are not serializable", async () => {
  const groups = [0, 10, 20, 30].map((from) => ({ indices: [from, from + 3, from + 9] }));
  const arrays = [
    reduceGroups(series(), { axis: 0, groups, reducer: reducers.mean }),
    mapElements(series(), (value) => 2 * value),
    lazy(dense([1, 2, 3])),
    series(),
  ];
  const tasks = arrays.map(({ plan }) => ({ plan, region: wholeRegion(plan.shape) }));
  const [results, reports] = [[], []];
  const onProgress = (progress) => reports.push(progress);
  for await (const block of execute(tasks, { executor, onProgress })) results.push(block);
  expect(results).toEqual(await Promise.all(arrays.map((array) => array.read())));
  const done = reports.map((report) => report.done);
  expect(done).toEqual(done.toSorted((a, b) => a - b));
  expect(new Set(done).size).toBeGreaterThan(5);
  expect(reports.at(-1)).toEqual({ done: 9200, total: 9200 });
});

it("uses threads when asked, and by default not for a small job", async () => {
  const small = series({ mode: "thread" });
  const here = await threadsUsed(small);
  expect(await threadsUsed(small, { executor: threadExecutor({ module }) })).toEqual(here);
  expect(await threadsUsed(small, { executor })).not.toContain([...here][0]);
});

it("works only a little ahead of its reader", async () => {
  const started = new Int32Array(new SharedArrayBuffer(4));
  const slabs = readSlabs(series({ started }, [100, 2 ** 16]), 1, { executor });
  await slabs.next();
  await sleep(200);
  expect(started[0]).toBeGreaterThan(1);
  expect(started[0]).toBeLessThanOrEqual(4);
  await slabs.return();
});

it("throws the first error in order, whole", async () => {
  const error = await series({ mode: "fail" })
    .read({ executor })
    .catch((thrown) => thrown);
  expect(isGribError(error, "damaged")).toBe(true);
  expect(error).toMatchObject({
    message: "a.grib, field 5 at byte 80: bad length",
    reason: "bad length",
    file: "a.grib",
    field: 5,
    offset: 80,
    cause: { message: "no such file", code: "ENOENT" },
  });
  expect(error.stack).toContain("library.fixture.mjs");
});

it("stops threads that are busy when the signal fires", async () => {
  const controller = new AbortController();
  const onProgress = ({ done }) => done > 0 && setTimeout(() => controller.abort(), 50);
  const reading = series({ mode: "hang" }).read({
    executor,
    signal: controller.signal,
    onProgress,
  });
  await expect(reading).rejects.toMatchObject({ code: "aborted" });
});

it("says so when a thread dies", async () => {
  await expect(series({ mode: "exit" }).read({ executor })).rejects.toThrow(
    "a worker thread stopped",
  );
});

it("refuses a budget before it starts, and runs in the one that it names", async () => {
  const started = new Int32Array(new SharedArrayBuffer(4));
  const array = series({ started });
  const error = await array.read({ executor, memory: 1000 }).catch((thrown) => thrown);
  expect([error.code, started[0]]).toEqual(["limit", 0]);
  const memory = Number(/at least (\d+) bytes/.exec(error.message)[1]);
  expect(await array.read({ executor, memory })).toEqual(await array.read());
});

it("counts every thread against the budget", () => {
  const demand = { least: 20 * MB, plans: 10 * MB, batch: 4 * MB };
  expect(fitThreads(64, demand, 320 * MB)).toEqual({ threads: 4, memory: 25 * MB });
  expect(fitThreads(2, demand, 320 * MB)).toEqual({ threads: 2, memory: 100 * MB });
  expect(fitThreads(2, demand, 100 * MB).threads).toBe(1);
});

it("names a wrong option or a missing module", async () => {
  expect(() => threadExecutor({ module, jobs: 0 })).toThrow("`jobs` must be");
  expect(() => threadExecutor({ module: "./library.js" })).toThrow("import.meta.resolve");
  const lacking = threadExecutor({ module: new URL("./absent.mjs", import.meta.url), jobs: 2 });
  await expect(series().read({ executor: lacking })).rejects.toThrow(
    "cannot load the workers' module",
  );
});
