import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toFloat64 } from "@grib/array";
import { load, loadCube, save } from "@grib/io";
import { timeAxis } from "@grib/model";
import { expect, it } from "vitest";
import { conformance, scratchFolder, shared } from "../environment";
import { bytesOf } from "./corpus.fixture";

conformance("PP through load and save", { shared: true }, () => {
  const folder = scratchFolder();

  it("appends month after month", async () => {
    const path = join(folder, "months.pp");
    const months = ["01", "02", "03"].map((month) =>
      shared(`corpus/pp/northward_sea_ice_velocity.1890.${month}.01.00.00.pp`),
    );
    for (const month of months) await save(await load(month), path, { append: true });
    const [got, want] = [await loadCube(path), await loadCube(months)];
    expect(timeAxis(got).bounds).toEqual(timeAxis(want).bounds);
    const [a, b] = [toFloat64(await got.read()), toFloat64(await want.read())];
    expect(b.every((value, i) => Object.is(value, a[i]))).toBe(true);
  });

  it.each([
    ["n48_multi_field", "fieldsfile"],
    ["cf-umfile.pp", "big-endian"],
  ])("refuses to append to %s, and leaves it as it was", async (file, reason) => {
    const path = join(folder, "other.pp");
    writeFileSync(path, bytesOf(file));
    await expect(save(await load(path), path, { append: true })).rejects.toThrow(reason);
    expect(readFileSync(path).equals(bytesOf(file))).toBe(true);
  });

  it("keeps the orography of a variable that is loaded alone", async () => {
    const [cube] = await load(shared("corpus/pp/uk_hires.pp"), { variables: ["m01s00i004"] });
    expect((await cube.coordinate("surface_altitude").load()).values[0]).toBe(138.125);
  });
});
