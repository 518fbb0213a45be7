import { expect, it } from "vitest";
import { areaOf, WHOLE, zoomed } from "./camera";
import { linePath } from "./chart";
import { coalesced } from "./client";
import { parseFileList } from "./inputs";

it("zooms about the spot under the pointer", () => {
  const area = areaOf(zoomed(WHOLE, 4, { x: 0.25, y: 0.75 }), 1);
  expect([area.x + 0.25 * area.width, area.y + 0.75 * area.height]).toEqual([0.25, 0.75]);
  expect(area.width).toBe(0.25);
});

it("breaks a line at missing values, and keeps the peaks of a crowded one", () => {
  expect(linePath([0, 10, 20, 30], [1, 2, NaN, 4])).toBe("M0.0 1.0V1.0L10.0 2.0V2.0M30.0 4.0V4.0");
  expect(linePath([0, 0.1, 0.2, 0.3], [5, 9, 1, 4])).toBe("M0.0 5.0V1.0V9.0V4.0");
});

it("runs work once more for any number of requests made meanwhile", async () => {
  let runs = 0;
  const request = coalesced(async () => void (await runs++));
  await Promise.all([request(), request(), request()]);
  expect(runs).toBe(2);
});

it("takes from files.json only files on the page's own host", () => {
  const page = new URL("https://host.example/viewer/");
  const parse = (url, version = 1) =>
    parseFileList(JSON.stringify({ version, files: [{ name: "a", url }] }), page);
  expect(parse("../a.grib")[0].url).toBe("https://host.example/a.grib");
  expect(() => parse("//other.example/a.grib")).toThrow("another host");
  expect(() => parse("a.grib", 2)).toThrow("version 1");
});
