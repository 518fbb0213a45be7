import { Cube } from "@grib/model";
import { expect, it } from "vitest";
import { load, save } from "./index";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

it("finds an anomaly by its source's name, unless some file holds the source", async ({
  onTestFinished,
}) => {
  const folder = mkdtempSync(join(tmpdir(), "variables-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [anomalies, values] = ["anomalies.nc", "values.nc"].map((name) => join(folder, name));
  const cube = (varName) => new Cube({ varName, units: "K", data: [1, 2], dimensions: ["x"] });
  await save(["sst_anomaly", "2t_anomaly"].map(cube), anomalies);
  await save(cube("sst"), values);
  const found = async (inputs, name) =>
    (await load(inputs, { variables: [name] })).map(({ varName }) => varName);

  expect(await found(anomalies, "sst")).toEqual(["sst_anomaly"]);
  expect(await found(anomalies, "2t")).toEqual([expect.stringContaining("2t_anomaly")]);
  expect(await found([anomalies, values], "sst")).toEqual(["sst"]);
  await expect(found(anomalies, "tp")).rejects.toThrow("no variable is called tp");
});
