import { mean } from "@grib/analysis";
import { load, save } from "@grib/io";
import { datesOf } from "@grib/model";
import { expect, it } from "vitest";
import { conformance, run, scratchFolder, shared } from "../environment";
import { generate, readCubes } from "./files.fixture";

const HOURS = Array.from({ length: 29 * 24 + 1 }, (_, hour) => hour);
const FEBRUARY = Date.UTC(2020, 1) / 1000;
const field = (value) => HOURS.flatMap(() => [value, value, value, value]).join();
const variable = (name, paramId, stepType, units) => `
  float ${name}(valid_time, latitude, longitude); ${name}:_FillValue = NaNf; ${name}:units = "${units}";
  ${name}:GRIB_paramId = ${paramId}LL; ${name}:GRIB_stepType = "${stepType}"; ${name}:GRIB_dataType = "fc";
  ${name}:GRIB_typeOfLevel = "surface"; ${name}:GRIB_totalNumber = 0LL; ${name}:GRIB_uvRelativeToGrid = 0LL;
  ${name}:standard_name = "unknown"; ${name}:coordinates = "number expver"; ${name}:_DeflateLevel = 1;`;

const CURRENT = `
dimensions: valid_time = ${HOURS.length}; latitude = 2; longitude = 2;
variables:
  int64 number; number:standard_name = "realization";
  int64 valid_time(valid_time); valid_time:standard_name = "time";
  valid_time:units = "seconds since 1970-01-01"; valid_time:calendar = "proleptic_gregorian";
  double latitude(latitude); latitude:standard_name = "latitude"; latitude:units = "degrees_north";
  double longitude(longitude); longitude:standard_name = "longitude"; longitude:units = "degrees_east";
  string expver(valid_time);
  ${variable("t2m", 167, "instant", "K")} ${variable("tp", 228, "accum", "m")}
  :GRIB_centre = "ecmf";
data:
  number = 0; latitude = 51, 50; longitude = 0, 1;
  valid_time = ${HOURS.map((hour) => FEBRUARY + 3600 * hour)};
  expver = ${HOURS.map(() => '"0001"')};
  t2m = ${field(280)}; tp = ${field(0.0036)};`;

const KEYS =
  "discipline,parameterCategory,parameterNumber,level,dataDate,stepRange,stepType,average";

conformance(
  "files converted from GRIB",
  { shared: true, commands: ["ncgen", "grib_get", "grib_to_netcdf", "cdo"] },
  () => {
    const folder = scratchFolder();
    const era5 = shared("corpus/grib/era5-2mt-2019-03-uk.grib");
    const monthly = async (path) => {
      const cubes = (await load(path)).map((cube) =>
        mean(cube, { by: "month", incomplete: "skip" }),
      );
      await save(cubes, `${path}.grib2`);
      return run("grib_get", ["-F", "%.6g", "-p", KEYS, `${path}.grib2`])
        .trim()
        .split(/ *\n/)
        .sort();
    };

    it("[F4] turns a current download into monthly means that ecCodes reads", async () => {
      expect(await monthly(generate(`${folder}/current.nc`, CURRENT))).toEqual([
        "0 0 0 2 20200201 0-696 avg 280",
        "0 1 52 0 20200201 0-696 avg 0.001",
      ]);
    });

    it("[F1] does the same for ecCodes' packed files, each with its own scale", async () => {
      const early = HOURS.slice(1, 16).join("/");
      for (const [name, days] of Object.entries({ early: `day=${early}`, late: `day!=${early}` })) {
        run("grib_copy", ["-w", days, era5, `${folder}/${name}.grib`]);
        run("grib_to_netcdf", ["-o", `${folder}/old-${name}.nc`, `${folder}/${name}.grib`]);
      }
      const [cube, ...others] = await load(`${folder}/old-*.nc`);
      expect([cube.shape, others]).toEqual([[744, 33, 49], []]);
      await save(cube, `${folder}/old.nc`);
      const [line] = await monthly(`${folder}/old.nc`);
      expect(line).toMatch(/^0 0 0 2 20190301 0-744 avg/);
      const values = run("cdo", ["-s", "outputf,%.6f,1", "-timmean", era5])
        .trim()
        .split(/\s+/)
        .map(Number);
      expect(Number(line.split(" ").at(-1))).toBeCloseTo(
        values.reduce((a, b) => a + b) / values.length,
        2,
      );
    });

    it("[F3] reads CDO's dates coded as numbers, and its months", async () => {
      run("cdo", ["-s", "-a", "-f", "nc", "seltimestep,2,30", era5, `${folder}/absolute.nc`]);
      const [absolute] = await readCubes(`${folder}/absolute.nc`);
      expect(datesOf(absolute.coordinate("time"))).toMatchObject([
        { day: 1, hour: 1 },
        { year: 2019, day: 2, hour: 5 },
      ]);
      run("cdo", [
        "-s",
        "-r",
        "settunits,months",
        "-settaxis,2019-01-01,00:00,1mon",
        `${folder}/absolute.nc`,
        `${folder}/months.nc`,
      ]);
      const [months] = await readCubes(`${folder}/months.nc`);
      expect(datesOf(months.coordinate("time"))).toMatchObject([
        { month: 1, day: 1 },
        { month: 2, day: 1, hour: 0 },
      ]);
    });
  },
);
