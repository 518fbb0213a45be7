import { copyFileSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, beforeAll, expect, it } from "vitest";
import { conformance, scratchFolder } from "../environment";
import { contentOf, JOBS, writeArchive } from "./archive.fixture";
import { freePort, processesIn, until } from "./processes.fixture";

const MEDIAN = JOBS["median.grib2"];

conformance("a cluster", { commands: ["redis-server"] }, () => {
  const folder = scratchFolder();
  const { grib, finish, ...start } = processesIn(folder);
  const content = (name) => contentOf(join(folder, name));
  const scratch = () => readdirSync(join(folder, "scratch"), { recursive: true });
  let [port, cluster, redis, workers] = [];
  const newWorker = (jobs = 1) =>
    start.worker(`${cluster} --root archive --scratch scratch --jobs ${jobs}`);
  const tasks = (worker, state) =>
    Array.from(worker.output.matchAll(new RegExp(`Task (\\w+): ${state}`, "g")), ([, id]) => id);
  // A job of an ordinary size takes a moment only. This one has some twenty tasks.
  const LONG = "median --window 5 --time 2021-01/2021-02 archive";

  /** Freezes a worker in the middle of a task of the job that computes, and gives the task's id. */
  async function freezeAtWork(worker) {
    await until(() => readdirSync(folder).some((name) => name.endsWith(".tmp")));
    for (;;) {
      const seen = tasks(worker, "started").length;
      await until(() => tasks(worker, "started").length > seen);
      worker.process.kill("SIGSTOP");
      await sleep(50);
      const id = /Task (\w+): started\n$/.exec(worker.output)?.[1];
      if (id && !scratch().some((name) => name.endsWith(id))) return id;
      worker.process.kill("SIGCONT");
    }
  }

  beforeAll(async () => {
    writeArchive(join(folder, "archive"), 3);
    mkdirSync(join(folder, "scratch"));
    port = await freePort();
    cluster = `--cluster redis://127.0.0.1:${port}`;
    await finish(`${LONG} -o long.grib2 --jobs 1`);
  });
  afterEach(() => workers?.forEach((worker) => (worker.output = "")));

  it("says that there is no Redis, without the password", async () => {
    const said = await finish(`${MEDIAN} -o x.grib2 ${cluster.replace("//", "//:secret@")}`, 1);
    expect(said).toContain(`cannot reach Redis at redis://127.0.0.1:${port}`);
    expect(said).not.toContain("secret");
  });

  it("says that there is no worker", async () => {
    redis = await start.redis(port);
    expect(await finish(`${MEDIAN} -o x.grib2 ${cluster}`, 1)).toContain("no worker is connected");
    workers = await Promise.all([newWorker(), newWorker()]);
  });

  it.each(Object.entries(JOBS))("makes the same %s as one thread", async (name, line) => {
    await Promise.all([
      finish(`${line} -o 1-${name} --jobs 1`),
      finish(`${line} -o ${name} ${cluster}`),
    ]);
    expect(content(name)).toBe(content(`1-${name}`));
    expect(workers.flatMap((worker) => tasks(worker, "done"))).not.toEqual([]);
    expect(scratch()).toEqual([]);
  });

  it("resumes after its client is killed, and repeats nothing that was done", async () => {
    const line = `${LONG} -o out/resumed.grib2 ${cluster}`;
    mkdirSync(join(folder, "out"));
    const first = grib(line);
    await until(() => readdirSync(join(folder, "out")).length > 0);
    const done = () => workers.flatMap((worker) => tasks(worker, "done"));
    await until(() => done().length >= 5);
    const before = done();
    expect(await first.end("SIGKILL")).toBe("SIGKILL");
    expect(await finish(line)).toContain("resuming a job");
    expect(done().filter((id) => before.includes(id))).toHaveLength(before.length);
    expect(content("out/resumed.grib2")).toBe(content("long.grib2"));
    expect(scratch()).toEqual([]);
  });

  it("outlasts a restart of Redis, which forgets everything", async () => {
    const finished = finish(`${LONG} -o restarted.grib2 ${cluster}`);
    await freezeAtWork(workers[0]);
    await redis.end("SIGKILL");
    workers[0].process.kill("SIGCONT");
    await sleep(500);
    redis = await start.redis(port);
    await finished;
    expect(content("restarted.grib2")).toBe(content("long.grib2"));
  });

  it("gives a killed worker's task to another", async () => {
    const finished = finish(`${LONG} -o killed.grib2 ${cluster}`);
    const id = await freezeAtWork(workers[0]);
    await workers[0].end("SIGKILL");
    await finished;
    expect(tasks(workers[1], "done")).toContain(id);
    expect(content("killed.grib2")).toBe(content("long.grib2"));
  });

  it("reads nothing outside its roots, by a link or by ..", async () => {
    copyFileSync(join(folder, "archive/1.grib"), join(folder, "private.grib"));
    symlinkSync("../private.grib", join(folder, "archive/link.grib"));
    for (const input of ["archive/link.grib", "archive/../private.grib"]) {
      const said = await finish(`mean ${input} -o x.grib2 ${cluster}`, 1);
      expect(said).toContain("outside the folders that the worker was started with");
    }
  });

  it("starts a worker process for each job asked for, and ends them all when asked", async () => {
    const several = await newWorker(2);
    const ids = () =>
      Array.from(several.output.matchAll(/Worker (\d+) is/g), ([, id]) => Number(id));
    await until(() => ids().length === 2);
    expect(await several.end("SIGTERM")).toBe(0);
    for (const id of ids()) expect(() => process.kill(id, 0)).toThrow("ESRCH");
  });
});
