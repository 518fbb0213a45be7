import {
  fromSouthPole,
  gridPositions,
  healpixGrid,
  octahedralGrid,
  regularGaussianGrid,
  sameGrid,
  sphere,
  WGS84,
} from "@grib/geo";
import fc from "fast-check";
import { expect, it } from "vitest";
import { readGrid } from "./read";
import { altered, axis, EUROPE, keysOf, rectilinear, write } from "./section.fixture";
import { gridTypes } from "./templates";
import { writeGrid } from "./write";

const { crs } = EUROPE;
const POLE = fromSouthPole({ latitude: -40, longitude: 10, angleOfRotation: 0 });
const UNEVEN = rectilinear(Float64Array.of(-2, 0, 1), Float64Array.of(50, 51, 53));
const CENTRE = {
  longitudeOfProjectionOrigin: 10,
  latitudeOfProjectionOrigin: 52,
  ellipsoid: WGS84,
};
const CONE = {
  standardParallel: [30, 60],
  longitudeOfCentralMeridian: -98,
  latitudeOfProjectionOrigin: 60,
};
const onMap = (system) => rectilinear(axis(-5e4, 2e4, 5), axis(9e4, -2e4, 4), system);
const rows = (counts) =>
  counts.map((count, row) => ({
    latitude: 30 - 30 * row,
    firstLongitude: 0,
    step: count && 360 / count,
    count,
  }));
const step = 6378137 / 1000;

const GRIDS = {
  regular_ll: EUROPE,
  reduced_ll: { kind: "reduced", crs, rows: rows([0, 8, 4]) },
  rotated_ll: { ...EUROPE, crs: POLE },
  reduced_rotated_ll: { kind: "reduced", crs: POLE, rows: rows([4, 8, 4]) },
  regular_gg: regularGaussianGrid(4),
  reduced_gg: octahedralGrid(4),
  rotated_gg: { ...regularGaussianGrid(4), crs: POLE },
  reduced_rotated_gg: { ...octahedralGrid(4), crs: POLE },
  varres_ll: UNEVEN,
  varres_rotated_ll: { ...UNEVEN, crs: POLE },
  mercator: onMap({ kind: "mercator", longitudeOfProjectionOrigin: 0, standardParallel: 20 }),
  transverse_mercator: onMap({
    kind: "transverse_mercator",
    scaleFactorAtCentralMeridian: 0.9996,
    longitudeOfCentralMeridian: -3,
    latitudeOfProjectionOrigin: 0,
    falseEasting: 5e5,
  }),
  polar_stereographic: onMap({
    kind: "polar_stereographic",
    straightVerticalLongitudeFromPole: -45,
    latitudeOfProjectionOrigin: -90,
    standardParallel: -71,
  }),
  lambert: onMap({ kind: "lambert_conformal_conic", ...CONE }),
  albers: onMap({ kind: "albers_conical_equal_area", ...CONE }),
  sh: { kind: "spectral", j: 21, k: 21, m: 21 },
  space_view: rectilinear(axis(5 * step, step, 3), axis(0, step, 3), {
    kind: "orthographic",
    ...CENTRE,
    ellipsoid: sphere(6378137),
  }),
  unstructured_grid: {
    kind: "unstructured",
    crs,
    count: 20,
    gridNumber: 26,
    numberInReference: 1,
    uuid: "a27b8de6-18c4-11e4-820a-b5b098c6a5c0",
  },
  lambert_azimuthal_equal_area: onMap({ kind: "lambert_azimuthal_equal_area", ...CENTRE }),
  healpix: healpixGrid(4, "nested"),
};

it("has a case below for every type that it says it writes", () => {
  expect(gridTypes.filter(({ written }) => written).map(({ gridType }) => gridType)).toEqual(
    Object.keys(GRIDS),
  );
});

it.each(Object.entries(GRIDS))("[B8] chooses %s, and keeps the grid", (gridType, grid) => {
  const stored = readGrid(write(grid));
  expect(stored.gridType).toBe(gridType);
  expect(sameGrid(stored.grid, grid, 2e-6)).toBe(true);
});

it("[B7] writes longitudes from 0 to 360, in whole microdegrees", () => {
  expect(keysOf(write({ ...EUROPE, x: axis(-10.0000004, 10, 4) }))).toMatchObject({
    longitudeOfFirstGridPoint: 350e6,
    longitudeOfLastGridPoint: 20e6,
    iDirectionIncrement: 10e6,
    resolutionAndComponentFlags: 48,
    scanningMode: 0,
  });
});

it("[B7] keeps any regular grid, whichever way it runs and wherever it starts", () => {
  const start = fc.integer({ min: -360e3, max: 360e3 });
  const spacing = fc.integer({ min: -4000, max: 4000 }).filter(Boolean);
  const count = fc.integer({ min: 1, max: 80 });
  fc.assert(
    fc.property(start, spacing, spacing, count, (first, dx, dy, columns) => {
      const grid = rectilinear(axis(first / 1e3, dx / 1e3, columns), axis(3, dy / 1e3, 5));
      return sameGrid(readGrid(write(grid)).grid, grid, 1e-6);
    }),
  );
});

it("[A15] keeps any sub-area of a reduced Gaussian grid", () => {
  fc.assert(
    fc.property(fc.nat(359_999), fc.integer({ min: 9000, max: 340_000 }), (west, width) => {
      const whole = octahedralGrid(12);
      const cut = whole.rows.slice(1, 12).map((row) => {
        const first = Math.ceil(west / 1e3 / row.step);
        const count = Math.floor((west + width) / 1e3 / row.step) - first + 1;
        return { ...row, firstLongitude: first * row.step, count };
      });
      const grid = { ...whole, rows: cut };
      return sameGrid(readGrid(write(grid)).grid, grid, 1e-9);
    }),
  );
});

it("takes float32 axes as regular, and leaves out an increment that would drift", () => {
  const single = axis(0, 0.1, 3600).map(Math.fround);
  expect(readGrid(write({ ...EUROPE, x: single })).gridType).toBe("regular_ll");
  const fine = keysOf(write({ ...EUROPE, y: axis(-60, 1 / 120, 14400) }));
  expect(fine).toMatchObject({ jDirectionIncrement: null, resolutionAndComponentFlags: 32 });
});

it("keeps a Mercator grid that goes right round the Earth in one piece", () => {
  const half = Math.PI * 6371229;
  const grid = rectilinear(axis(-half, half / 18, 36), axis(0, 1e5, 2), {
    kind: "mercator",
    longitudeOfProjectionOrigin: 0,
    standardParallel: 0,
  });
  expect(sameGrid(readGrid(write(grid)).grid, grid)).toBe(true);
});

it.each([
  [sphere(6367470), 0],
  [sphere(6371229), 6],
  [WGS84, 5],
  [sphere(6371200), 1],
  [{ semiMajorAxis: 6378168.8, semiMinorAxis: 6356584 }, 7],
])("writes the Earth %j as shape %d", (ellipsoid, shape) => {
  const section = write({ ...EUROPE, crs: { ...crs, ellipsoid } });
  expect([keysOf(section).shapeOfTheEarth, readGrid(section).grid.crs.ellipsoid]).toEqual([
    shape,
    ellipsoid,
  ]);
});

it("[B8] returns the original section only while it still fits", () => {
  const hint = altered(EUROPE, { shapeOfTheEarth: 8 });
  expect(write(EUROPE, hint)).toBe(hint);
  expect(writeGrid({ grid: EUROPE, gridRelativeWinds: true }, hint)).not.toBe(hint);
  expect(write({ ...EUROPE, crs: { ...crs, ellipsoid: WGS84 } }, hint)).not.toBe(hint);
  for (const other of [write(UNEVEN), altered(EUROPE, { scanningMode: 0x20 }), new Uint8Array(3)]) {
    expect(write(EUROPE, other)).toEqual(write(EUROPE));
  }
});

it.each([
  [{ kind: "points", crs, shape: [12], ...gridPositions(EUROPE) }, /position of their own/],
  [onMap({ kind: "sinusoidal", longitudeOfProjectionOrigin: 0 }), /this sinusoidal grid/],
  [{ ...GRIDS.lambert, x: Float64Array.of(0, 1e3, 5e3) }, /unevenly spaced lambert/],
  [
    {
      ...GRIDS.lambert,
      crs: {
        kind: "geostationary",
        ...CENTRE,
        latitudeOfProjectionOrigin: 0,
        perspectivePointHeight: 35786023,
        sweepAngleAxis: "x",
      },
      x: axis(2e6, 2e3, 3),
      y: axis(3e6, 2e3, 3),
    },
    /would move/,
  ],
  [{ ...GRIDS.unstructured_grid, uuid: "icon" }, /"icon" is not a UUID/],
  [{ ...EUROPE, x: new Float64Array(0) }, /no points/],
])("refuses grid %#, which edition 2 cannot state", (grid, message) => {
  expect(() => write(grid)).toThrow(message);
  expect(() => write(grid)).toThrow(expect.objectContaining({ code: "unrepresentable" }));
});
