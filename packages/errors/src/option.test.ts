import { expect, it } from "vitest";
import { GribError, locate, option, spellOptions } from "./index";

const advice = `give ${option("accumulation", "running")} or ${option("utcOffset")}`;

it("carries the options that an error names, also once it is located", () => {
  const error = locate(new GribError("ambiguous", advice), { file: "a.nc" });
  expect(error.options).toEqual([
    { name: "accumulation", value: "running" },
    { name: "utcOffset" },
  ]);
});

it("lets a front end spell them", () => {
  const spelt = spellOptions(advice, ({ name, value = "" }) => `[${name}${value}]`);
  expect(spelt).toBe("give [accumulationrunning] or [utcOffset]");
});
