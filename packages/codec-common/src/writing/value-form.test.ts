import { expect, it } from "vitest";
import { valueForm } from "./value-form";

const upward = { from: "m", factor: -1000, units: "kg m-2" };
const after = (method) => valueForm(method === "variance" ? "m2" : "m", upward, [{ method }]);

it.each(["maximum", "minimum", "percentile"])("refuses to change the sign of a %s", (method) => {
  expect(() => after(method)).toThrow(`opposite sign, which would make a ${method} into`);
  expect(valueForm("m", { ...upward, factor: 1000 }, [{ method }]).scale).toBe(1000);
});

it.each([
  ["mean", -1000],
  ["median", -1000],
  ["sum", -1000],
  ["standard_deviation", 1000],
  ["interquartile_range", 1000],
  ["root_mean_square", 1000],
  ["variance", 1e6],
])("scales a %s by %d under a code of the opposite sign", (method, scale) => {
  expect(after(method).scale).toBe(scale);
});
