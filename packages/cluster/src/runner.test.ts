import { mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync, truncateSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { dense, fromOperation, wholeRegion } from "@grib/array";
import { describeJob } from "@grib/array/workers";
import { expect, it, onTestFinished } from "vitest";
import { confine } from "./confine";
import { digest } from "./digest";
import { taskId } from "./protocol";
import { Runner } from "./runner";
import { JobFolder } from "./scratch";
import { Watch } from "./watch";

async function setUp({ isKnown = true } = {}) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "grib-scratch-")));
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const counter = { reads: 0 };
  const pair = { name: "test.pair", read: () => dense([++counter.reads, 7]) };
  const { plan } = fromOperation(pair, null, { dtype: "float64", shape: [2] });
  const region = wholeRegion(plan.shape);
  const { description } = describeJob([{ plan, region }], [pair]);
  const task = { job: digest(description), request: [{ plan: 0, region }] };
  const folder = new JobFolder(scratch, task.job);
  await folder.prepare();
  await folder.write("plan", description);
  const module = { library: isKnown ? [pair] : [], openSource: () => undefined };
  const { signal } = new AbortController();
  const runner = new Runner({ module, access: confine([], []), scratch, signal });
  return { scratch, counter, task, folder, runner };
}

it("does a task once, and again only if its results are damaged", async () => {
  const { scratch, counter, task, folder, runner } = await setUp();
  expect([await runner.run(task), await runner.run(task)]).toEqual([
    { kind: "done" },
    { kind: "done" },
  ]);
  expect(counter.reads).toBe(1);
  truncateSync(join(scratch, `grib-${task.job}`, taskId(task)), 60);
  expect(await folder.read(taskId(task))).toBeUndefined();
  await runner.run(task);
  expect([...(await folder.read(taskId(task)))[0].data]).toEqual([2, 7]);
});

it("runs only the operations in its library", async () => {
  const { task, runner } = await setUp({ isKnown: false });
  expect((await runner.run(task)).failure.message).toContain("needs test.pair");
});

it("refuses a region or a job that cannot be right, and says when a plan is absent", async () => {
  const { task, runner } = await setUp();
  const request = [{ plan: 0, region: { start: [0], stop: [3] } }];
  expect((await runner.run({ ...task, request })).failure.ours.code).toBe("damaged");
  expect((await runner.run({ ...task, job: "../x" })).failure.ours.code).toBe("damaged");
  expect(await runner.run({ ...task, job: digest(1) })).toEqual({ kind: "no-plan" });
});

it("follows no link out of the scratch folder", async () => {
  const [ours, other] = [await setUp(), await setUp()];
  const name = `grib-${ours.task.job}`;
  ours.folder.remove();
  symlinkSync(join(other.scratch, name), join(ours.scratch, name));
  expect((await ours.runner.run(ours.task)).kind).toBe("failed");
  expect(readdirSync(join(other.scratch, name))).toEqual(["plan"]);
});

it("derives ids from content alone", () => {
  const start = [0, 1];
  expect(digest({ a: start, b: start })).toBe(digest({ a: [0, 1], b: [0, 0.5 * 2] }));
  const values = [0, -0, "0", [0], ["0"], { 0: 0 }, Float64Array.of(0), new Uint8Array(8), null];
  expect(new Set(values.map(digest)).size).toBe(values.length);
});

it("gives up on a cluster that stays away", () => {
  expect(() => new Watch({ patience: 60_000 }).trouble("no worker")).not.toThrow();
  expect(() => new Watch({ patience: 0 }).trouble("no worker")).toThrow(/no worker.*resume/);
});
