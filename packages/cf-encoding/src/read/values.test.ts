import { datesOf } from "@grib/model";
import { describe, expect, it } from "vitest";
import { decode, nested } from "../datasets.fixture";

async function values(data, attributes, options) {
  const cube = await decode({ x: data.length }, { v: ["x", data, attributes] }, options);
  return nested(cube.data);
}

describe("masking and unpacking", () => {
  it("[F2] infers no range from a fill value of 0", async () => {
    expect(await values(Int16Array.of(-5, 0, 5), { _FillValue: Int16Array.of(0) })).toEqual([
      -5,
      null,
      5,
    ]);
  });

  it("[F2] reinterprets as unsigned, then masks, then scales", async () => {
    const attributes = {
      _Unsigned: "true",
      _FillValue: Int16Array.of(-1),
      valid_range: Int16Array.of(2, -6),
      scale_factor: Float32Array.of(0.5),
    };
    expect(await values(Int16Array.of(1, 2, -25536, -6, -5, -1), attributes)).toEqual([
      NaN,
      1,
      20000,
      32765,
      NaN,
      NaN,
    ]);
  });

  it("[F2] honours both attributes, whatever their type", async () => {
    const attributes = {
      _FillValue: Float32Array.of(-1),
      missing_value: Float64Array.of(1e20, 7, 8),
    };
    expect(await values(Float32Array.of(-1, 1e20, 7, 8, 9), attributes)).toEqual([
      NaN,
      NaN,
      NaN,
      NaN,
      9,
    ]);
    expect(
      await values(Float64Array.of(1e20, 1), { missing_value: Float32Array.of(1e20) }),
    ).toEqual([NaN, 1]);
    expect(await values(Float32Array.of(-999.9, 1), { missing_value: "-999.9f" })).toEqual([
      NaN,
      1,
    ]);
  });

  it("[F2] masks unwritten cells, except of bytes and where there is another fill", async () => {
    expect(await values(Float32Array.of(9.96921e36, 1))).toEqual([NaN, 1]);
    expect(await values(BigInt64Array.of(-9223372036854775806n, -9223372036854775805n))).toEqual([
      null,
      -9223372036854775805n,
    ]);
    expect(await values(Int8Array.of(-127))).toEqual([-127]);
    expect(await values(Int16Array.of(-32767), { _FillValue: Int16Array.of(1) })).toEqual([-32767]);
    expect(await values(Int16Array.of(-32767), {}, { defaultFill: false })).toEqual([-32767]);
  });

  it("[F2] takes a floating-point range on packed data as unpacked", async () => {
    const attributes = {
      scale_factor: Float32Array.of(0.5),
      add_offset: Float32Array.of(200),
      valid_range: Float32Array.of(150, 400),
    };
    expect(await values(Int16Array.of(-101, -100, 400, 401), attributes)).toEqual([
      NaN,
      150,
      400,
      NaN,
    ]);
  });
});

describe("a note of an integer type that another tool has outdated", () => {
  it("never cuts a fraction off", async () => {
    const attributes = { grib_notes: '{"version":1,"dtype":"uint32"}' };
    expect(await values(Float32Array.of(1.5), attributes)).toEqual([1.5]);
    await expect(values(Float64Array.of(1.5), attributes)).rejects.toThrow(/holds 1.5/);
  });
});

describe("times", () => {
  const read = (points, attributes, options) =>
    decode({ t: points.length }, { t: ["t", points, attributes], v: ["t", points] }, options);

  it.each([
    ["months since 2000-1-1", "gregorian", 1, { year: 2000, month: 2, day: 1 }],
    ["hours since 2000-01-01 6", "standard", 1, { day: 1, hour: 7 }],
    ["hours since 2000-01-01 00:00 -6:00", "standard", 0, { day: 1, hour: 6 }],
    ["days since 1582-10-04", "Gregorian", 1, { month: 10, day: 15 }],
    ["days since 2000-02-28", "365_day", 1, { month: 3, day: 1 }],
    ["day as %Y%m%d.%f", "proleptic_gregorian", 20200229.25, { year: 2020, day: 29, hour: 6 }],
  ])("[F3] reads %s", async (units, calendar, point, date) => {
    const cube = await read([point], { units, calendar });
    expect(datesOf(cube.coordinate("t"))[0]).toMatchObject(date);
  });

  it("[F3] keeps the numbers and warns where it cannot decode", async () => {
    const warnings = [];
    const cube = await read(
      [1, 2],
      { units: "days since launch" },
      { onWarning: (w) => warnings.push(w.code) },
    );
    expect(cube.coordinate("t").calendar).toBeUndefined();
    expect(cube.coordinate("t").attributes.invalid_units).toBe("days since launch");
    expect([...cube.coordinate("t").values]).toEqual([1, 2]);
    expect(warnings).toEqual(["undecoded-time"]);
  });
});
