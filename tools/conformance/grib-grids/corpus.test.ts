import { listLayout, toGridOrder } from "@grib/codec-common/internal";
import {
  gridPositions,
  hasPositions,
  healpixPixel,
  projection,
  sameGrid,
  wrapLongitude,
} from "@grib/geo";
import { DEGREE, isAngular } from "@grib/geo/internal";
import { beforeAll, expect, it } from "vitest";
import { conformance, run, shared } from "../environment";
import { askKeys, askPeers } from "./peers.fixture";
import {
  CODECS,
  corpusFields,
  distinct,
  gridSections,
  positionAt,
  separation,
} from "./sections.fixture";

// In degrees. A last longitude in millidegrees is up to one of them from the close of the circle,
// and edition 2 has many that came from edition 1.
const MILLIDEGREE = 1.001e-3;
// ecCodes takes seconds to place every point of a larger grid in degrees.
const LARGEST = 1_100_000;

function nearestIn(values, distance) {
  let best = 0;
  values.forEach((value, i) => {
    if (Math.abs(distance(value)) < Math.abs(distance(values[best]))) best = i;
  });
  return best;
}

function nearestPoint(grid, [latitude, longitude]) {
  if (grid.kind === "healpix") return healpixPixel(grid, longitude, latitude);
  const [x, y] = projection(grid.crs).forward(longitude, latitude);
  const across = (point) => (isAngular(grid.crs) ? wrapLongitude(point - x) : point - x);
  if (grid.kind === "rectilinear") {
    return nearestIn(grid.y, (point) => point - y) * grid.x.length + nearestIn(grid.x, across);
  }
  const row = nearestIn(grid.rows, (one) => one.latitude - y);
  const { firstLongitude, step, count } = grid.rows[row];
  const before = grid.rows.slice(0, row).reduce((sum, one) => sum + one.count, 0);
  return (
    before +
    nearestIn(
      Array.from({ length: count }, (_, i) => firstLongitude + i * step),
      across,
    )
  );
}

const peersCanPlace = ({ grid, points }) =>
  ["rectilinear", "reduced"].includes(grid.kind) && !(isAngular(grid.crs) && points > LARGEST);

function misplaced(cases, tolerance) {
  return askPeers(cases)
    .map((answer, i) => ({ name: cases[i].name, ...answer }))
    .filter(({ gap }, i) => !(gap <= tolerance(cases[i])));
}

conformance(
  "the grids of the corpus",
  { shared: true, python: ["eccodes", "pyproj"], commands: ["grib_filter"] },
  () => {
    let fields;
    let grids;
    const named = (name) => grids.find((field) => field.name === name);

    beforeAll(() => {
      fields = corpusFields();
      grids = distinct(fields).map((field) => {
        const warnings = [];
        const options = {
          centre: field.expected.centre,
          onWarning: ({ code }) => warnings.push(code),
        };
        return { ...field, ...CODECS[field.edition].readGrid(field.section, options), warnings };
      });
    });

    it("have the expected type and size, in outline and in full", () => {
      expect(grids.length).toBeGreaterThan(200);
      for (const { name, edition, section, expected, gridType, points } of grids) {
        const wanted = { gridType: expected.gridType ?? "regular_ll", points: expected.points };
        expect({ gridType, points }, name).toEqual(wanted);
        expect(CODECS[edition].outlineGrid(section), name).toMatchObject(wanted);
      }
    });

    it("raise warnings only where a section contradicts itself", () => {
      const warned = grids.filter(({ warnings }) => warnings.length > 0);
      expect(Object.fromEntries(warned.map(({ name, warnings }) => [name, warnings]))).toEqual({
        "grids-transverse_mercator.grib 1": ["grid-origin", "grid-direction"],
        "monthly_avg.grib 1": ["grid-increment"],
      });
    });

    it("have a point at every expected sample", () => {
      const sampled = fields.filter(({ expected }) => expected.samples);
      const far = sampled.flatMap(({ name, edition, section, expected }) => {
        const { grid } = CODECS[edition].readGrid(section);
        const gaps = expected.samples.map((sample) =>
          separation(positionAt(grid, nearestPoint(grid, sample)), sample),
        );
        return Math.max(...gaps) <= MILLIDEGREE ? [] : [[name, Math.max(...gaps)]];
      });
      expect(sampled.length).toBeGreaterThan(200);
      expect(far).toEqual([]);
    });

    it("number HEALPix pixels as ecCodes does, and are written as it wrote them", () => {
      const sampled = grids.filter(
        ({ grid, expected }) => grid.kind === "healpix" && expected.samples,
      );
      expect(new Set(sampled.map(({ grid }) => grid.ordering)).size).toBe(2);
      for (const { name, grid, expected, section } of sampled) {
        // The samples are listed in the order in which they are stored.
        const pixels = expected.samples.map((sample) => nearestPoint(grid, sample));
        expect(pixels, name).toEqual(pixels.toSorted((a, b) => a - b));
        expect(CODECS[2].writeGrid({ grid, gridRelativeWinds: false }), name).toEqual(section);
      }
    });

    it("[A14] put each value at its position in all 16 scanning modes", () => {
      const path = shared("corpus/grib/made-scanning-modes.grib");
      // Each value is 100 × latitude + longitude. ecCodes prints them in stored order, with 9999 for the one that is missing.
      const stored = run("grib_filter", ["-", path], 'print "[values!100]";').trim().split("\n");
      const modes = gridSections(path).map(({ edition, section }, i) => {
        const grid = CODECS[edition].readGrid(section);
        const { latitudes, longitudes } = gridPositions(grid.grid);
        const values = toGridOrder(Float64Array.from(stored[i].trim().split(/\s+/), Number), grid);
        const wanted = latitudes.map((latitude, point) => 100 * latitude + longitudes[point]);
        expect(values).toEqual(wanted.map((value) => (value === 5000 ? 9999 : value)));
        return grid.scanningMode;
      });
      expect(new Set(modes).size).toBe(16);
    });

    it("have their points where ecCodes or PROJ puts them", () => {
      // No peer here reads 3.32769 or the damaged transverse Mercator grid: they have tests below.
      const cases = grids.filter(
        (field) =>
          peersCanPlace(field) &&
          field.inGridOrder &&
          field.warnings.length === 0 &&
          field.gridType !== "ncep_32769",
      );
      expect(cases.length).toBeGreaterThan(160);
      expect(misplaced(cases, ({ grid }) => (isAngular(grid.crs) ? MILLIDEGREE : 1e-6))).toEqual(
        [],
      );
    });

    it("include NCEP's rotated grid, whose corners give the model's spacing", () => {
      const { x, y } = named("rap.tsoil.gdt32769.grib2 1").grid;
      // The RAP model's points are 13 545.087 m apart on WRF's Earth, and centred on the origin.
      for (const axis of [x, y]) {
        expect(axis[1] - axis[0]).toBeCloseTo(13545.087 / 6370000 / DEGREE, 5);
        expect(axis[0] + axis.at(-1)).toBeCloseTo(0, 2);
      }
    });

    it("include the National Grid, with Ben Nevis where the Ordnance Survey has it", () => {
      const { crs, x, y } = named("grids-transverse_mercator.grib 1").grid;
      const [longitude, latitude] = projection(crs).inverse(216666, 771288);
      expect(separation([latitude, longitude], [56.797, -5.003])).toBeLessThan(0.002);
      expect([x[0], x[1], y[0], y[1]]).toEqual([-238000, -236000, 1222000, 1220000]);
    });

    it("include a sector of Meteosat's disc that covers Britain", () => {
      const { grid } = named("umukv-ukv_chan9.grib2 1");
      for (const town of [
        [51.5, -0.1],
        [57.1, -2.1],
        [54.6, -5.9],
      ]) {
        expect(separation(positionAt(grid, nearestPoint(grid, town)), town)).toBeLessThan(0.06);
      }
    });

    it("include that sector with the axes that iris-grib expects, x running west", () => {
      const { x, y } = named("umukv-ukv_chan9.grib2 1").grid;
      expect(x[0]).toBeCloseTo(369081.561, 2);
      expect(x[1] - x[0]).toBeCloseTo(-3000.663, 2);
      // Readers differ on the disc's apparent height, by under a tenth of a 3 km row here.
      expect(Math.abs(y[0] - 4392884.592)).toBeLessThan(300);
      expect(y[1] - y[0]).toBeCloseTo(3000.604, 0);
    });

    it("list their keys under ecCodes' names, with its values", () => {
      // ecCodes 2.28 has neither template.
      const known = grids.filter(({ gridType }) => !["healpix", "ncep_32769"].includes(gridType));
      const cases = [
        ...new Map(known.map((one) => [one.edition + one.gridType, one])).values(),
      ].map(({ edition, section, gridType }) => {
        const ours = {};
        for (const { name, value } of listLayout(
          CODECS[edition].outlineGrid(section).layout,
          section,
        )) {
          if (typeof value === "number" && name !== "numberOfSection")
            (ours[name] ??= []).push(value);
        }
        return { edition, section, gridType, ours, keys: Object.keys(ours) };
      });
      askKeys(cases).forEach((theirs, i) =>
        expect.soft(cases[i].ours, cases[i].gridType).toEqual(theirs),
      );
    });

    it("[B8] are written to edition 2 with their type, and the peers find the same points", () => {
      const cases = grids.map(({ name, grid, gridRelativeWinds, gridType, points }) => {
        const section = CODECS[2].writeGrid({ grid, gridRelativeWinds });
        const back = CODECS[2].readGrid(section);
        const type = gridType === "ncep_32769" ? "rotated_ll" : gridType;
        expect(back, name).toMatchObject({
          gridType: type,
          points,
          gridRelativeWinds,
          inGridOrder: true,
        });
        if (!hasPositions(grid) || grid.kind === "healpix")
          expect(back.grid.kind === grid.kind && sameGrid(back.grid, grid), name).toBe(true);
        return { name, edition: 2, section, grid, points };
      });
      // ecCodes adds up the increment from row to row, and with it half a microdegree of rounding.
      const tolerance = ({ grid }) => 1e-5 + 5e-7 * (grid.y ?? grid.rows).length;
      expect(misplaced(cases.filter(peersCanPlace), tolerance)).toEqual([]);
    });

    it("are written to edition 1 in the same place, or refused if they came from edition 2", () => {
      const cases = grids.flatMap(({ name, edition, grid, gridRelativeWinds, points }) => {
        try {
          const section = CODECS[1].writeGrid({ grid, gridRelativeWinds });
          return [{ name, edition: 1, section, grid, points }];
        } catch (error) {
          expect([edition, error.code], name).toEqual([2, "unrepresentable"]);
          return [];
        }
      });
      expect(cases.length).toBeGreaterThan(0.85 * grids.length);
      expect(misplaced(cases.filter(peersCanPlace), () => 2 * MILLIDEGREE)).toEqual([]);
    });

    it("keep their original section where it is sound and in grid order", () => {
      for (const { name, edition, section, grid, gridRelativeWinds, ...field } of grids) {
        const verticalCoordinates = edition === 1 ? CODECS[1].readVerticalCoordinates(section) : [];
        const written = CODECS[edition].writeGrid(
          { grid, gridRelativeWinds, verticalCoordinates },
          section,
        );
        expect(written === section, name).toBe(field.inGridOrder && field.warnings.length === 0);
      }
    });
  },
);
