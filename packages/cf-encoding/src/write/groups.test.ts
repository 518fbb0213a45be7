import { Cube } from "@grib/model";
import { expect, it } from "vitest";
import { expectSurvival } from "../datasets.fixture";
import { encodeCubes } from "../index";

const inGroup = (netcdf_group, globalAttributes) =>
  new Cube({
    varName: "v",
    data: 1,
    dimensions: [],
    attributes: { netcdf_group },
    globalAttributes,
  });

it("states each global attribute in the highest group whose cubes all share it", async () => {
  const cubes = [
    inGroup("/b", { title: "all", source: "gauges" }),
    inGroup("/a/one", { title: "all", source: "model", run: "1" }),
    inGroup("/a/two", { title: "all", source: "model" }),
  ];
  const warnings = [];
  const { attributes, groups } = await encodeCubes(cubes, { onWarning: (w) => warnings.push(w) });
  expect([attributes.title, attributes.source, warnings]).toEqual(["all", undefined, []]);
  expect([...groups, ...groups[1].groups].map((group) => group.attributes)).toEqual([
    { source: "gauges" },
    { source: "model" },
    { run: "1" },
    {},
  ]);
  await expectSurvival(cubes);
});
