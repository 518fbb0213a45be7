import { Coordinate, Cube } from "@grib/model";
import { expect, it } from "vitest";
import { selectCubes } from "./cubes";

it.each([
  ["seconds", [0, 3600, 21_600]],
  ["days", [0, 1 / 24, 0.25]],
])("takes --step in hours, where the steps are in %s and start at 0", async (units, points) => {
  const dimensions = ["forecast_period"];
  const coordinates = [
    new Coordinate({ standardName: "forecast_period", units, points, dimensions }),
  ];
  const cube = new Cube({ data: [10, 11, 16], dimensions, coordinates });
  const [chosen] = await selectCubes([cube], { step: [1, 6] });
  expect([...(await chosen.read()).data]).toEqual([11, 16]);
});
