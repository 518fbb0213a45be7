import { isGribError } from "@grib/errors";
import {
  fromSouthPole,
  gridPositions,
  healpixGrid,
  octahedralGrid,
  regularGaussianGrid,
} from "@grib/geo";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { outlineGrid, readGrid } from "./read";
import { altered, axis, EUROPE, keysOf, rectilinear, write } from "./section.fixture";

const onMap = (crs) => rectilinear(axis(0, 3000, 4), axis(0, 3000, 3), crs);
const LAMBERT = onMap({
  kind: "lambert_conformal_conic",
  standardParallel: [50],
  longitudeOfCentralMeridian: 5,
  latitudeOfProjectionOrigin: 50,
});
const MERCATOR = onMap({ kind: "mercator", longitudeOfProjectionOrigin: 0 });
const UTM = onMap({
  kind: "transverse_mercator",
  scaleFactorAtCentralMeridian: 0.9996,
  longitudeOfCentralMeridian: 9,
  latitudeOfProjectionOrigin: 0,
});
const VIEW = onMap({
  kind: "geostationary",
  longitudeOfProjectionOrigin: 0,
  latitudeOfProjectionOrigin: 0,
  perspectivePointHeight: 35785831,
  sweepAngleAxis: "y",
});
const STRETCHED = rectilinear(
  Float64Array.of(-3, -1, 0, 0.5),
  Float64Array.of(-2, 0, 1, 5),
  fromSouthPole({ latitude: -37.5, longitude: 357.5, angleOfRotation: 0 }),
);

describe("readGrid", () => {
  it("counts angles in subdivisions of a basic angle", () => {
    const { grid } = readGrid(
      altered(EUROPE, {
        basicAngleOfTheInitialProductionDomain: 1,
        subdivisionsOfBasicAngle: 3,
        latitudeOfFirstGridPoint: 3,
        latitudeOfLastGridPoint: 1,
        jDirectionIncrement: 1,
        longitudeOfFirstGridPoint: 1079,
        longitudeOfLastGridPoint: 2,
        iDirectionIncrement: 1,
      }),
    );
    expect([[...grid.x], [...grid.y]]).toEqual([
      [-1 / 3, 0, 1 / 3, 2 / 3],
      [1, 2 / 3, 1 / 3],
    ]);
  });

  it("[A16] needs no increments, and ignores those that the flags disown", () => {
    const section = altered(EUROPE, {
      resolutionAndComponentFlags: 8,
      iDirectionIncrement: null,
      jDirectionIncrement: 7,
    });
    const stored = readGrid(section, { onWarning: ({ message }) => expect.fail(message) });
    expect(stored).toMatchObject({ grid: { x: EUROPE.x, y: EUROPE.y }, gridRelativeWinds: true });
  });

  it("[A14] runs a projected grid south and west from its first point", () => {
    const { x, y } = readGrid(altered(LAMBERT, { scanningMode: 0x80 })).grid;
    expect([...x, ...y].map((metres) => Math.round(metres) + 0)).toEqual([
      0, -3000, -6000, -9000, 0, -3000, -6000,
    ]);
  });

  it("takes a Mercator grid's lengths from its last point where they are missing", () => {
    const { x, y } = readGrid(altered(MERCATOR, { Di: null, Dj: null })).grid;
    expect([x[3], y[2]].map(Math.round)).toEqual([9000, 6000]);
  });

  it("skips a Gaussian row that lies outside the limits that were asked for", () => {
    const whole = regularGaussianGrid(8);
    const band = { ...whole, y: whole.y.slice(2, 6) };
    const section = altered(band, {
      latitudeOfFirstGridPoint: 68e6,
      latitudeOfLastGridPoint: 17e6,
    });
    expect(readGrid(section).grid.y).toEqual(band.y);
  });

  it("reads template 3.5 in the WMO's order as in ecCodes'", () => {
    const section = write(STRETCHED);
    const wmo = Uint8Array.of(
      ...section.subarray(0, 48),
      ...section.subarray(-12),
      ...section.subarray(48, -12),
    );
    expect(readGrid(section).grid).toMatchObject(STRETCHED);
    expect(readGrid(wmo).grid).toMatchObject(STRETCHED);
  });

  it.each([
    [{ shapeOfTheEarth: 0 }, 6367470, 6367470, 0],
    [{ shapeOfTheEarth: 2 }, 6378160, 6356775, 0],
    [
      {
        shapeOfTheEarth: 1,
        scaledValueOfRadiusOfSphericalEarth: 33895000,
        scaleFactorOfRadiusOfSphericalEarth: 1,
      },
      3389500,
      3389500,
      0,
    ],
    [
      {
        shapeOfTheEarth: 1,
        scaledValueOfRadiusOfSphericalEarth: 6371,
        scaleFactorOfRadiusOfSphericalEarth: 0,
      },
      6371000,
      6371000,
      1,
    ],
    [
      {
        shapeOfTheEarth: 3,
        scaledValueOfEarthMajorAxis: 6378140,
        scaleFactorOfEarthMajorAxis: 3,
        scaledValueOfEarthMinorAxis: 6356755,
        scaleFactorOfEarthMinorAxis: 3,
      },
      6378140,
      6356755,
      0,
    ],
    [
      {
        shapeOfTheEarth: 3,
        scaledValueOfEarthMajorAxis: 6378140,
        scaleFactorOfEarthMajorAxis: 0,
        scaledValueOfEarthMinorAxis: 6356755,
        scaleFactorOfEarthMinorAxis: 0,
      },
      6378140,
      6356755,
      2,
    ],
  ])(
    "reads Earth %#, and warns of a wrong scale factor",
    (changes, semiMajorAxis, semiMinorAxis, count) => {
      const warnings = [];
      const { grid } = readGrid(altered(LAMBERT, changes), {
        onWarning: (one) => warnings.push(one),
      });
      expect(grid.crs.ellipsoid).toEqual({ semiMajorAxis, semiMinorAxis });
      expect(warnings).toHaveLength(count);
    },
  );

  it("needs no Earth for a grid in degrees", () => {
    expect(readGrid(altered(EUROPE, { shapeOfTheEarth: 255 })).grid.crs).toEqual(EUROPE.crs);
  });

  it.each([
    [EUROPE, { gridDefinitionTemplateNumber: 120 }, "unsupported", /template 3\.120/],
    [EUROPE, { scanningMode: 0x48 }, "unsupported", /staggered/],
    [EUROPE, { shapeOfTheEarth: 10 }, "unsupported", /geomagnetic/],
    [EUROPE, { Ni: 5 }, "damaged", /15 points, but is said to have 12/],
    [EUROPE, { Ni: 60000, Nj: 60000, numberOfDataPoints: 3.6e9 }, "limit", /limit is 268435456/],
    [EUROPE, { Ni: 2 ** 27, Nj: 1, numberOfDataPoints: 2 ** 27 }, "limit", /for a side/],
    [octahedralGrid(2), { Nj: 4e9 }, "damaged", /ends before/],
    [octahedralGrid(2), { N: 1 }, "damaged", /does not have 4 rows/],
    [LAMBERT, { shapeOfTheEarth: 1 }, "damaged", /shape of the Earth/],
    [LAMBERT, { Latin1: 0, Latin2: 0 }, "damaged", /no cone/],
    [LAMBERT, { projectionCentreFlag: 0x40 }, "unsupported", /bipolar/],
    [MERCATOR, { orientationOfTheGrid: 30e6 }, "unsupported", /turned by 30°/],
    [UTM, { scaleFactorAtReferencePoint: 0 }, "damaged", /scale factor/],
    [healpixGrid(3), { ordering: 1 }, "damaged", /power of two/],
  ])("refuses bad section %#", (grid, changes, code, message) => {
    const section = altered(grid, changes);
    expect(() => readGrid(section)).toThrow(message);
    expect(() => readGrid(section)).toThrow(expect.objectContaining({ code }));
  });

  it("gives a grid of the stated size or one of our errors, whatever octet is changed", () => {
    const view = { ...VIEW, x: axis(0, 3000.1, 2), y: axis(0, 3000.1, 2) };
    const grids = [
      EUROPE,
      LAMBERT,
      MERCATOR,
      UTM,
      STRETCHED,
      view,
      octahedralGrid(2),
      healpixGrid(2),
    ];
    const change = fc.tuple(
      fc.constantFrom(...grids.map((grid) => write(grid))),
      fc.nat(),
      fc.nat(255),
    );
    const survives = ([original, at, octet]) => {
      const section = original.with(at % original.length, octet);
      try {
        return (
          gridPositions(readGrid(section).grid).latitudes.length === outlineGrid(section).points
        );
      } catch (error) {
        return isGribError(error);
      }
    };
    fc.assert(fc.property(change, survives), { numRuns: 2000 });
  });
});

describe("outlineGrid", () => {
  it("lists an unknown template", () => {
    const section = altered(EUROPE, { gridDefinitionTemplateNumber: 120 });
    expect(outlineGrid(section)).toMatchObject({ gridType: "unknown_120", points: 12 });
    expect(keysOf(section).template).toHaveLength(58);
  });

  it("knows a local template only from its centre", () => {
    const section = altered(EUROPE, { gridDefinitionTemplateNumber: 32769 });
    const types = [7, 98].map((centre) => outlineGrid(section, { centre }).gridType);
    expect(types).toEqual(["ncep_32769", "unknown_32769"]);
  });
});
