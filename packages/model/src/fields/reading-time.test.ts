import { expect, it } from "vitest";
import { readingTime } from "./reading-time";

const description = { decoder: { timeCosts: { grid_jpeg: 100 } } };
const timeOf = (fields) =>
  readingTime(
    fields.map((field) => ({ ...field, description })),
    Float64Array.from(fields, ({ linear }) => linear?.offset ?? NaN),
  );

it("weighs fields read in place as cheap, and others as their decoder says", () => {
  const inPlace = { linear: { offset: 0, reference: 0, scale: 1 }, packingType: "grid_simple" };
  const [simple, complex, jpeg] = [
    inPlace,
    { packingType: "grid_complex" },
    { packingType: "grid_jpeg" },
  ].map((field) => timeOf([field]));
  expect(complex).toBeGreaterThan(10 * simple);
  expect(jpeg).toBeGreaterThan(10 * complex);
  expect(timeOf([inPlace, { packingType: "grid_jpeg" }])).toBe((simple + jpeg) / 2);
});
