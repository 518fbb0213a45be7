import { join } from "node:path";
import { toFloat64 } from "@grib/array";
import { loadCube } from "@grib/io";
import { combine, combineAsync, differences, select } from "@grib/model";
import { expect, it } from "vitest";
import { conformance, run, scratchFolder, shared } from "../environment";

conformance("selecting and combining, against CDO", { shared: true, commands: ["cdo"] }, () => {
  const folder = scratchFolder();
  const hourly = shared("corpus/grib/era5-2mt-2019-03-uk.grib");
  const cdo = (operator: string, source: string, name: string) => {
    run("cdo", ["-s", operator, source, join(folder, name)]);
    return join(folder, name);
  };
  const printed = (...words: string[]) =>
    run("cdo", ["-s", "outputf,%.17g,1", ...words])
      .trim()
      .split(/\s+/)
      .map(Number);
  const values = async (cube) => Array.from(toFloat64(await cube.read()), Math.fround);

  it("selects the same days", async () => {
    const part = select(await loadCube(hourly), { time: "2019-03-10/2019-03-11" });
    const expected = printed("-seldate,2019-03-10T00:00:00,2019-03-11T23:59:59", hourly);
    expect(await values(part)).toEqual(expected.map(Math.fround));
  });

  it("[E7] selects the same box across the seam", async () => {
    const file = join(folder, "global.grib");
    run("cdo", ["-s", "-f", "grb", "-topo,r72x37", file]);
    const box = { longitude: { from: -30, to: 40 }, latitude: { from: 30, to: 60 } };
    const part = select(await loadCube(file), box);
    expect(await values(part)).toEqual(
      printed("-sellonlatbox,-30,40,30,60", file).map(Math.fround),
    );
  });

  it("[C4] [C6] joins pieces of 1, 8 and 8 steps, and counts an overlap once", async () => {
    const [one, two, three, overlap, whole] = await Promise.all(
      ["1", "2/9", "10/17", "8/11", "1/17"].map((steps, i) =>
        loadCube(cdo(`-seltimestep,${steps}`, hourly, `${i}.grib`)),
      ),
    );
    expect(await differences(combine([three, one, two])[0], whole)).toEqual([]);
    const [joined] = await combineAsync([three, overlap, one, two]);
    expect(await differences(joined, whole)).toEqual([]);
  });
});
