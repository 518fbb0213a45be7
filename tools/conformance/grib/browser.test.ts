import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { expect, it } from "vitest";
import { conformance, run, shared } from "../environment";
import { expectedFields } from "./files.fixture";

const PAGE_SCRIPT = `
import { decode } from "@grib/codec-grib2";
globalThis.firstField = async (base64) => {
  const [field] = await decode(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
  const values = (await field.values()).filter((value) => !Number.isNaN(value));
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return { shortName: field.shortName, points: field.positions().latitudes.length, mean };
};`;

const FILES = [
  "ref_simple_packing.grib2",
  "aifs-single-t500.grib2",
  "gfs.complex.grib2",
  "gfs.png.grib2",
  "safrica.grib2",
];

conformance(
  "@grib/codec-grib2 alone in a browser",
  { shared: true, commands: ["chromium"] },
  () => {
    it("decodes simple, CCSDS, complex, PNG and JPEG 2000 packing", async () => {
      const { outputFiles } = await build({
        stdin: { contents: PAGE_SCRIPT, resolveDir: resolve(import.meta.dirname) },
        conditions: ["@grib/source"],
        platform: "browser",
        bundle: true,
        write: false,
      });
      const browser = await chromium.launch({ executablePath: run("which", ["chromium"]).trim() });
      try {
        const page = await browser.newPage();
        await page.addScriptTag({ content: outputFiles[0].text });
        for (const name of FILES) {
          const base64 = readFileSync(shared("corpus/grib", name)).toString("base64");
          const found = await page.evaluate((bytes) => globalThis.firstField(bytes), base64);
          const [{ shortName, points, mean }] = expectedFields(name);
          expect(found).toMatchObject({ shortName, points });
          expect(found.mean / mean).toBeCloseTo(1, 6);
        }
      } finally {
        await browser.close();
      }
    });
  },
);
