import { listLayout } from "@grib/codec-common/internal";
import { isGribError } from "@grib/errors";
import {
  fromSouthPole,
  gridPositions,
  healpixGrid,
  octahedralGrid,
  regularGaussianGrid,
  sameGrid,
  sphere,
} from "@grib/geo";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { outlineGrid, readGrid, readVerticalCoordinates } from "./read";
import { writeGrid } from "./write";

const axis = (first, step, count) =>
  Float64Array.from({ length: count }, (_, i) => first + i * step);
const rectilinear = (x, y, crs = { kind: "latitude_longitude" }) => ({
  kind: "rectilinear",
  crs,
  x,
  y,
});
const write = (grid, verticalCoordinates, hint) =>
  writeGrid({ grid, gridRelativeWinds: false, verticalCoordinates }, hint);
const entriesOf = (section) => listLayout(outlineGrid(section).layout, section);
const keysOf = (section) =>
  Object.fromEntries(entriesOf(section).map(({ name, value }) => [name, value]));

function altered(grid, changes) {
  const section = write(grid);
  for (const { name, key, firstOctet } of entriesOf(section)) {
    const octets = [];
    if (name in changes) key.write(octets, changes[name], name);
    section.set(octets, firstOctet - 1);
  }
  return section;
}

const EUROPE = rectilinear(axis(-10, 10, 4), axis(60, -10, 3));
const POLE = fromSouthPole({ latitude: -40, longitude: 10, angleOfRotation: 0 });
const ellipsoid = sphere(6367470);
const onMap = (crs) => rectilinear(axis(0, 2e4, 5), axis(-3e6, 2e4, 4), { ellipsoid, ...crs });
const CONE = {
  standardParallel: [30, 60],
  longitudeOfCentralMeridian: -98,
  latitudeOfProjectionOrigin: 30,
};
const POLAR = {
  kind: "polar_stereographic",
  straightVerticalLongitudeFromPole: -105,
  latitudeOfProjectionOrigin: 90,
  standardParallel: 60,
};
const GRIDS = [
  ["regular_ll", 32, EUROPE],
  ["rotated_ll", 42, { ...EUROPE, crs: POLE }],
  ["regular_gg", 32, regularGaussianGrid(4)],
  ["reduced_gg", 48, octahedralGrid(4)],
  ["reduced_rotated_gg", 58, { ...octahedralGrid(4), crs: POLE }],
  [
    "mercator",
    42,
    onMap({ kind: "mercator", longitudeOfProjectionOrigin: 0, standardParallel: 20 }),
  ],
  ["polar_stereographic", 32, onMap(POLAR)],
  ["lambert", 42, onMap({ kind: "lambert_conformal_conic", ...CONE })],
  ["albers", 42, onMap({ kind: "albers_conical_equal_area", ...CONE })],
  ["sh", 32, { kind: "spectral", j: 21, k: 21, m: 21 }],
];

describe("writeGrid", () => {
  it.each(GRIDS)("[B8] writes %s in %d octets, and keeps the grid", (gridType, octets, grid) => {
    const section = write(grid);
    const stored = readGrid(section);
    expect([section.length, keysOf(section).section2Length]).toEqual([octets, octets]);
    expect(outlineGrid(section)).toMatchObject({ gridType, points: stored.points });
    expect(sameGrid(stored.grid, grid, 1e-3)).toBe(true);
  });

  it("[A16] leaves out increments that millidegrees cannot hold", () => {
    const keys = keysOf(write({ ...EUROPE, x: axis(0, 1 / 24, 241) }));
    expect(keys).toMatchObject({
      resolutionAndComponentFlags: 0,
      iDirectionIncrement: null,
      jDirectionIncrement: null,
    });
  });

  it("restates a polar grid's lengths at 60°", () => {
    const { DxInMetres } = keysOf(write(onMap({ ...POLAR, standardParallel: 90 })));
    expect(DxInMetres).toBe(Math.round((2e4 * (1 + Math.sqrt(3) / 2)) / 2));
  });

  it("puts vertical coordinates before the lengths of rows", () => {
    const section = write(octahedralGrid(2), [0, 5000, 0.25, 1]);
    expect([...readVerticalCoordinates(section)]).toEqual([0, 5000, 0.25, 1]);
    expect(readGrid(section).points).toBe(88);
    expect(readVerticalCoordinates(write(octahedralGrid(2)))).toHaveLength(0);
  });

  it("returns the original section only if its vertical coordinates fit too", () => {
    const hint = write(EUROPE, [0.1, 1]);
    expect(write(EUROPE, [0.1, 1], hint)).toBe(hint);
    expect(write(EUROPE, [], hint)).toEqual(write(EUROPE));
  });

  it.each([
    [healpixGrid(2), [], /cannot state this healpix grid/],
    [{ ...EUROPE, x: Float64Array.of(0, 1, 3) }, [], /unevenly spaced/],
    [{ ...EUROPE, x: axis(0, 0.005, 70000) }, [], /Ni must be/],
    [{ ...onMap(POLAR), x: axis(0, 1000.4, 3000) }, [], /would move by up to/],
    [EUROPE, new Float64Array(276), /at most 255/],
  ])("refuses case %#, which edition 1 cannot state", (grid, vertical, message) => {
    expect(() => write(grid, vertical)).toThrow(message);
    expect(() => write(grid, vertical)).toThrow(
      expect.objectContaining({ code: "unrepresentable" }),
    );
  });
});

describe("readGrid", () => {
  it("reads the flags for the Earth and for winds, and ignores reserved scanning bits", () => {
    expect(readGrid(write(EUROPE)).grid.crs.ellipsoid).toEqual(ellipsoid);
    expect(
      readGrid(altered(EUROPE, { resolutionAndComponentFlags: 0xc8, scanningMode: 0x11 })),
    ).toMatchObject({
      grid: { crs: { ellipsoid: { semiMajorAxis: 6378160 } } },
      gridRelativeWinds: true,
      inGridOrder: true,
    });
  });

  it("[A15] needs the number of values to know an old sub-area, and keeps its section", () => {
    const section = altered(octahedralGrid(1), {
      longitudeOfFirstGridPoint: 10000,
      longitudeOfLastGridPoint: 50000,
    });
    for (const read of [readGrid, outlineGrid]) {
      expect([undefined, 6, 99].map((points) => read(section, { points }).points)).toEqual([
        4, 6, 4,
      ]);
    }
    expect(write(readGrid(section, { points: 6 }).grid, [], section)).toBe(section);
  });

  it("finds the lengths of rows where the section does not point to them", () => {
    expect(readGrid(altered(octahedralGrid(2), { pvlLocation: 255 })).points).toBe(88);
  });

  it("lists an unknown type, and refuses it by number", () => {
    const section = altered(EUROPE, { dataRepresentationType: 203 });
    expect(outlineGrid(section)).toEqual({ gridType: "unknown_203", layout: expect.anything() });
    expect(() => readGrid(section)).toThrow(/type 203/);
  });

  it("refuses a grid past the limit", () => {
    expect(() => readGrid(altered(EUROPE, { Ni: 60000, Nj: 60000 }))).toThrow(/the limit is/);
  });

  it("gives a grid of the outlined size or one of our errors, whatever octet is changed", () => {
    const sections = GRIDS.map(([, , grid]) => write(grid, [1, 2]));
    const survives = (original, at, octet) => {
      const section = original.with(at % original.length, octet);
      try {
        const { grid, points } = readGrid(section);
        gridPositions(grid, points - 1, points);
        return points === outlineGrid(section).points && entriesOf(section).length > 4;
      } catch (error) {
        return isGribError(error);
      }
    };
    fc.assert(fc.property(fc.constantFrom(...sections), fc.nat(), fc.nat(255), survives), {
      numRuns: 1000,
    });
  });
});
