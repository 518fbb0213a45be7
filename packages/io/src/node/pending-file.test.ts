import {
  chmodSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, it, onTestFinished } from "vitest";
import { createFile } from "./pending-file";

let folder, target;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "grib-"));
  target = join(folder, "out.grib2");
  writeFileSync(target, "earlier");
});
afterEach(() => rmSync(folder, { recursive: true }));

async function started(path, text) {
  const file = await createFile(path);
  onTestFinished(file.discard);
  await file.write(new TextEncoder().encode(text));
  return file;
}

it("leaves the earlier file as it was until the new one is complete, and keeps its mode", async () => {
  chmodSync(target, 0o640);
  const file = await started(target, "later");
  expect(readFileSync(target, "utf8")).toBe("earlier");
  await file.commit();
  expect(readFileSync(target, "utf8")).toBe("later");
  expect(statSync(target).mode & 0o777).toBe(0o640);
  expect(readdirSync(folder)).toEqual(["out.grib2"]);
});

it("leaves nothing behind when it is discarded", async () => {
  const listeners = process.listenerCount("SIGINT");
  await (await started(target, "later")).discard();
  expect(readFileSync(target, "utf8")).toBe("earlier");
  expect(readdirSync(folder)).toEqual(["out.grib2"]);
  expect(process.listenerCount("SIGINT")).toBe(listeners);
});

it("gives one whole file when two writers share a target", async () => {
  const [a, b] = [await started(target, "first"), await started(target, "second")];
  await b.commit();
  await a.commit();
  expect(readFileSync(target, "utf8")).toBe("first");
});

it("writes through a symbolic link and keeps the link", async () => {
  symlinkSync("out.grib2", join(folder, "link.grib2"));
  await (await started(join(folder, "link.grib2"), "later")).commit();
  expect(lstatSync(join(folder, "link.grib2")).isSymbolicLink()).toBe(true);
  expect(readFileSync(target, "utf8")).toBe("later");
});

it("names the cause when it cannot write", async () => {
  await expect(createFile(join(folder, "absent/out.grib2"))).rejects.toThrow(
    "folder does not exist",
  );
  await expect(createFile(folder)).rejects.toThrow("it is a folder");
});

it.runIf(process.platform === "linux")("reports a full disk", async () => {
  await expect(started("/dev/full", "later")).rejects.toThrow("the disk is full");
});
