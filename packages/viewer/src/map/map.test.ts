import { describe, expect, it } from "vitest";
import { colouringOf } from "./colouring";

describe("colours through time", () => {
  const after = (...fields) =>
    fields.reduce(
      (earlier, field) => colouringOf(Float64Array.from(field), {}, earlier),
      undefined,
    );

  it("widen, and never narrow", () => {
    expect(after([10, 20], [12, 30], [14, 15]).scale.range).toEqual([10, 30]);
  });

  it("take no scale from a dry hour or a missing field", () => {
    expect(after([0, 0], [NaN, NaN], [0, 0.004], [0, 0]).scale.range).toEqual([0, 0.004]);
  });

  it("keep zero in the middle once they diverge", () => {
    expect(after([-4, 4], [1, 8]).scale).toMatchObject({ range: [-8, 8], diverging: true });
  });
});
