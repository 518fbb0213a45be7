import { toFloat64 } from "@grib/array";
import { pp, readPpHeader } from "@grib/codec-pp";
import { cubesFromFields } from "@grib/model";
import { readField } from "@grib/model/internal";
import { expect, it } from "vitest";
import { conformance } from "../environment";
import { bytesOf, cubesOf, files, scan, written } from "./corpus.fixture";

const DATES = [
  "lbyr",
  "lbmon",
  "lbdat",
  "lbhr",
  "lbmin",
  "lbyrd",
  "lbmond",
  "lbdatd",
  "lbhrd",
  "lbmind",
  "lbtim",
  "lbft",
];
const IDENTITY = [
  "stash",
  "lbfc",
  "lbproc",
  "lbsrce",
  "lbexp",
  "lbrsvd4",
  "lbuser1",
  "lbuser5",
  "lbcode",
  "lbrow",
  "lbnpt",
];
const HYBRID = ["lblev", "blev", "brlev", "brsvd1", "bhlev", "bhrlev", "brsvd2"];
/** The words that hold the level, by LBVC. */
const LEVEL = { 2: ["lblev", "blev"], 6: ["lblev"], 8: ["blev"], 9: HYBRID, 65: HYBRID };

const isSame = (a, b) => a.length === b.length && a.every((value, i) => Object.is(value, b[i]));

/** Positions may move by what 32 bits of a zeroth point and a step can do. */
function expectClose(got, want, label) {
  expect(got?.length, label).toBe(want?.length);
  const tolerance =
    2 ** -21 * (want ?? []).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  expect(
    want?.find((value, i) => !(Math.abs(value - got[i]) <= tolerance)),
    label,
  ).toBeUndefined();
}

async function expectSameCube(got, want) {
  for (const key of [
    "name",
    "units",
    "dimensions",
    "shape",
    "cellMethods",
    "codes",
    "attributes",
    "formulas",
  ]) {
    expect(got[key], key).toEqual(want[key]);
  }
  const names = (cube) => cube.coordinates.map(({ name }) => name).sort();
  expect(names(got)).toEqual(names(want));
  for (const name of names(want)) {
    const [a, b] = await Promise.all([got, want].map((cube) => cube.coordinate(name).load()));
    for (const key of ["units", "dimensions", "crs", "calendar", "climatological"])
      expect(a[key]).toEqual(b[key]);
    if (b.isText || b.calendar)
      expect([a.labels, a.boundValues]).toEqual([b.labels, b.boundValues]);
    else
      for (const key of ["values", "boundValues"]) expectClose(a[key], b[key], `${key} of ${name}`);
  }
  expect(isSame(toFloat64(await got.read()), toFloat64(await want.read()))).toBe(true);
}

function wordsToCompare(header) {
  // The original of a section has words that its axes replace: a level, or a period.
  if (header.lbcode >= 10_000)
    return [...IDENTITY, ...(String(header.lbcode).includes("23") ? [] : DATES)];
  const spacing = (axis) => (header[`bd${axis}`] === 0 ? [] : [`bz${axis}`, `bd${axis}`]);
  return [
    ...IDENTITY,
    ...DATES,
    "lbvc",
    ...(LEVEL[header.lbvc] ?? []),
    "bplat",
    "bplon",
    ...spacing("x"),
    ...spacing("y"),
  ];
}

conformance("writing the PP corpus", { shared: true }, () => {
  it.each(files)("%s keeps its cubes and its header words", async (file) => {
    const cubes = await cubesOf(file);
    const { bytes, warnings } = await written(pp, cubes);
    expect(warnings.filter(({ code }) => code !== "rounded")).toEqual([]);
    const fields = await scan(bytes);
    const again = await cubesFromFields(fields);
    expect(again).toHaveLength(cubes.length);
    for (const [i, cube] of cubes.entries()) await expectSameCube(again[i], cube);

    const originals = await scan(bytesOf(file));
    expect(fields).toHaveLength(originals.length);
    const placeOf = (f) => [f.shortName, f.stepType, f.start, f.end, f.scalars].join();
    for (const original of originals) {
      const copy = fields.find((field) => placeOf(field) === placeOf(original));
      const [got, want] = await Promise.all([copy, original].map(readPpHeader));
      for (const word of wordsToCompare(want)) {
        if (word.startsWith("b")) expectClose([got[word]], [want[word]], word);
        else expect(got[word], word).toBe(want[word]);
      }
      expect(isSame(await readField(copy), await readField(original))).toBe(true);
    }
  });

  it("writes the orography of a cube that is saved alone, month by month", async () => {
    const cubes = await cubesOf(...files.filter((file) => file.startsWith("time_varying")));
    const wind = cubes.find(({ name }) => name === "x_wind");
    const again = await cubesFromFields(await scan((await written(pp, [wind])).bytes));
    expect(again.map(({ name }) => name)).toEqual(["x_wind", "surface_altitude"]);
    await expectSameCube(again[0], wind);
  });
});
