import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { eraSample } from "../../samples/era";
import { globeSample } from "../../samples/globe";
import { GRIB, scratchFolder } from "../environment";

describe("grib plot", { timeout: 30_000 }, () => {
  const cwd = scratchFolder();
  const grib = (line) =>
    spawnSync(GRIB[0], [GRIB[1], "plot", ...line.split(" ")], { cwd, encoding: "utf8" });

  it("writes numbered frames as PNG", () => {
    writeFileSync(join(cwd, "era.grib"), eraSample());
    const line =
      "era.grib --var 2t --time 2020-01-01T00,2020-01-02T00 --width 400 -o t-{frame}.png";
    expect(grib(line).stderr).toContain("Wrote t-001.png to t-002.png");
    expect(readFileSync(join(cwd, "t-002.png")).readUInt32BE(16)).toBe(800);
  });

  it("converts the units of the coloured variable alone", () => {
    writeFileSync(join(cwd, "globe.grib"), globeSample(10));
    grib("globe.grib --var 2t --units degC --contours msl --wind 10u,10v --width 400 -o all.svg");
    const svg = readFileSync(join(cwd, "all.svg"), "utf8");
    for (const words of [">°C<", "pressure (Pa)", " m s⁻¹<"]) expect(svg).toContain(words);
  });

  it("lists the variables where it must have one, and writes nothing", () => {
    writeFileSync(join(cwd, "two.grib"), eraSample());
    expect(grib("two.grib -o none.png").stderr).toContain("choose one with --var: 2t, tp");
    expect(grib("two.grib -o none.jpg").status).toBe(2);
    expect(readdirSync(cwd).filter((name) => name.includes("none"))).toEqual([]);
  });
});
