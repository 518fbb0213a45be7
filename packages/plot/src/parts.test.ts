import { gridPositions, healpixGrid, octahedralGrid } from "@grib/geo";
import { Coordinate } from "@grib/model";
import { describe, expect, it } from "vitest";
import { axes, cubeOn } from "./cubes.fixture";
import { cellFinder, coastlines, colourScale, formatNumber, titles } from "./parts";

describe("colourScale", () => {
  it("has round ends and ticks", () => {
    const { range, ticks } = colourScale([231.7, 308.2]);
    expect(range).toEqual([230, 310]);
    expect(ticks.map(({ label }) => label).join()).toBe("230,240,250,260,270,280,290,300,310");
  });

  it("diverges about zero for anomalies and signed values, but not for Celsius", () => {
    expect(colourScale([0.5, 3], { longName: "anomaly of rain" }).range).toEqual([-3, 3]);
    expect(colourScale([-20, 30], { units: "m s-1" }).range).toEqual([-30, 30]);
    expect(colourScale([-20, 30], { units: "degC" }).diverging).toBe(false);
  });

  it("changes hue at zero between uneven levels", () => {
    const { colours } = colourScale([], {}, { levels: [-1, 0, 1, 2, 3], diverging: true });
    expect(colours.map((colour) => colour.slice(1, 3) > colour.slice(5))).toEqual([
      false,
      true,
      true,
      true,
    ]);
  });

  it("leaves far outliers past the end, and says so", () => {
    const scale = colourScale([...Array(1000).keys(), 1e6]);
    expect([scale.range, scale.exceeded]).toEqual([
      [0, 1000],
      [false, true],
    ]);
  });

  it("names categories", () => {
    const scale = colourScale([1, 5], { flags: { values: [1, 5], meanings: ["sea_ice", "land"] } });
    expect(scale.ticks.map(({ label }) => label)).toEqual(["sea ice", "land"]);
    expect(scale.colour(3)).toBe(scale.missing);
  });
});

describe("cellFinder", () => {
  const crs = { kind: "latitude_longitude" };
  const regular = (x, y) => ({
    kind: "rectilinear",
    crs,
    x: Float64Array.from(x),
    y: Float64Array.from(y),
  });
  const region = regular([170, 180, 190], [10, 0, -10]);
  const curvilinear = { kind: "points", crs, shape: [3, 3], ...gridPositions(region) };

  it.each([
    regular([270, 180, 90, 0], [90, 0, -90]),
    octahedralGrid(8),
    healpixGrid(4),
    curvilinear,
  ])("finds each point of a $kind grid in its own cell", (grid) => {
    const cells = [...cellFinder(grid)(gridPositions(grid))];
    expect(cells).toEqual([...cells.keys()]);
  });

  it.each([region, curvilinear])("ends a $kind grid about half a cell past its points", (grid) => {
    const places = { longitudes: [-166, -162, 180, 0, NaN], latitudes: [0, 0, 18, 0, 0] };
    expect([...cellFinder(grid)(places)]).toEqual([5, -1, -1, -1, -1]);
  });

  it("leaves a wide gap in the longitudes empty", () => {
    const find = cellFinder(regular([0, 325, 330, 335], [0, 5]));
    const places = { longitudes: [2, 100, 300, 324], latitudes: [0, 0, 0, 0] };
    expect([...find(places)]).toEqual([0, -1, -1, 1]);
  });

  it("goes by a mesh's outlines, not by its nearest centre", () => {
    const of = Float64Array.of.bind(Float64Array);
    const corners = {
      perCell: 3,
      longitudes: of(0, 0, -1, 0, 20, 0),
      latitudes: of(-2, 2, 0, -2, 0, 2),
    };
    const mesh = {
      kind: "points",
      crs,
      shape: [2],
      longitudes: of(-0.3, 7),
      latitudes: of(0, 0),
      corners,
    };
    expect([...cellFinder(mesh)({ longitudes: [1, -0.5, 7], latitudes: [0, 0, 5] })]).toEqual([
      1, 0, -1,
    ]);
  });
});

it.each([
  [[31, 60], "mean over February 2020"],
  [[0, 366], "mean over 2020"],
  [[1, 2], "mean over 2 Jan 2020"],
  [[0, 0.25], "mean over 1 Jan 2020 00:00 to 06:00 UTC"],
])("titles name the period of days %j", (bounds, period) => {
  const cellMethods = [{ method: "mean", coordinates: ["time"] }];
  const coordinates = [axes.time([bounds[0]], { bounds }), axes.pressure([85_000])];
  expect(titles(cubeOn(coordinates, () => 0, { cellMethods, units: "m s-1" }))).toEqual({
    name: "Air temperature",
    units: "m s⁻¹",
    level: "850 hPa",
    period,
    details: [],
  });
});

it("writes small numbers with a power of ten", () => {
  expect([-2.5e-7, 0.1 + 0.2].map((value) => formatNumber(value))).toEqual(["−2.5×10⁻⁷", "0.3"]);
});

it("has no coastline that crosses the antimeridian", async () => {
  const jumps = (await coastlines()).flatMap((line) =>
    line.slice(1).map(([x], at) => Math.abs(x - line[at][0])),
  );
  expect(jumps.length).toBeGreaterThan(4000);
  expect(Math.max(...jumps)).toBeLessThan(20);
});

it("leaves out of titles what tells a reader nothing", () => {
  const label = (text) =>
    new Coordinate({ longName: "kind", points: [text], dimensions: ["kind"] });
  const level = new Coordinate({
    standardName: "model_level_number",
    points: 137,
    attributes: { positive: "down" },
  });
  const sigma = new Coordinate({ longName: "sigma", units: "1", points: 0.99 });
  const field = cubeOn([axes.time([0, 366])], () => 0);
  const detailsOf = (...more) =>
    titles(field.with({ coordinates: more, dimensions: ["kind"], data: [0] })).details;
  expect(["unspecified", "perturbed", "control"].map((text) => detailsOf(label(text)))).toEqual([
    [],
    [],
    ["control"],
  ]);
  expect(detailsOf(level, sigma)).toEqual([]);
  const named = field.with({
    longName: "Pressure reduced to MSL",
    attributes: { level: "meanSea" },
  });
  expect(titles(named)).toMatchObject({ level: "", period: "1 Jan 2020 to 1 Jan 2021" });
});

it("ends a colour bar at a natural limit that packing has passed by a hair", () => {
  expect(colourScale([-1e-6, 100.0001])).toMatchObject({
    range: [0, 100],
    exceeded: [false, false],
  });
});
