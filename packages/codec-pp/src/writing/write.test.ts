import { Coordinate, Cube } from "@grib/model";
import { describe, expect, it } from "vitest";
import { load, pointsOf, ppFile, valuesOf } from "../files.fixture";
import { pp, readPpHeader } from "../index";

const scalar = (standardName, units, points, more = {}) =>
  new Coordinate({ standardName, units, points, dimensions: [], ...more });
const latitude = new Coordinate({
  standardName: "latitude",
  units: "degrees_north",
  points: [10, 20],
});
const longitude = new Coordinate({
  standardName: "longitude",
  units: "degrees_east",
  points: [0, 1, 2],
});
const january = (more) =>
  scalar("time", "days since 2001-01-01", [15.5], { bounds: [0, 31], ...more });

function made({ coordinates = [], ...more } = {}) {
  return new Cube({
    standardName: "air_temperature",
    units: "K",
    data: Float32Array.of(1, 2, NaN, 4, 5, 6),
    shape: [2, 3],
    dimensions: ["latitude", "longitude"],
    coordinates: [latitude, longitude, ...coordinates],
    ...more,
  });
}

async function saved(...cubes) {
  const [parts, warnings] = [[], []];
  const sink = { name: "out.pp", write: async (bytes) => void parts.push(Buffer.from(bytes)) };
  await pp.write(cubes, sink, { onWarning: ({ message }) => warnings.push(message) });
  const bytes = Buffer.concat(parts);
  const { cube, cubes: all, fields } = await load(bytes);
  return { bytes, cube, all, warnings, header: await readPpHeader(fields[0]) };
}

it("builds a header from names, coordinates and cell methods", async () => {
  const cellMethods = [{ method: "mean", coordinates: ["time"], intervals: ["6 hours"] }];
  const coordinates = [
    january(),
    scalar("air_pressure", "Pa", [85_000]),
    scalar("forecast_reference_time", "days since 2000-12-31", [0]),
  ];
  const { header, warnings, cube } = await saved(made({ cellMethods, coordinates }));
  expect(header).toMatchObject({
    lbyr: 2001,
    lbmon: 1,
    lbdat: 1,
    lbmond: 2,
    lbdatd: 1,
    lbtim: 621,
    lbft: 768,
    lbproc: 128,
    lbvc: 8,
    blev: 850,
    lblev: 850,
    lbcode: 1,
    lbhem: 3,
    bzy: 0,
    bdy: 10,
    bzx: -1,
    bdx: 1,
    lblrec: 6,
    stash: "m01s16i203",
  });
  expect([warnings, await valuesOf(cube)]).toEqual([[], [1, 2, NaN, 4, 5, 6]]);
});

it("converts to the units that the code implies", async () => {
  const { cube, header } = await saved(
    made({ units: "degC", coordinates: [scalar("height", "m", [1.5])] }),
  );
  expect([header.stash, cube.units]).toEqual(["m01s03i236", "K"]);
  expect((await valuesOf(cube))[0]).toBeCloseTo(274.15, 4);
});

it("keeps a height that no code implies", async () => {
  const { cube } = await saved(made({ coordinates: [scalar("height", "m", [2])] }));
  expect([cube.name, await pointsOf(cube, "height")]).toEqual(["air_temperature", [2]]);
  expect(cube.codes.um_stash_source).toBe("m01s16i004");
});

it("puts rows of latitude first, whatever the cube's order", async () => {
  const { cube } = await saved(made({ shape: [3, 2], dimensions: ["longitude", "latitude"] }));
  expect(await valuesOf(cube)).toEqual([1, NaN, 5, 2, 4, 6]);
});

it("keeps integers that a 32-bit real cannot hold", async () => {
  const { cube } = await saved(made({ data: Int32Array.of(2 ** 24 + 1, 0, 0, 0, 0, -1) }));
  expect(await valuesOf(cube)).toEqual([2 ** 24 + 1, 0, 0, 0, 0, -1]);
});

it("is appended to by concatenation", async () => {
  const days = await Promise.all(
    [0, 1].map((day) =>
      saved(made({ coordinates: [scalar("time", "days since 2001-01-01", [day])] })),
    ),
  );
  expect((await load(Buffer.concat(days.map(({ bytes }) => bytes)))).cube.shape).toEqual([2, 2, 3]);
});

it("writes the surface that two cubes share once", async () => {
  const level = { lbvc: 9, lblev: 1, blev: 0.5, bhlev: 100 };
  const { cubes } = await load(
    ppFile([{ ...level, lbuser4: 4 }, { ...level, lbuser4: 10 }, { lbuser4: 409 }]),
  );
  const { bytes, cube } = await saved(cubes[0], cubes[1]);
  expect([bytes.length / 296, await pointsOf(cube, "surface_air_pressure")]).toEqual([
    3,
    [1, 2, 3, 4, 5, 6],
  ]);
});

describe("what PP cannot hold", () => {
  const turned = (coordinate) => {
    const crs = {
      kind: "rotated_latitude_longitude",
      gridNorthPoleLatitude: 30,
      gridNorthPoleLongitude: 0,
    };
    return coordinate.with({
      name: coordinate.name,
      standardName: `grid_${coordinate.name}`,
      units: "degrees",
      crs,
    });
  };

  it.each([
    ["its name and units", made({ standardName: undefined, longName: "comfort" })],
    [
      "its name and units",
      made({ standardName: "eastward_wind", units: "m s-1" }).with({
        coordinates: [latitude, longitude].map(turned),
      }),
    ],
    [
      'its cell method "time: sum"',
      made({ coordinates: [january()], cellMethods: [{ method: "sum", coordinates: ["time"] }] }),
    ],
    ["its coordinate wavelength", made({ coordinates: [scalar("wavelength", "m", [1])] })],
    ["realization 0", made({ coordinates: [scalar("realization", "1", [0])] })],
    ["its attributes history", made({ attributes: { history: "made" } })],
    ["rounded to 32 bits", made({ data: [0.1, 0, 0, 0, 0, 0] })],
  ])("is reported: %s", async (text, cube) => {
    expect((await saved(cube)).warnings).toEqual([expect.stringContaining(text)]);
  });

  it.each([
    [
      "its axis band",
      made({
        data: new Float32Array(12),
        shape: [2, 2, 3],
        dimensions: ["band", "latitude", "longitude"],
      }),
    ],
    ["rows and columns", made().with({ coordinates: [] })],
    ["no julian calendar", made({ coordinates: [january({ calendar: "julian" })] })],
    ["means K", made({ units: "m", codes: { um_stash_source: "m01s03i236" } })],
    [
      "a height of 1.5 m",
      made({
        coordinates: [scalar("height", "m", [30])],
        codes: { um_stash_source: "m01s03i236" },
      }),
    ],
    ["too large", made({ data: [1e300, 0, 0, 0, 0, 0] })],
  ])("is refused: %s", async (text, cube) => {
    await expect(saved(cube)).rejects.toThrow(
      new RegExp(`cannot save air_temperature as PP: .*${text}`),
    );
  });
});
