import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { BIN } from "../cli.fixture";
import { allCommands } from "../commands/list";
import { suitsBundle } from "./choice";
import { codeCache } from "./code-cache";

const root = mkdtempSync(join(tmpdir(), "grib-start-"));
afterAll(() => rmSync(root, { recursive: true, force: true }));
const freshHome = () => ({ XDG_CACHE_HOME: mkdtempSync(join(root, "home-")) });
const CODE = Buffer.from("compiled code");

describe("suitsBundle", () => {
  it("takes every command but those that need packages which are left out", async () => {
    const others = (await allCommands())
      .map(({ name }) => name)
      .filter((name) => !suitsBundle([name]));
    expect(others.sort()).toEqual(["completion", "plot", "view", "worker"]);
  });

  it.each([
    "",
    "--help",
    "../mean",
    "mean --debug",
    "mean x then plot",
    "mean --cluster x",
    "mean --cluster=x",
  ])("leaves `grib %s` to the ordinary modules", (line) =>
    expect(suitsBundle(line.split(" "))).toBe(false),
  );
});

describe("codeCache", () => {
  const scripts = (codes) =>
    new Map(Object.entries(codes).map(([name, code]) => [name, { createCachedData: () => code }]));

  it("gives back code only for the same job, build and script", () => {
    const env = freshHome();
    codeCache("mean", "one", env).write(scripts({ a: CODE }));
    expect(codeCache("mean", "one", env).read("a")).toEqual(CODE);
    expect(codeCache("mean", "one", env).read("b")).toBeUndefined();
    expect(codeCache("mean", "two", env).read("a")).toBeUndefined();
    expect(codeCache("ls", "one", env).read("a")).toBeUndefined();
    expect(readdirSync(join(env.XDG_CACHE_HOME, "grib"))).toEqual(["mean.v8"]);
  });

  it("keeps the scripts that a later run did not use", () => {
    const env = freshHome();
    const [second, third] = [Buffer.from("second"), Buffer.alloc(2 ** 20 + 1, "third")];
    codeCache("mean", "one", env).write(scripts({ a: CODE, b: second, c: CODE }));
    codeCache("mean", "one", env).write(scripts({ c: third }));
    const cache = codeCache("mean", "one", env);
    expect([CODE, second, third].map((code, i) => code.equals(cache.read("abc"[i])))).toEqual([
      true,
      true,
      true,
    ]);
  });

  it("ignores a file that is cut short or altered anywhere", () => {
    const env = freshHome();
    codeCache("mean", "one", env).write(scripts({ a: CODE }));
    const file = join(env.XDG_CACHE_HOME, "grib/mean.v8");
    const whole = readFileSync(file);
    for (let at = 0; at < whole.length; at++) {
      for (const damaged of [whole.subarray(0, at), whole.with(at, whole[at] ^ 1)]) {
        writeFileSync(file, damaged);
        expect(codeCache("mean", "one", env).read("a")).toBeUndefined();
      }
    }
  });

  it("does without a folder that cannot be made, is not named, or is turned off", () => {
    writeFileSync(join(root, "file"), "");
    const blocked = () => codeCache("mean", "one", { XDG_CACHE_HOME: join(root, "file") });
    blocked().write(scripts({ a: CODE }));
    expect(blocked().read("a")).toBeUndefined();
    expect(codeCache("mean", "one", { HOME: "relative" })).toBeUndefined();
    expect(codeCache("ls", "one", { HOME: root, NODE_DISABLE_COMPILE_CACHE: "1" })).toBeUndefined();
  });
});

it("prints the same from the bundle, its cache and the ordinary modules", () => {
  const env = { ...process.env, ...freshHome(), NODE_DISABLE_COMPILE_CACHE: undefined };
  const help = (...words) =>
    spawnSync(process.execPath, [BIN, "mean", ...words, "--help"], { env, encoding: "utf8" })
      .stdout;
  const ordinary = help("--debug");
  expect(ordinary).toContain("--by");
  expect(readdirSync(env.XDG_CACHE_HOME)).toEqual([]);
  expect([help(), help()]).toEqual([ordinary, ordinary]);
  expect(readdirSync(join(env.XDG_CACHE_HOME, "grib"))).toEqual(["mean.v8"]);
});
