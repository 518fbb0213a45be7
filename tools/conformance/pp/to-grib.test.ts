import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { toFloat64 } from "@grib/array";
import { grib2 } from "@grib/codec-grib2";
import { expect, it } from "vitest";
import { conformance, python, scratchFolder } from "../environment";
import { cubesOf, statistics, written } from "./corpus.fixture";

const READ = `
import eccodes, json, sys
path, keys = json.load(sys.stdin)
rows = []
with open(path, "rb") as file:
    while (message := eccodes.codes_grib_new_from_file(file)) is not None:
        row = {key: eccodes.codes_get(message, key) for key in keys}
        row["surface"] = eccodes.codes_get_long(message, "typeOfFirstFixedSurface")
        row["pv"] = list(eccodes.codes_get_array(message, "pv")) if eccodes.codes_get(message, "NV") else []
        rows.append(row)
print(json.dumps(rows))
`;

conformance("PP as GRIB2", { shared: true, python: ["eccodes"] }, () => {
  const folder = scratchFolder();

  async function converted(cube, keys) {
    const path = join(folder, "out.grib2");
    writeFileSync(path, (await written(grib2, [cube])).bytes);
    return python(READ, [path, keys]);
  }

  it("[B8] keeps uk_hires.pp's potential temperature, hybrid heights and rotated pole", async () => {
    const cube = (await cubesOf("uk_hires.pp")).find(
      ({ name }) => name === "air_potential_temperature",
    );
    const fixed = {
      shortName: "pt",
      units: "K",
      gridType: "rotated_ll",
      Ni: 187,
      Nj: 204,
      dataDate: 20091119,
      dataTime: 400,
      latitudeOfSouthernPoleInDegrees: -37.5,
      longitudeOfSouthernPoleInDegrees: 357.5,
    };
    const corner = ["latitudeOfFirstGridPointInDegrees", "longitudeOfFirstGridPointInDegrees"];
    const rows = await converted(cube, [
      ...Object.keys(fixed),
      ...corner,
      "level",
      "validityTime",
      "average",
    ]);
    const [levels, heights, sigmas] = ["model_level_number", "level_height", "sigma"].map(
      (name) => cube.coordinate(name).values,
    );
    expect(rows).toHaveLength(21);
    for (const [i, row] of rows.entries()) {
      const [time, level] = [Math.floor(i / 7), i % 7];
      expect(row).toMatchObject({
        ...fixed,
        surface: 118,
        level: levels[level],
        validityTime: 1000 + 100 * time,
      });
      expect(row.pv[row.level]).toBe(Math.fround(heights[level]));
      expect(row.pv[row.pv.length / 2 + row.level]).toBe(Math.fround(sigmas[level]));
      expect(row[corner[0]]).toBeCloseTo(0.1443, 4);
      expect(row[corner[1]]).toBeCloseTo(357.494, 4);
      const values = toFloat64(await cube.isel({ time, model_level_number: level }).read());
      expect(row.average).toBeCloseTo(statistics(values).mean, 5);
    }
  });

  it("keeps a seasonal mean's name, height and period", async () => {
    const [cube] = await cubesOf("cf_processing-000003000000.03.236.004224.1990.12.01.00.00.b.pp");
    const want = {
      parameterName: "Temperature",
      stepType: "avg",
      validityDate: 19910301,
      lengthOfTimeRange: 2160,
      scaledValueOfFirstFixedSurface: 15,
    };
    expect(await converted(cube, Object.keys(want))).toMatchObject([{ ...want, surface: 103 }]);
  });

  it("[B10] refuses 30 February", async () => {
    const [cube] = await cubesOf("cf-wgdos_packed.pp");
    const time = cube.coordinate("time").with({ units: "days since 1989-02-30", points: [0] });
    const coordinates = cube.coordinates.map((each) => (each.name === "time" ? time : each));
    await expect(
      written(grib2, [cube.with({ coordinates })]).then(() => "written"),
    ).rejects.toThrow("360_day");
  });

  it.each([
    ["cf_processing-aaxzc_level_lat_orig.b.pp", /grid/],
    ["cf-extra_data.pp", /360_day/],
    ["little_endian-qrparm.orog.pp", /no time/],
    ["mdi_handmade_small-mdi_test_1000_0.pp", /no GRIB code/],
  ])("refuses %s with the reason", async (file, reason) => {
    const [cube] = await cubesOf(file);
    await expect(written(grib2, [cube]).then(() => "written")).rejects.toThrow(reason);
  });
});
