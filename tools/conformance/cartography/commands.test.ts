import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { conformance, GRIB, python, run, scratchFolder, shared } from "../environment";

conformance(
  "the commands for places",
  { shared: true, commands: ["grib_get"], python: ["eccodes"] },
  () => {
    const folder = scratchFolder();
    const path = (name) => join(folder, name);
    const grib = (...words) =>
      spawnSync(GRIB[0], [GRIB[1], ...words], { cwd: folder, encoding: "utf8" });
    const rowsOf = (text) => {
      const [names, ...rows] = text
        .trim()
        .split("\n")
        .map((line) => line.split(","));
      return rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at]])));
    };
    const csv = (...words) => rowsOf(grib(...words, "-o", "-", "--format", "csv").stdout);
    const nearest = (file, place, ...words) =>
      run("grib_get", ["-F", "%.6f", ...words, "-l", `${place},1`, file])
        .trim()
        .split(/\s+/)
        .map(Number);
    const UK = shared("corpus/grib/era5-2mt-2019-03-uk.grib");
    const WINDS = shared("corpus/grib/rotated_wind_20x20.grib");

    it("writes stations as ecCodes finds them, with names as text and a warning for one outside", () => {
      writeFileSync(path("s.csv"), "Sites\n\nName;Lat;Lon\n=1+1;51,52N;0,1W\nParis;48,85;2,35\n");
      const { stderr, status } = grib(
        "points",
        UK,
        "--stations",
        "s.csv",
        "--method",
        "nearest",
        "-o",
        "out.csv",
      );
      expect([status, stderr]).toEqual([0, expect.stringMatching(/warning: .*Paris/)]);
      const rows = rowsOf(readFileSync(path("out.csv"), "utf8"));
      const values = (name) =>
        rows.filter(({ station }) => station === name).map(({ value }) => value);
      expect(values("'=1+1").map(Number)).toEqual(
        nearest(UK, "51.52,-0.1").map((value) => expect.closeTo(value, 3)),
      );
      expect(new Set(values("Paris"))).toEqual(new Set([""]));
    });

    it("follows a track between times and levels, and keeps members", () => {
      const file = shared("corpus/grib/era5-levels-members.grib");
      writeFileSync(
        path("t.csv"),
        "time,lat,lon,pressure\n01/01/2017 06:00,51,3,675\n01/01/2019 06:00,51,3,675\n",
      );
      const around = nearest(file, "51,3", "-w", "shortName=t,number=3,dataDate=20170101");
      const rows = csv("points", file, "--var", "t", "--track", "t.csv").filter(
        ({ realization }) => realization === "3",
      );
      expect(around).toHaveLength(4);
      expect(Number(rows[0].value)).toBeCloseTo(around.reduce((a, b) => a + b) / 4, 3);
      expect(rows[1].value).toBe("");
      expect(grib("points", file, "--var", "t", "--track", "t.csv").status).toBe(0);
    });

    it("finds a track's pressure among hybrid levels", () => {
      const file = shared("corpus/grib/metview-ml_data.grib");
      writeFileSync(path("m.csv"), "lat,lon,pressure\n12,6,500\n");
      // With only some of the model's levels CDO cannot do it, so the sum is worked from ecCodes' numbers.
      const [logarithm] = nearest(file, "12,6", "-w", "shortName=lnsp");
      const values = nearest(file, "12,6", "-w", "shortName=t");
      const levels = run("grib_get", ["-w", "shortName=t", "-p", "level", file])
        .trim()
        .split(/\s+/)
        .map(Number);
      const pv = python(
        `import eccodes, json, sys
print(eccodes.codes_get_array(eccodes.codes_grib_new_from_file(open(json.load(sys.stdin), "rb")), "pv").tolist())`,
        file,
      );
      const half = (k) => pv[k] + pv[pv.length / 2 + k] * Math.exp(logarithm);
      const pressures = levels.map((level) => (half(level - 1) + half(level)) / 2);
      const k = pressures.findIndex((pressure) => pressure > 50000);
      const part = (50000 - pressures[k - 1]) / (pressures[k] - pressures[k - 1]);
      const row = csv("points", file, "--track", "m.csv").find(({ variable }) => variable === "t");
      expect(Number(row.value)).toBeCloseTo(values[k - 1] + part * (values[k] - values[k - 1]), 3);
      expect(grib("points", file, "--var", "t", "--track", "m.csv").stderr).toMatch(
        /not used.*lnsp/,
      );
    });

    it("gives one mean for a polygon by --region and by --areas", () => {
      writeFileSync(
        path("r.geojson"),
        JSON.stringify({
          type: "Polygon",
          coordinates: [
            [
              [-5, 51],
              [1, 52],
              [-3, 57],
              [-5, 51],
            ],
          ],
        }),
      );
      const input = [UK, "--time", "2019-03-01T00"];
      const [byArea] = csv("points", ...input, "--areas", "r.geojson");
      const [byRegion] = csv("mean", ...input, "--over", "area", "--region", "r.geojson");
      expect(Number(byArea.value)).toBeCloseTo(Number(byRegion.value), 3);
    });

    it("[E1] [E2] turns winds once, clears the flag, and refuses a lone component", () => {
      grib("convert", "--winds", "earth", WINDS, "-o", "once.grib2");
      grib("convert", "--winds", "earth", "once.grib2", "-o", "twice.grib2");
      const keys = (file) =>
        run("grib_get", ["-F", "%.2f", "-p", "shortName,uvRelativeToGrid,average", file]);
      expect(keys(path("once.grib2"))).toMatch(/^10u 0 .*\n10v 0 /);
      expect(keys(path("twice.grib2"))).toBe(keys(path("once.grib2")));
      expect(keys(path("once.grib2"))).not.toBe(keys(WINDS).replaceAll(" 1 ", " 0 "));
      const lone = grib("convert", "--winds", "earth", "--var", "10u", WINDS, "-o", "lone.grib2");
      expect([lone.status, lone.stderr]).toEqual([1, expect.stringContaining("other component")]);
    });
  },
);
