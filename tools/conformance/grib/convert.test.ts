import { join } from "node:path";
import { size } from "@grib/array";
import { grib2 } from "@grib/codec-grib2";
import { cubesFromFields } from "@grib/model";
import { beforeAll, expect, it } from "vitest";
import { conformance, scratchFolder, shared } from "../environment";
import { corpusNames, expectedFields, fieldsOf, readWithEccodes, save } from "./files.fixture";

/** Fields that GRIB2 cannot state, and the refusal that they get. */
const REFUSED = {
  "daily_clims.grib": /no time/,
  "time_processed-time_bound.grib1": /no GRIB2 code/,
  "grids-lambert.grib": /no GRIB2 code/,
  "grids-space_view.grib": /no GRIB2 code/,
};

/** Debian's ecCodes cannot open HEALPix, or the templates of wave spectra. */
const UNREADABLE = /healpix|wave_spectra/;
/** It gives no positions for these grids, or wrong ones (see the corpus's README). */
const UNPLACED = /transverse_mercator|gdt32769|icon|rotated_N32|azimuthal/;

const isPlaced = (name, want) => want.samples && want.points <= 1_100_000 && !UNPLACED.test(name);

const KEYS = [
  ...["validityDate:i", "validityTime:i", "numberOfDataPoints:i", "perturbationNumber:i"],
  ...["typeOfFirstFixedSurface:i", "level:i", "scaledValueOfFirstFixedSurface:i"],
];

const toleranceOf = ({ min = 0, max = 0 }) =>
  (max - min) / 2 ** 15 + 1e-6 * Math.max(Math.abs(min), Math.abs(max));

function validityOf(seconds) {
  const digits = new Date(seconds * 1000).toISOString().replace(/\D/g, "");
  return { validityDate: Number(digits.slice(0, 8)), validityTime: Number(digits.slice(8, 12)) };
}

/** Loads a file and saves what can be saved, under its own codes and units. */
async function convert(name, folder) {
  const fields = await fieldsOf(shared("corpus/grib", name));
  const notes = [];
  const onWarning = (warning) => notes.push(warning);
  const cubes = await cubesFromFields(fields, { duplicates: "separate", onWarning });
  // A mean of amounts stays an amount only in nested ranges.
  const options = { codes: "origin", timeRanges: name.startsWith("cams") ? "nested" : "single" };
  const path = join(folder, `${name}.grib2`);
  const refusals = [];
  const kept = [];
  for (const cube of cubes) {
    if (name in REFUSED)
      await save(grib2, [cube], path, options).catch((error) => refusals.push({ cube, error }));
    if (refusals.at(-1)?.cube !== cube) kept.push(cube);
  }
  const written = await save(grib2, kept, path, options);
  return { fields, cubes, notes, refusals, written, path };
}

function fieldsIn(cube) {
  const isHorizontal = (dimension) =>
    cube.coordinates.some((c) => (c.crs ?? c.grid) && c.dimensions.includes(dimension));
  return size(cube.shape.filter((_, axis) => !isHorizontal(cube.dimensions[axis])));
}

function isSameField(got, want, { name, field, index }) {
  const tolerance = toleranceOf(want);
  const close = (a, b) => (a === undefined ? b === undefined : Math.abs(a - b) <= tolerance);
  // The times of each field are compared with ecCodes' own in keys.test.ts.
  const { validityDate, validityTime } = validityOf(field.end);
  // Debian's ecCodes lists potential vorticity in other units than it stores.
  const level =
    got.typeOfFirstFixedSurface === 109 ? got.scaledValueOfFirstFixedSurface : got.level;
  const hasImpliedLevel = want.edition === 1 && /surface|depthBelowLand/.test(want.typeOfLevel);
  return (
    got.numberOfDataPoints === want.points &&
    got.missing === want.missing &&
    ["min", "max", "mean"].every((key) => close(got[key], want[key])) &&
    (!("validityDate" in want) ||
      (got.validityDate === validityDate && got.validityTime === validityTime)) &&
    (field.member === undefined || got.perturbationNumber === field.member) &&
    (!("typeOfFirstFixedSurface" in want) ||
      got.typeOfFirstFixedSurface === want.typeOfFirstFixedSurface) &&
    (!("level" in want) || hasImpliedLevel || level === null || level === Number(want.level)) &&
    (!isPlaced(name, want) ||
      want.samples.every(([, , value], i) =>
        got.near?.[index]?.[i].some((near) => close(near, value)),
      ))
  );
}

conformance("the corpus converted to GRIB2", { shared: true, python: ["eccodes"] }, () => {
  const folder = scratchFolder();
  const results = new Map();

  beforeAll(async () => {
    for (const name of corpusNames())
      results.set(name, await convert(name, folder).catch((error) => ({ error })));
    const readable = [...results].filter(([name, { path }]) => path && !UNREADABLE.test(name));
    const jobs = readable.map(([name, { path }]) => ({
      path,
      keys: KEYS,
      samples: expectedFields(name).flatMap((want, field) => {
        if (!isPlaced(name, want)) return [];
        const places = want.samples.map((sample) => sample.slice(0, 2));
        return {
          field,
          places,
          points: want.points,
          mean: want.mean,
          tolerance: toleranceOf(want),
        };
      }),
    }));
    readWithEccodes(jobs).forEach((found, i) => (readable[i][1].found = found));
  });

  it.each(corpusNames())("%s", async (name) => {
    const { error, fields, cubes, notes, refusals, path, found } = results.get(name);
    if (error) throw error;
    if (typeof found === "string") throw new Error(found);
    const repeats = notes.filter(({ code }) => code === "repeated-fields");
    const repeated = repeats.reduce(
      (sum, { message }) => sum + Number(/: (\d+)/.exec(message)[1]),
      0,
    );
    expect(cubes.reduce((sum, cube) => sum + fieldsIn(cube), repeated)).toBe(fields.length);

    expect(refusals.length > 0).toBe(name in REFUSED);
    for (const refusal of refusals) expect(refusal.error.message).toMatch(REFUSED[name]);
    const refused = refusals.map(({ cube }) => cube.codes.GRIB_shortName);
    const lost = refusals.reduce((sum, { cube }) => sum + fieldsIn(cube), repeated);
    expect(found ?? (await fieldsOf(path))).toHaveLength(fields.length - lost);
    if (!found) return;
    const unmatched = expectedFields(name).flatMap((want, index) => {
      const field = fields[index];
      const isFound = () => found.some((got) => isSameField(got, want, { name, field, index }));
      return refused.includes(field.shortName) || isFound()
        ? []
        : [`${index + 1} ${field.shortName}`];
    });
    expect(unmatched.length, `no match for fields ${unmatched.join(", ")}`).toBe(0);
  });
});
