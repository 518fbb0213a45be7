import { expect, it } from "vitest";
import { breach } from "./rules";

const all = { "@grib/model": "*", "@grib/io": "*", "@grib/codec-grib1": "*", pako: "*" };
const manifests = new Map([
  ["codec-grib2", { dependencies: all }],
  ["model", { exports: { ".": {}, "./internal": {} } }],
]);
const check = (specifier, file = "src/read.ts") =>
  breach({ from: "codec-grib2", file, specifier }, manifests);

it("allows lower layers, declared libraries, and Node under src/node", () => {
  expect(["@grib/model", "pako", "./grids"].map((name) => check(name))).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(check("node:fs", "src/node/files.ts")).toBeUndefined();
});

it.each([
  ["@grib/io", "not in a layer below"],
  ["@grib/codec-grib1", "not in a layer below"],
  ["@grib/model/src/cube", "not a public entry point"],
  ["@grib/model/internal", "depend on @grib/model as workspace:*"],
  ["../../model/src/cube", "outside its package"],
  ["@grib/units", "not a declared dependency"],
  ["proj4", "not a declared dependency"],
  ["node:fs", "must run in a browser"],
  ["./node/files", "must run in a browser"],
])("refuses %s", (specifier, reason) => {
  expect(check(specifier)).toContain(reason);
});
