import { Coordinate, Cube, gridDomain } from "@grib/model";
import { describe, expect, it } from "vitest";
import { axes, cubeOn, rasterOf, runs, texts } from "./cubes.fixture";
import { drawable } from "./figure/arrange";
import { plot, plotFrames } from "./index";
import { checkPngOptions, toPng } from "./node";

const { latitude, longitude, time, pressure, member } = axes;
const small = { width: 400, coastlines: false };
const [LOW, HIGH, MISSING] = ["#440154", "#fde725", "#bebebe"];
const words = (svg) => texts(svg).map((each) => each.words);
const placeOf = (svg, label) => texts(svg).find((each) => each.words === label);
const corners = (y, x) => (y > 55 && x < 0 ? NaN : Number(y > 50 && x > 10));

describe("maps", () => {
  it("have north up and east right, whatever the order of the data", async () => {
    const north = latitude([60, 55, 50, 45, 40, 35]);
    const cubes = [
      cubeOn([latitude(), longitude()], corners),
      cubeOn([longitude(), north], (x, y) => corners(y, x)),
    ];
    for (const cube of cubes) {
      const svg = await plot(cube, small);
      const at = rasterOf(svg);
      expect([at(0.95, 0.05), at(0.05, 0.05), at(0.95, 0.95)]).toEqual([HIGH, MISSING, LOW]);
      expect(words(svg)).toEqual(expect.arrayContaining(["Air temperature", "K", "Missing"]));
    }
  });

  it("put a contour where its value is", async () => {
    const cube = cubeOn([latitude(), longitude()], (y) => y);
    const svg = await plot(cube, {
      ...small,
      style: "filled",
      levels: [30, 50, 70],
      colours: "viridis",
    });
    const data = new RegExp(`<path d="([^"]+)" fill="${HIGH}"`).exec(svg)[1];
    const lowest = Math.max(...[...data.matchAll(/ ([\d.]+)/g)].map(([, y]) => Number(y)));
    expect(Math.abs(lowest + 0.36 * 11 - placeOf(svg, "50°N").y)).toBeLessThan(0.3);
  });

  it("draw a wind that blows along a rotated grid's rows across the page", async () => {
    const crs = {
      kind: "rotated_latitude_longitude",
      gridNorthPoleLatitude: 10,
      gridNorthPoleLongitude: 180,
    };
    const grid = ["grid_latitude", "grid_longitude"].map(
      (standardName) =>
        new Coordinate({ standardName, units: "degrees", crs, points: [-6, -3, 0, 3, 6] }),
    );
    const along = (standardName, value) =>
      cubeOn(grid, () => value, { standardName, units: "m s-1" });
    const turns = async (wind) => {
      const shafts = runs(await plot(wind[0], { ...small, wind }), "arrows").filter(
        (run) => run.length === 2,
      );
      expect(shafts.length).toBeGreaterThan(100);
      return shafts.map(([[x0, y0], [x1, y1]]) => Math.abs(Math.atan2(y1 - y0, x1 - x0)));
    };
    const rows = await turns([along("x_wind", 10), along("y_wind", 0)]);
    const east = await turns([along("eastward_wind", 10), along("northward_wind", 0)]);
    // Each arrow has the wind of its cell's centre, where north differs a little.
    expect(Math.max(...rows)).toBeLessThan(0.35);
    expect(Math.max(...east)).toBeGreaterThan(0.8);
  });

  it("refuse contours of another time", async () => {
    const on = (days) => cubeOn([time(days), latitude(), longitude()], (t, y) => t + y);
    await expect(plot(on([5]), { ...small, contours: on([0, 1]) })).rejects.toThrow(
      "has nothing for time 6 Jan 2020",
    );
  });

  it("give several times one scale, as panels or as frames", async () => {
    const cube = cubeOn([time([0, 1]), latitude(), longitude()], (t) => t);
    expect(words(await plot(cube, small))).toEqual(
      expect.arrayContaining(["1 Jan 2020 00:00 UTC", "2 Jan 2020 00:00 UTC"]),
    );
    const seen = [];
    for await (const { svg, number, count } of plotFrames(cube, small)) {
      seen.push([number, count, rasterOf(svg)(0.5, 0.5)]);
    }
    expect(seen).toEqual([
      [1, 2, LOW],
      [2, 2, HIGH],
    ]);
  });
});

describe("charts", () => {
  it("break a series at a missing value and at an absent time", async () => {
    const cube = cubeOn([time([0, 1, 2, 3, 4, 8, 9, 10])], (t) => (t === 2 ? NaN : t));
    expect(runs(await plot(cube), "line").map((run) => run.length)).toEqual([2, 2, 3]);
  });

  it("draw members as a plume about their median", async () => {
    const svg = await plot(cubeOn([member(), time()], (m, t) => m ** 2 + t));
    const lines = runs(svg, "line");
    expect(lines).toHaveLength(6);
    expect(lines[5]).toEqual(lines[2]);
    expect(words(svg)).toContain("5 members");
  });

  it("stand a profile with low pressure on top", async () => {
    const svg = await plot(cubeOn([pressure()], (p) => p / 1e4));
    expect(placeOf(svg, "300").y).toBeLessThan(placeOf(svg, "1000").y);
    expect(runs(svg, "line")[0][0][1] + 0.36 * 11).toBeCloseTo(placeOf(svg, "1000").y, 0);
  });

  it("put levels up a section, and time down a Hovmöller diagram", async () => {
    const section = cubeOn([latitude(), pressure()], (y, p) => Number(y > 50 && p < 40_000));
    const hovmoller = cubeOn([time(), longitude()], (t, x) => Number(t < 1 && x > 20));
    for (const cube of [section, hovmoller]) {
      const at = rasterOf(await plot(cube, { width: 400 }));
      expect([at(0.97, 0.03), at(0.03, 0.03), at(0.97, 0.97)]).toEqual([HIGH, LOW, LOW]);
    }
  });

  it("mark the dates of a 360-day calendar", async () => {
    const days = time([57, 58, 59, 60, 61, 62, 63], { calendar: "360_day" });
    expect(words(await plot(cubeOn([days], (t) => t)))).toContain("30 Feb");
  });
});

describe("bad input", () => {
  it("keeps names as text", async () => {
    const longName = `<b a="1">R&D\u0000\ud800</b>`;
    const svg = await plot(
      cubeOn([time()], (t) => t, { longName, units: "<i>" }),
      { width: 400 },
    );
    expect(svg).not.toMatch(/<[bi][ >]/);
    expect(words(svg)).toContain("&#60;b a=&#34;1&#34;&#62;R&#38;D  &#60;/b&#62;");
    expect(Buffer.from(await toPng(svg)).readUInt32BE(16)).toBe(800);
  });

  it("draws a field with no values, and warns", async () => {
    const codes = [];
    const cube = cubeOn([latitude(), longitude()], () => NaN);
    const svg = await plot(cube, { ...small, onWarning: ({ code }) => codes.push(code) });
    expect([codes, rasterOf(svg)(0.5, 0.5)]).toEqual([["all-missing"], MISSING]);
  });

  it.each([
    [{ kind: "map" }, "a map needs latitudes"],
    [{ kind: "profile" }, "a profile needs several levels"],
    [{ projection: "latlon" }, "takes no `projection`"],
    [{ colours: "constructor" }, "no colour map"],
    [{ range: [2, 1] }, "then a greater one"],
    [{ levels: 1e9 }, "from 2 to 100"],
    [{ width: 1e6 }, "from 400 to 4000"],
  ])("refuses %j", async (options, message) => {
    await expect(
      plot(
        cubeOn([time()], (t) => t),
        options,
      ),
    ).rejects.toThrow(message);
  });

  it("refuses too many panels", async () => {
    const cube = cubeOn([time([...Array(40).keys()]), latitude(), longitude()], () => 0);
    await expect(plot(cube)).rejects.toThrow("40 panels (time: 40)");
  });
});

it("renders text in a PNG", async () => {
  const cube = cubeOn([time()], (t) => t);
  const render = async (title) => Buffer.from(await toPng(await plot(cube, { title, width: 400 })));
  expect((await render("A")).equals(await render("B"))).toBe(false);
});

it("gives codes with no flags a legend, and no ramp", async () => {
  const names = { standardName: undefined, longName: "Precipitation type", units: "1" };
  const cube = cubeOn([latitude(), longitude()], (y, x) => (x < 0 ? -3 : y > 50 ? 91 : 7), names);
  expect(words(await plot(cube, small)).slice(-3)).toEqual(["-3", "7", "91"]);
});

it("draws ECMWF's spectral wind, and not its product with the cosine of latitude", async () => {
  const { shape, ...domain } = gridDomain({ kind: "spectral", j: 1, k: 1, m: 1 });
  const data = new Float64Array(shape[0]).fill(1, 0, 1);
  const cube = new Cube({
    ...domain,
    data,
    standardName: "eastward_wind",
    units: "m s-1",
    codes: { GRIB_centre: 98 },
  });
  const field = await drawable(cube, {});
  const row = field.coordinate("latitude").values.indexOf(60);
  expect((await field.isel({ latitude: row, longitude: 0 }).read()).data[0]).toBeCloseTo(2, 9);
});

it("refuses a PNG that is too wide before it is drawn", () => {
  expect(() => checkPngOptions({ scale: 8 }, 4000)).toThrow(/at most 10000 pixels wide/);
  expect(() => checkPngOptions({}, 4000)).not.toThrow();
});
