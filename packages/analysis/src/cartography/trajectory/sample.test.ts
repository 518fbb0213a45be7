import { dense, fromChunks } from "@grib/array";
import { Coordinate, Cube, derivedCoordinate, gridDomain } from "@grib/model";
import { expect, it } from "vitest";
import { cos, fieldOn, GRIDS, PLAIN, rows, sin, steps, valuesOf } from "../fields.fixture";
import { rotateWinds } from "../vectors/winds";
import { samplePoints } from "./sample";
import { sampleTrajectory, trajectory, verticalSection } from "./trajectory";

const near = (values, digits = 9) =>
  values.map((value) => (Number.isNaN(value) ? value : expect.closeTo(value, digits)));

/** Sigma levels over a surface pressure that falls eastwards. The values are linear in every axis. */
function model() {
  const domain = gridDomain(rows(PLAIN, steps(0, 10, 3), steps(0, 10, 2)));
  const reads = [];
  const data = fromChunks(
    { dtype: "float64", shape: [4, 4, 2, 3], chunks: [1, 1, 2, 3] },
    ({ position: [time, level] }) => {
      reads.push([time, level].join());
      return dense(
        [0, 1, 2, 10, 11, 12].map((value) => value + 1000 * time + 100 * level),
        [1, 1, 2, 3],
      );
    },
  );
  const coordinates = [
    new Coordinate({
      standardName: "time",
      units: "hours since 2020-01-01",
      points: [0, 6, 12, 18],
    }),
    new Coordinate({
      longName: "sigma",
      units: "1",
      points: [1, 0.8, 0.6, 0.4],
      attributes: { positive: "down" },
    }),
    new Coordinate({
      standardName: "surface_air_pressure",
      units: "hPa",
      points: [
        [1000, 900, 800],
        [1000, 900, 800],
      ],
      dimensions: domain.dimensions,
    }),
    new Coordinate({ longName: "top", units: "hPa", points: 0, attributes: { axis: "" } }),
    ...domain.coordinates,
  ];
  const formulas = [
    {
      standardName: "atmosphere_sigma_coordinate",
      terms: { sigma: "sigma", ps: "surface_air_pressure", ptop: "top" },
    },
  ];
  return {
    reads,
    cube: new Cube({
      longName: "t",
      data,
      dimensions: ["time", "sigma", ...domain.dimensions],
      coordinates,
      formulas,
    }),
  };
}

it.each(Object.entries(GRIDS).filter(([name]) => name !== "polar"))(
  "samples true positions on a %s grid",
  async (_, grid) => {
    const smooth = (x, y) => cos(y) * sin(x) + sin(y);
    const result = samplePoints(fieldOn(grid, smooth), {
      latitude: [51.5, 45],
      longitude: [359.9, 7],
    });
    expect(await valuesOf(result)).toEqual(near([smooth(359.9, 51.5), smooth(7, 45)], 2));
  },
);

it("keeps times and levels at stations, and names the one that is outside", async () => {
  const warnings = [];
  const at = { latitude: 5, longitude: [5, 50] };
  const options = {
    dimension: "station",
    names: ["In", "Out"],
    onWarning: ({ message }) => warnings.push(message),
  };
  const result = samplePoints(model().cube, at, options);
  expect(result.dimensions).toEqual(["time", "sigma", "station"]);
  expect(await valuesOf(result.isel({ time: 1, sigma: 2 }))).toEqual(near([1205.5, NaN]));
  expect(result.coordinate("station").labels).toEqual(["In", "Out"]);
  expect(warnings).toEqual(["t is missing at Out: latitude 5, longitude 50 is outside the grid"]);
  expect(() => samplePoints(model().cube, at, { outside: "error" })).toThrow(/no value at point 2/);
  expect(() => samplePoints(model().cube, { latitude: [1, 2], longitude: [1, 2, 3] })).toThrow(
    /2 for latitude, 3 for/,
  );
});

it("follows a flight by derived pressure, and reads each field that it needs once", async () => {
  const { cube, reads } = model();
  const flight = {
    latitude: [0, 10, 0],
    longitude: [0, 10, 0],
    time: ["2020-01-01T03", "2020-01-01T06", "2020-01-01T06"],
    air_pressure: ["90000 Pa", 720, 100],
  };
  const result = samplePoints(cube, flight);
  expect(await valuesOf(result)).toEqual(near([550, 1111, NaN]));
  expect(reads.sort()).toEqual(["0,0", "0,1", "1,0", "1,1"]);
  expect([
    ...result.coordinate("air_pressure").values,
    ...result.coordinate("time").values,
  ]).toEqual([900, 720, 100, 3, 6, 6]);
  expect((await valuesOf(samplePoints(cube, flight, { outside: "clamp" })))[2]).toBe(1300);
  expect((await valuesOf(samplePoints(cube, flight, { outside: "extrapolate" })))[2]).toBeCloseTo(
    1450,
    6,
  );
  await expect(samplePoints(cube, flight, { outside: "error" }).read()).rejects.toThrow(
    /air_pressure 100 is outside/,
  );
  expect(await valuesOf(result.isel({ point: { start: 1 } }))).toEqual(near([1111, NaN]));
});

it("takes any mix of coordinates, and keeps the other axes", async () => {
  const { cube } = model();
  const aloft = samplePoints(cube, { air_pressure: [720] }).isel({ time: 0, latitude: 0 });
  expect(await valuesOf(aloft)).toEqual(near([140, 101, 52]));
  const meridian = samplePoints(
    cube,
    { longitude: [5, 20], time: [3, 18], sigma: 0.75 },
    { method: "nearest" },
  );
  expect(meridian.dimensions).toEqual(["latitude", "point"]);
  expect(await valuesOf(meridian)).toEqual([100, 3102, 110, 3112]);
});

it("lets sampled winds be turned afterwards", async () => {
  const wind = ["x_wind", "y_wind"].map((standardName) =>
    fieldOn(GRIDS.lambert, () => 5, { standardName }),
  );
  const sample = (cube) => samplePoints(cube, { latitude: [50, 55], longitude: [20, -15] });
  const [late] = rotateWinds(...wind.map(sample));
  expect(await valuesOf(late)).toEqual(near(await valuesOf(sample(rotateWinds(...wind)[0])), 2));
});

it("spaces samples evenly in coordinates", () => {
  const path = trajectory(
    [
      { x: 0, y: 0, time: "2020-01-01" },
      { x: 3, y: 4, time: "2020-01-02" },
      { x: 3, y: 9, time: "2020-01-04" },
    ],
    { count: 5 },
  );
  expect(path.length).toBe(10);
  expect(path.points.y).toEqual([0, 2, 4, 6.5, 9]);
  expect(path.points.time[3]).toBe("2020-01-03T00:00:00");
  expect(() => trajectory([{ x: 0 }, { y: 1 }])).toThrow(/waypoint 2 has y/);
});

it("follows great circles over the pole and the date line", () => {
  const along = (...ends) =>
    trajectory(
      ends.map(([latitude, longitude]) => ({ latitude, longitude })),
      { count: 5, spacing: "great-circle" },
    );
  expect(along([60, 0], [60, 180]).points.latitude).toEqual(near([60, 75, 90, 75, 60]));
  expect(along([0, 170], [0, -170]).length).toBeCloseTo((6371229 * Math.PI) / 9, 3);
  expect(along([0, 170], [0, -170]).points.longitude[3]).toBeCloseTo(-175, 9);
  expect(() => along([0, 0], [0, 180])).toThrow(/opposite/);
});

it("cuts a section that keeps its derived pressures", async () => {
  const ends = [
    { latitude: 0, longitude: 0 },
    { latitude: 0, longitude: 20 },
  ];
  const section = verticalSection(model().cube.isel({ time: 0 }), ends, { count: 5 });
  expect(section.dimensions).toEqual(["sigma", "distance"]);
  expect(section.dimensionCoordinate("distance").units).toBe("m");
  const pressures = await derivedCoordinate(section).load();
  expect([...pressures.values.slice(0, 5)]).toEqual(near([1000, 950, 900, 850, 800]));
  expect(sampleTrajectory(model().cube, trajectory(ends)).shape).toEqual([4, 4, 10]);
});
