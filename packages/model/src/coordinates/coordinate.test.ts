import { dense, lazy } from "@grib/array";
import { expect, it } from "vitest";
import { cubeOn, latitude, longitude, pressure, seconds, time } from "../cube/cubes.fixture";
import * as model from "../index";

const { Coordinate, guessBounds } = model;

it.each([
  [{ points: [1, 2], bounds: [1, 2, 3] }, "has bounds of shape"],
  [{ points: [1, 3, 2], role: "dimension" }, "strictly monotonic"],
  [{ points: [[1], [2, 3]] }, "ragged"],
  [{ points: [1, 2], dimensions: [] }, "has points of shape"],
  [{ points: ["a"], bounds: [0, 1] }, "both text and bounds"],
  [{ points: [1], climatological: true }, "has no bounds"],
  [{ points: [1], bounds: [[0, 1]], geometry: { type: "line" } }, "parts, nodes"],
])("refuses an inconsistent coordinate by name (%#)", (init, message) => {
  expect(() => new Coordinate({ name: "level", ...init })).toThrow(new RegExp(`level.*${message}`));
});

it("keeps a lazy coordinate unread until it is loaded", async () => {
  const coordinate = latitude(lazy(dense([1, 2])));
  expect(() => coordinate.values).toThrow("not in memory");
  expect([...(await coordinate.load()).values]).toEqual([1, 2]);
});

it("indexes a geometry with its rings", () => {
  const geometry = { type: "polygon", interiorRing: dense([[0], [1]]) };
  const shapes = longitude([1, 2], { geometry, bounds: [[[0, 1, 2]], [[3, 4, 5]]] });
  const second = model.indexCoordinate(shapes, { longitude: [1] });
  expect([...second.boundValues]).toEqual([3, 4, 5]);
  expect(second.geometry.interiorRing.shape).toEqual([1, 1]);
});

it("guesses bounds that meet, stop at the poles and follow the calendar", () => {
  const rows = guessBounds(latitude([90, 30, -90]));
  expect([...rows.boundValues]).toEqual([90, 60, 60, -30, -30, -90]);
  expect([...model.cellSizes(rows)]).toEqual([30, 90, 60]);
  expect(model.isContiguous(rows)).toBe(true);
  expect(model.isContiguous(guessBounds(pressure([1, 5]), { size: 2 }))).toBe(false);
  const month = guessBounds(time([45], { units: "days since 2020-01-01" }), { period: "month" });
  expect([...month.boundValues]).toEqual([31, 60]);
  expect(() => guessBounds(pressure([1]))).toThrow("it has one point");
});

it("checks that 2-D cells share their corners", () => {
  const cells = (last) =>
    longitude([[0.5, 1.5]], { dimensions: ["y", "x"], bounds: [0, 1, 1, 0, 1, 2, 2, last] });
  expect([model.isContiguous(cells(1)), model.isContiguous(cells(1.2))]).toEqual([true, false]);
});

it("knows a global longitude from a regional one, and finds neighbours across the seam", () => {
  const ring = model.regularCoordinate({ standardName: "longitude", start: 0, step: 90, count: 4 });
  expect([model.isCyclic(ring), model.isCyclic(longitude([0, 90, 180]))]).toEqual([true, false]);
  expect(model.nearestIndex(ring, 350)).toBe(0);
});

it("collapses and intersects", () => {
  const all = model.collapseCoordinate(pressure([1, 5], { bounds: [0, 2, 2, 10] }));
  expect([...all.values, ...all.boundValues]).toEqual([5, 0, 10]);
  const shared = model.intersectCoordinates(
    pressure([50000, 85000]),
    pressure([850, 1000], { units: "hPa" }),
  );
  expect([...shared.values]).toEqual([85000]);
});

it("gives the valid time in seconds, free of rounding noise", () => {
  const run = time(0, { standardName: "forecast_reference_time", varName: "time" });
  const valid = time([1 / 3, 1 - 1e-13], { varName: "valid_time", units: "days since 2020-01-01" });
  const { points, calendar, dimension } = model.timeAxis(cubeOn([run, valid]));
  expect([...points]).toEqual([seconds("2020-01-01T08"), seconds("2020-01-02")]);
  expect([calendar, dimension]).toEqual(["standard", "time"]);
});
