import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { scratchFolder } from "../environment";
import { heldAt } from "../hardening/commands.fixture";
import { contentOf, JOBS, writeArchive } from "./archive.fixture";
import { processesIn } from "./processes.fixture";

describe("threads", () => {
  const folder = scratchFolder();
  const { finish } = processesIn(folder);
  const content = (name) => contentOf(join(folder, name));

  /** Node's flags for a process in which some packages seem not to be installed. */
  function without(...names) {
    const hooks = `export const resolve = (name, context, next) =>
      next(/${names.join("|")}/.test(name) ? "absent-package" : name, context);`;
    const path = join(folder, "without.mjs");
    const url = JSON.stringify(`data:text/javascript,${encodeURIComponent(hooks)}`);
    writeFileSync(path, `import { register } from "node:module"; register(${url});`);
    return ["--import", pathToFileURL(path).href];
  }

  beforeAll(() => writeArchive(join(folder, "archive"), 3));

  it.each(Object.entries(JOBS))("make the same %s as one thread", async (name, line) => {
    await Promise.all([1, 3].map((jobs) => finish(`${line} -o ${jobs}-${name} --jobs ${jobs}`)));
    // It did use threads, since it cannot do without them.
    const said = await finish(`${line} -o x-${name} --jobs 3`, 1, without("tinypool"));
    expect(said).toContain("absent-package");
    expect(content(`3-${name}`)).toBe(content(`1-${name}`));
  });

  it("are not loaded for a small job, and nor is the cluster", async () => {
    await finish(
      "mean --by month archive -o small.grib2",
      0,
      without("tinypool", "cluster", "bullmq"),
    );
    expect(content("small.grib2")).toBe(content("1-mean.grib2"));
  });

  it("says what to install for a cluster", async () => {
    const line = "worker --cluster redis://127.0.0.1:1 --root . --scratch .";
    expect(await finish(line, 1, without("bullmq"))).toContain("npm install @grib/cluster");
  });

  it("refuse too little memory, and run in as much as the refusal names", async () => {
    const line = `${JOBS["median.grib2"]} -o tight.grib2 --jobs 8 --memory`;
    const [, needed] = /needs at least (\d+M)/.exec(await finish(`${line} 20M`, 1));
    await finish(`${line} ${needed}`);
    expect(content("tight.grib2")).toBe(content("1-median.grib2"));
  });

  it("stop on Ctrl-C and leave no file", async () => {
    const left = () => readdirSync(folder).filter((name) => name.includes("stopped"));
    const line = "median --window 15 archive -o stopped.grib2 --jobs 2";
    const goOn = await heldAt("write", line.split(" "), folder);
    expect(left()).toHaveLength(1);
    expect((await goOn("SIGINT")).signal).toBe("SIGINT");
    expect(left()).toEqual([]);
  });
});
