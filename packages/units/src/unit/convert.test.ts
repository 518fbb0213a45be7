import { describe, expect, it } from "vitest";
import {
  areConvertible,
  conversion,
  convertValue,
  differenceUnits,
  divideUnits,
  multiplyUnits,
  powerUnits,
  sameUnits,
} from "../index";

describe("conversion", () => {
  it.each([
    ["K", "degC", 1, -273.15],
    ["m℃", "degC", 0.001, 0],
    ["degC", "degF", 1.8, 32],
    ["m of water equivalent", "mm", 1000, 0],
    ["(0 - 1)", "%", 100, 0],
    ["mb", "Pa", 100, 0],
    ["kg m-2 s-1", "kg/m2/day", 86400, 0],
    ["degC s-1", "K s-1", 1, 0],
    ["kg/kg degC", "K", 1, 0],
    ["degrees_west", "degrees_east", -1, 0],
    ["Pa-3h", "Pa/day", 8, 0],
    ["dBm", "dBW", 1, -30],
    ["days since 2000-01-02", "hours since 2000-01-01", 24, 24],
    ["widgets", "widgets", 1, 0],
  ])("takes %s to %s", (from, to, scale, offset) => {
    expect(conversion(from, to)).toEqual({ scale, offset });
    expect(areConvertible(from, to)).toBe(true);
  });

  it.each([
    ["m", "kg m-2", "m and kg m-2"],
    ["K", "C", 'write "degC"'],
    ["dBZ", "mm6 m-3", "logarithm"],
    ["dBZ", "dB", "logarithm"],
    ["dB", "1", "logarithm"],
    ["unknown", "1", "set the units"],
    ["Code table 4.201", "Code table 4.202", "measure nothing"],
    ["days since 2000-01-01", "days", "reference time"],
    ["K per time step", "K", "timestep"],
    ["widgets", "m", "no unit is called"],
  ])("refuses to take %s to %s", (from, to, why) => {
    expect(() => conversion(from, to)).toThrow(`cannot convert "${from}" to "${to}"`);
    expect(() => conversion(from, to)).toThrow(why);
    expect(areConvertible(from, to)).toBe(false);
  });

  it("leaves the offset out of differences", () => {
    expect(convertValue(2, "K", "degF", { difference: true })).toBe(3.6);
    const units = ["degC", "degF", "hPa", "dBZ", "hours since 2000-01-01"];
    expect(units.map(differenceUnits)).toEqual(["K", "degR", "hPa", "dB", "hours"]);
  });

  it("changes the epoch within a calendar", () => {
    const [from, to] = ["days since 2001-01-01", "days since 2000-01-01"];
    expect(convertValue(0, from, to)).toBe(366);
    expect(conversion(from, to, { calendar: "360_day" }).offset).toBe(360);
    expect(convertValue(2, "months since 2000-01-01", to)).toBe(60);
    expect(() => conversion("months since 2000-01-01", to)).toThrow("no fixed scale");
  });

  it("compares by meaning", () => {
    expect(sameUnits("J/kg", "m**2 s**-2")).toBe(true);
    expect(sameUnits("months since 2000-1-1", "month since 2000-01-01T00:00Z")).toBe(true);
    expect(sameUnits("K", "degC")).toBe(false);
    expect(sameUnits("year", "365.2422 day")).toBe(false);
    expect(sameUnits("widgets", "gadgets")).toBe(false);
  });
});

describe("algebra", () => {
  it("cancels equal symbols and rescales nothing", () => {
    expect(multiplyUnits("mm h-1", "h")).toBe("mm");
    expect(multiplyUnits("mm h-1", "s")).toBe("mm h-1 s");
    expect(multiplyUnits("kg kg**-1", "1")).toBe("kg kg-1");
    expect(divideUnits("J m**-2", "s")).toBe("J m-2 s-1");
    expect(divideUnits("K", "K")).toBe("1");
  });

  it("writes products so that they cannot pass for another unit", () => {
    expect(multiplyUnits("degree", "K")).toBe("degree*K");
    expect(sameUnits("degree*K", "K")).toBe(false);
    expect(areConvertible(multiplyUnits("degree", "s"), "s")).toBe(true);
    expect(sameUnits(divideUnits("1", "ms"), "kHz")).toBe(true);
  });

  it("takes powers and roots", () => {
    expect(powerUnits("m/s", 2)).toBe("m2 s-2");
    expect(powerUnits("m2 s-2", 0.5)).toBe("m s-1");
    expect(sameUnits(powerUnits("J/kg", 0.5), "m/s")).toBe(true);
    expect(powerUnits(powerUnits("m", 1 / 3), 3)).toBe("m");
    expect(() => powerUnits("m", NaN)).toThrow("power");
  });

  it("spreads unknown units and refuses codes and times", () => {
    expect(multiplyUnits("unknown", "m")).toBe("unknown");
    expect(() => multiplyUnits("Code table 4.201", "m")).toThrow("cannot be multiplied");
    expect(() => powerUnits("days since 2000-01-01", 2)).toThrow("reference times");
  });
});
