import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { confine } from "./confine";

const top = realpathSync(mkdtempSync(join(tmpdir(), "grib-confine-")));
afterAll(() => rmSync(top, { recursive: true }));
for (const name of ["data", "data-private"]) mkdirSync(join(top, name));
for (const name of ["data/..a", "data-private/b"]) writeFileSync(join(top, name), "");
symlinkSync("data", join(top, "mount"));
symlinkSync("../data-private", join(top, "data/out"));
const access = confine([join(top, "mount")], ["https://example.org/era5"]);

it("gives the real path of what is under a root, be it there or not", () => {
  expect(access.path(`${top}/mount/..a`)).toBe(`${top}/data/..a`);
  expect(access.path(`${top}/mount/c/0`)).toBe(`${top}/data/c/0`);
});

it.each(["data-private/b", "data/../data-private/b", "data/out/b", "data/out/absent", "data/.."])(
  "refuses %s",
  (path) => expect(() => access.path(`${top}/${path}`)).toThrow("outside the folders"),
);

it("allows URLs under a prefix", () => {
  expect(() => access.url("https://me:pass@example.org/era5/a.grib?key=1")).not.toThrow();
});

it.each([
  "https://example.org/era5-private/a",
  "https://example.org/era5/../a",
  "https://example.org/era5/%2e%2e/a",
  "https://example.org/era5/a%2F..%2F..%2Fb",
  "https://example.org/era5/..;/a",
  "https://example.org.test/era5/a",
  "https://example.org:444/era5/a",
  "http://example.org/era5/a",
])("refuses %s", (url) => expect(() => access.url(url)).toThrow("`urls`"));

it("names a root or a prefix that cannot be right", () => {
  expect(() => confine([join(top, "absent")], [])).toThrow("no such folder");
  expect(() => confine([], ["example.org"])).toThrow("a URL prefix is");
});
