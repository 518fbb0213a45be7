import { listLayout } from "@grib/codec-common/internal";
import {
  fromSouthPole,
  gaussianLatitudes,
  octahedralGrid,
  regularGaussianGrid,
  sphere,
  WGS84,
} from "@grib/geo";
import { expect, it } from "vitest";
import { conformance } from "../environment";
import { askKeys, askPeers } from "./peers.fixture";
import { CODECS } from "./sections.fixture";

const axis = (first, step, count) =>
  Float64Array.from({ length: count }, (_, i) => first + i * step);
const PLAIN = { kind: "latitude_longitude" };
const degrees = (x, y, crs = PLAIN) => ({ kind: "rectilinear", crs, x, y });
const map = (crs, x = -300e3, y = 100e3) => degrees(axis(x, 12e3, 40), axis(y, 10e3, 30), crs);
const write = (edition, grid) => CODECS[edition].writeGrid({ grid, gridRelativeWinds: false });

const cone = (kind, standardParallel, ellipsoid) => ({
  kind,
  standardParallel,
  longitudeOfCentralMeridian: -96,
  latitudeOfProjectionOrigin: standardParallel[0] - 6,
  falseEasting: 50e3,
  ellipsoid,
});
const polar = (latitudeOfProjectionOrigin, more) => ({
  kind: "polar_stereographic",
  straightVerticalLongitudeFromPole: -45,
  latitudeOfProjectionOrigin,
  ...more,
});
const band = (grid, rows) => ({ ...grid, rows: grid.rows.slice(...rows) });
const EARTH = sphere(6367470);

const BOTH_EDITIONS = {
  "[A16] 1/24°": degrees(axis(0, 1 / 24, 241), axis(60, -1 / 24, 241)),
  "[B7] across Greenwich": degrees(axis(-10, 10, 4), axis(60, -10, 3)),
  "[B7] from the date line to itself": degrees(axis(-180, 2, 181), axis(-90, 2, 91)),
  "[B7] from Greenwich to itself": degrees(axis(0, 2, 181), axis(90, -2, 91)),
  "[B7] westwards": degrees(axis(20, -10, 4), axis(60, -10, 3)),
  "one point": degrees(axis(-3, 0, 1), axis(51, 0, 1)),
  "one row": degrees(axis(-3, 1, 5), axis(51, 0, 1)),
  "one column": degrees(axis(-3, 0, 1), axis(51, 1, 5)),
  "Gaussian rows as float32": degrees(
    axis(0, 3.75, 96),
    Float64Array.from(gaussianLatitudes(24), Math.fround),
  ),
  "Gaussian from south to north": {
    ...regularGaussianGrid(16),
    y: gaussianLatitudes(16).reverse(),
  },
  octahedral: octahedralGrid(24),
  "a band of an octahedral grid": band(octahedralGrid(24), [5, 20]),
  "[B8] an angle of rotation": degrees(
    axis(-5, 1, 11),
    axis(-4, 1, 9),
    fromSouthPole({ latitude: -40, longitude: 10, angleOfRotation: 30 }),
  ),
  "Albers on a sphere": map(cone("albers_conical_equal_area", [29.5, 45.5], EARTH)),
  "southern Lambert": map(cone("lambert_conformal_conic", [-30, -50], EARTH)),
  "polar with a scale factor": map(
    polar(90, { scaleFactorAtProjectionOrigin: 0.994, ellipsoid: EARTH }),
  ),
  "south polar": map(polar(-90, { standardParallel: -71, ellipsoid: EARTH })),
  "Mercator with a scale factor": map({
    kind: "mercator",
    longitudeOfProjectionOrigin: 180,
    scaleFactorAtProjectionOrigin: 0.9,
    ellipsoid: EARTH,
  }),
};

const ON_WGS84 = {
  Albers: map(cone("albers_conical_equal_area", [29.5, 45.5], WGS84)),
  Lambert: map(cone("lambert_conformal_conic", [33, 45], WGS84)),
  "south polar": map(polar(-90, { standardParallel: -71, ellipsoid: WGS84 })),
  Mercator: map({
    kind: "mercator",
    longitudeOfProjectionOrigin: 20,
    standardParallel: 15,
    ellipsoid: WGS84,
  }),
  "Lambert azimuthal": map({
    kind: "lambert_azimuthal_equal_area",
    longitudeOfProjectionOrigin: 10,
    latitudeOfProjectionOrigin: 52,
    ellipsoid: WGS84,
  }),
  "UTM zone 30": map(
    {
      kind: "transverse_mercator",
      scaleFactorAtCentralMeridian: 0.9996,
      longitudeOfCentralMeridian: -3,
      latitudeOfProjectionOrigin: 0,
      falseEasting: 500e3,
      ellipsoid: WGS84,
    },
    300e3,
    5500e3,
  ),
};

function misplaced(grids, edition, tolerance, peer) {
  const cases = Object.values(grids).map((grid) => ({
    edition,
    grid,
    peer,
    section: write(edition, grid),
  }));
  return askPeers(cases)
    .map((answer, i) => ({ name: Object.keys(grids)[i], ...answer }))
    .filter(({ gap }) => !(gap <= tolerance));
}

conformance(
  "grids that the corpus lacks",
  { python: ["eccodes", "pyproj"], commands: ["gdaltransform"] },
  () => {
    it.each([
      [1, 1e-3],
      [2, 1e-4],
    ])("are where ecCodes or PROJ finds them in edition %d", (edition, tolerance) => {
      expect(misplaced(BOTH_EDITIONS, edition, tolerance)).toEqual([]);
    });

    it("are where GDAL finds them on an ellipsoid", () => {
      expect(misplaced(ON_WGS84, 2, 1e-5, "gdal")).toEqual([]);
    });

    it("[B8] follow PROJ's reading of an angle of rotation", () => {
      const section = write(2, BOTH_EDITIONS["[B8] an angle of rotation"]);
      const entries = listLayout(CODECS[2].outlineGrid(section).layout, section);
      const { firstOctet } = entries.find(({ name }) => name === "angleOfRotation");
      new DataView(section.buffer).setFloat32(firstOctet - 1, 25);
      const { grid } = CODECS[2].readGrid(section);
      expect(askPeers([{ edition: 2, section, grid }])[0].gap).toBeLessThan(1e-8);
    });

    it("give ecCodes the axes of a variable-resolution grid, and hybrid coefficients", () => {
      const pole = fromSouthPole({ latitude: -37.5, longitude: 357.5, angleOfRotation: 0 });
      const grid = degrees(Float64Array.of(-2, -0.5, 0, 0.25), Float64Array.of(-1, 0, 3), pole);
      const reduced = { grid: octahedralGrid(1), gridRelativeWinds: false };
      const section = CODECS[1].writeGrid({ ...reduced, verticalCoordinates: [0, 2000, 0.5, 1] });
      const keys = [
        "gridDefinitionTemplateNumber",
        "latitudeOfSouthernPole",
        "longitudes",
        "latitudes",
      ];
      expect(
        askKeys([
          { edition: 2, section: write(2, grid), keys },
          { edition: 1, section, keys: ["pv", "pl"] },
        ]),
      ).toEqual([
        {
          gridDefinitionTemplateNumber: [5],
          latitudeOfSouthernPole: [-37.5e6],
          longitudes: [358e6, 359.5e6, 0, 0.25e6],
          latitudes: [-1e6, 0, 3e6],
        },
        { pv: [0, 2000, 0.5, 1], pl: [20, 20] },
      ]);
    });
  },
);
