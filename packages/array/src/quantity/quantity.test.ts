import { describe, expect, it } from "vitest";
import { dense, lazy, Quantity, toNested } from "../index";

const q = (values, units, calendar) => new Quantity(values, units, calendar);
const DAYS = "days since 2000-01-01";

describe("Quantity", () => {
  it.each([
    [q(1, "km").add(q(500, "m")), 1.5, "km"],
    [q(300, "K").subtract(q(20, "degC")), 6.85, "K"],
    [q(25, "degC").subtract(q(20, "degC")), 5, "K"],
    [q(25, "degC").subtract(q(68, "degF")), 5, "K"],
    [q(25, "degC").subtract(5), 20, "degC"],
    [q(2, "K").add(q(50, "degF")), 53.6, "degF"],
    [q(5, "K").to("degC", { difference: true }), 5, "degC"],
    [q(10, "degC").multiply(2), 20, "degC"],
    [q(0, "degC").multiply(q(2, "m s-1")), 546.3, "K m s-1"],
    [q(6, "m").divide(q(2, "s")), 3, "m s-1"],
    [q(3, "m").power(2).apply("sqrt"), 3, "m"],
    [q(3, "m").apply("hypot", q(400, "cm")), 5, "m"],
    [q(30, "degrees_north").apply("sin"), 0.5, "1"],
    [q(100, "%").apply("log"), 0, "1"],
    [q(1, "km").apply("greater", q(999, "m")), 1, "1"],
    [q(1, DAYS).add(q(12, "hours")), 1.5, DAYS],
    [q(1, DAYS).subtract(q(12, "hours")), 0.5, DAYS],
    [q(2, DAYS).subtract(q(12, "hours since 2000-01-02")), 0.5, "days"],
    [q(1, "months since 2000-01-01").to(DAYS), 31, DAYS],
    [Quantity.apply("where", false, q(1, "km"), q(1, "m")), 0.001, "km"],
  ])("converts and derives units: %s", (result, value, units) => {
    expect(result.units).toBe(units);
    expect(Number(toNested(result.array))).toBeCloseTo(value, 10);
  });

  it.each([
    [() => q(1, "K").add(q(1, "m")), /"m" to "K"/],
    [() => q(1, "degC").add(q(1, "degF")), /different zeros/],
    [() => q(1, "Pa").apply("log"), /pure number, not "Pa"/],
    [() => q(1, DAYS).add(q(1, DAYS)), /cannot be added/],
    [() => q(1, DAYS).multiply(2), /cannot be multiplied/],
    [() => q(1, DAYS).subtract(q(1, DAYS, "noleap")), /standard and noleap/],
    [() => q(59, DAYS, "360_day").toCalendar("standard"), /02-30/],
    [() => q(1, "furlongs per fortnite"), /fortnite/],
  ])("refuses what has no meaning (%#)", (compute, message) => {
    expect(compute).toThrow(message);
  });

  it("stays lazy, and equals the same in other units", async () => {
    const metres = q(lazy(dense([1, 2])), "km").to("m");
    expect(String(metres)).toBe("float64 (2) m");
    expect(await metres.equals(q([1, 2], "km"))).toBe(true);
    expect(await metres.equals(q([1000, 2000], "s"))).toBe(false);
    expect(String(Quantity.concatenate([q([1], "km"), q([500], "m")]))).toBe("[1, 0.5] km");
  });

  it("knows its dates, also after JSON", () => {
    const times = Quantity.fromDates(["2000-02-30", null], DAYS, "360_day");
    const again = Quantity.fromJSON(JSON.stringify(times));
    expect(toNested(again.array)).toEqual([59, NaN]);
    expect(toNested(again.datePart("day"))).toEqual([30, NaN]);
    expect(toNested(again.dates())).toEqual([expect.stringMatching(/^2000-02-30/), null]);
    expect(toNested(q(60, DAYS, "360_day").toCalendar("noleap").array)).toBe(59);
  });
});
