import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { mean } from "@grib/analysis";
import { encode } from "@grib/codec-grib1";
import { load, save } from "@grib/io";
import type { SaveOptions } from "@grib/io";
import type { Cube } from "@grib/model";

/** Daily means of temperature on two levels of a small grid, with one point missing. */
export async function sampleCubes(): Promise<Cube[]> {
  const axis = Float64Array.of(0, 10, 20);
  const messages = ["01T00", "01T12", "02T00", "02T12"].flatMap((time) =>
    [500, 850].map((level) =>
      encode({
        grid: { kind: "rectilinear", crs: { kind: "latitude_longitude" }, x: axis, y: axis },
        values: [NaN, 251, 252, 253, 254, 255, 256, 257, 258],
        date: `2020-01-${time}:00`,
        keys: { indicatorOfParameter: 130, indicatorOfTypeOfLevel: 100, level },
      }),
    ),
  );
  return (await load(Buffer.concat(messages))).map((cube) => mean(cube, { by: "day" }));
}

/** Those cubes, as one of our writers stores them. */
export async function cubesAsFile(options: SaveOptions): Promise<Uint8Array> {
  const folder = await mkdtemp(join(tmpdir(), "grib-fuzz-"));
  try {
    await save(await sampleCubes(), join(folder, "sample"), options);
    return await readFile(join(folder, "sample"));
  } finally {
    await rm(folder, { recursive: true });
  }
}
