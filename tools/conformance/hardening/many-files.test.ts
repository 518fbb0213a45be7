import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toFloat64 } from "@grib/array";
import { load, save } from "@grib/io";
import { expect, it } from "vitest";
import { conformance, scratchFolder } from "../environment";
import { message, shell } from "./commands.fixture";

conformance("many files under a limit of 256 open ones", { commands: ["bash"] }, () => {
  const root = scratchFolder();

  async function meanOf(folder) {
    const { status, stderr } = await shell(
      `ulimit -n 256; grib mean -q ${folder} -o ${folder}.json`,
      root,
    );
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return [...toFloat64(await (await load(join(root, `${folder}.json`)))[0].read())];
  }

  it("averages ten thousand GRIB files", async () => {
    mkdirSync(join(root, "grib"));
    for (let hour = 0; hour < 10_000; hour++)
      writeFileSync(join(root, `grib/${hour}.grib`), message(hour, hour));
    expect(await meanOf("grib")).toEqual([4999.5, 5000.5, 5001.5, 5002.5]);
  });

  it("splits into 300 netCDF-4 files, and averages them", async () => {
    await save(
      await load(Buffer.concat(Array.from({ length: 300 }, (_, hour) => message(hour, hour)))),
      join(root, "all.grib1"),
    );
    const split = await shell(
      "ulimit -n 256; grib convert -q all.grib1 -o 'netcdf/{day}-{hour}.nc'",
      root,
    );
    expect(split).toMatchObject({ status: 0, stderr: "" });
    expect(await meanOf("netcdf")).toEqual([149.5, 150.5, 151.5, 152.5]);
  });
});
