import { cubesFromFields, datesOf, derivedCoordinate, formatCellMethods } from "@grib/model";
import { cubeFromField } from "@grib/model/internal";
import { describe, expect, it } from "vitest";
import { load, pointsOf, ppFile, scan, sourceOf } from "../files.fixture";
import { pp } from "../index";

const cubeOf = async (...fields) => (await load(ppFile(fields))).cube;
const filled = (value) => new Array(6).fill(value);

describe("times", () => {
  it.each([
    [1, "standard", 29],
    [2, "360_day", 30],
    [4, "noleap", 28],
  ])("give February its length in calendar %i", async (code, calendar, days) => {
    const time = (await cubeOf({ lbtim: 20 + code, lbmon: 2, lbmond: 3 })).coordinate("time");
    expect([time.calendar, (time.boundValues[1] - time.boundValues[0]) / 86_400]).toEqual([
      calendar,
      days,
    ]);
  });

  it("have seconds from release 3, and before it a day number in their place", async () => {
    const second = async (lbrel) =>
      datesOf((await cubeOf({ lbrel, lbsec: 31 })).coordinate("time"))[0].second;
    expect([await second(2), await second(3)]).toEqual([0, 31]);
  });

  it("are climatological where IB is 3, with their seasons", async () => {
    const mean = { lbtim: 632, lbproc: 128, lbyrd: 2030 };
    const cube = await cubeOf({ ...mean, lbmon: 12, lbmond: 3 }, { ...mean, lbmon: 3, lbmond: 6 });
    expect(cube.coordinate("time").climatological).toBe(true);
    expect(cube.coordinate("season").labels).toEqual(["djf", "mam"]);
    expect(formatCellMethods(cube.cellMethods)).toBe(
      "time: mean within years (interval: 6 hours) time: mean over years",
    );
  });

  it("stay text where the calendar has no such date", async () => {
    const { cube, warnings } = await load(ppFile([{ lbtim: 1, lbmon: 2, lbdat: 30 }]));
    expect(cube.findCoordinate("time")).toBeUndefined();
    expect([cube.coordinate("header_date").labels, warnings.length]).toEqual([
      ["2000-02-30T00:00:00"],
      1,
    ]);
  });

  it("divide the period of the model's own time series", async () => {
    const cube = await cubeOf({ lbcode: 31320, lbtim: 21, lbhrd: 12, bzx: 0, bdx: 1 });
    expect(cube.dimensions).toEqual(["time", "site_number"]);
    expect(datesOf(cube.coordinate("time")).map(({ hour }) => hour)).toEqual([0, 6]);
  });
});

describe("LBPROC", () => {
  it("gives a zonal mean the whole circle", async () => {
    const cube = await cubeOf({ lbproc: 192, lbtim: 21, lbmond: 2, lbnpt: 1, values: [1, 2] });
    expect(formatCellMethods(cube.cellMethods)).toBe("time: mean longitude: mean");
    expect([...cube.coordinate("longitude").boundValues]).toEqual([0, 360]);
  });

  it("takes the standard name and units from a variance", async () => {
    expect(await cubeOf({ lbproc: 65_536 })).toMatchObject({
      standardName: undefined,
      name: "surface_temperature",
      units: "unknown",
      attributes: { um_process_flags: ["variance"] },
    });
  });
});

it("puts members and pseudo-levels on axes", async () => {
  const cube = await cubeOf(
    ...[1, 2].flatMap((lbrsvd4) => [3, 4].map((lbuser5) => ({ lbrsvd4, lbuser5 }))),
  );
  expect(cube.dimensions).toEqual(["realization", "pseudo_level", "latitude", "longitude"]);
});

describe("hybrid levels", () => {
  const theta = { lbuser4: 4, lbvc: 65, lblev: 1, blev: 20, bhlev: 0.5 };
  const orography = { lbuser4: 33, values: [0, 100, 400, 0, 0, 0] };
  const onPressure = { lbuser4: 4, lbvc: 9, lblev: 1, blev: 0.5, bhlev: 100 };
  const derived = async (cube) => [...(await derivedCoordinate(cube).load()).values];

  it("follow the one orography at every time", async () => {
    const cube = await cubeOf(theta, { ...theta, lbhr: 6 }, orography);
    expect(await derived(cube)).toEqual([20, 70, 220, 20, 20, 20]);
  });

  it("interpolate it to staggered points, around the globe", async () => {
    const cube = await cubeOf({ ...theta, bzx: -60 }, orography);
    expect(await pointsOf(cube, "surface_altitude")).toEqual([50, 250, 200, 0, 0, 0]);
  });

  it("do not borrow that of another area", async () => {
    const { cube, warnings } = await load(ppFile([{ ...theta, bzy: 40 }, orography]));
    expect([cube.formulas, warnings]).toEqual([[], [expect.stringContaining("covers its grid")]]);
  });

  it("find it in their file when a filter has left it out", async () => {
    const [cube] = await cubesFromFields((await scan(ppFile([theta, orography]))).slice(0, 1));
    expect(await pointsOf(cube, "surface_altitude")).toEqual(orography.values);
  });

  it("know it as soon as they are scanned, however late it comes", async () => {
    const source = sourceOf(ppFile([...new Array(1100).fill(theta), orography]));
    const { value } = await pp.scan(source)[Symbol.asyncIterator]().next();
    expect(await pointsOf(cubeFromField(value[0]), "surface_altitude")).toEqual(orography.values);
  });

  it("take each time's own surface pressure, and no other time's", async () => {
    const levels = [onPressure, { ...onPressure, lbhr: 6 }];
    const pressures = [
      { lbuser4: 409, lbhr: 6, values: filled(2000) },
      { lbuser4: 409, values: filled(1000) },
    ];
    expect(await derived(await cubeOf(...levels, ...pressures))).toEqual([
      ...filled(600),
      ...filled(1100),
    ]);
    const { cube, warnings } = await load(ppFile([...levels, pressures[0]]));
    expect([cube.formulas, warnings]).toEqual([[], [expect.stringContaining("each of its times")]]);
  });
});
