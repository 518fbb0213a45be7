import { GribError } from "@grib/errors";
import { expect, it } from "vitest";
import { field } from "./collapse/cubes.fixture";
import { eachVariable } from "./each-variable";
import { mean } from "./functions";

const map = field(2, () => 1);
const zonal = map.isel({ longitude: 0 }).withoutCoordinate("longitude").with({ varName: "zonal" });
const job = (compute) => ({ inTime: false, copies: false, compute });

it("leaves out a variable that lacks the axis, unless all do", () => {
  const warnings = [];
  const zonalMean = job((cube) => [mean(cube, { over: "longitude" })]);
  const onWarning = ({ message }) => warnings.push(message);
  expect(eachVariable([zonal, map], zonalMean, { onWarning })).toHaveLength(1);
  expect(warnings).toEqual([expect.stringMatching(/^left out: zonal has no/)]);
  expect(() => eachVariable([zonal], zonalMean)).toThrow(
    expect.objectContaining({ code: "not-found", unsuitable: true }),
  );
});

it("does not hide that something else was not found", () => {
  const compute = (cube) => {
    if (cube === zonal) throw new GribError("not-found", "there is no file of weights");
    return [cube];
  };
  expect(() => eachVariable([map, zonal], job(compute))).toThrow("no file of weights");
});
