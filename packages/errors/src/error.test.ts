import { expect, it } from "vitest";
import { GribError, isGribError, locate, throwIfAborted } from "./error";

it("adds only the parts of a location that an error lacks", () => {
  const inner = new GribError("damaged", "bad length", { offset: 8 });
  expect(locate(inner, { file: "a.grib", field: 2, offset: 0 })).toMatchObject({
    code: "damaged",
    message: "a.grib, field 2 at byte 8: bad length",
  });
});

it("leaves other errors alone, even with a code like ours", () => {
  const foreign = Object.assign(new Error("other"), { code: "io" });
  expect(isGribError(foreign)).toBe(false);
  expect(locate(foreign, { file: "a.grib" })).toBe(foreign);
});

it("throws for a signal only once it has fired", () => {
  expect(() => throwIfAborted(new AbortController().signal)).not.toThrow();
  expect(() => throwIfAborted(AbortSignal.abort())).toThrow("cancelled");
});
