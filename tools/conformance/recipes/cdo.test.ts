import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { examples } from "../../docs/examples";
import { writeRecipeInputs } from "../../samples/recipes";
import { conformance, CURRENT_CDO, GRIB, scratchFolder } from "../environment";

const root = resolve(import.meta.dirname, "../../..");
const PAGE = "docs/recipes.md";
const lines = readFileSync(join(root, PAGE), "utf8").split("\n");

/** Each block with a line of CDO, and the tolerance that the paragraph above it states. */
const recipes = examples(root, PAGE, "sh").flatMap(({ code, line }) => {
  const [ours, theirs] = code.trim().split("\n");
  const percent = /to within ([\d.]+)%:$/.exec(lines[line - 3])?.[1] ?? 0.01;
  const output = ours.split(" ").at(-1);
  return theirs ? [{ ours, theirs, output, tolerance: Number(percent) / 100 }] : [];
});

/** CDO dates a statistic among its samples and a difference at its end, and we within the bounds. */
const DATED_OTHERWISE = /timmean|timcor|timcovar|yearsum|daysum|runmean|deltat/;
const MISSING = -9e33;

function shell(script, cwd) {
  const env = { ...process.env, NODE: GRIB[0], BIN: GRIB[1] };
  const commands = `grib() { "$NODE" "$BIN" "$@"; }\ncdo() { "${CURRENT_CDO}/cdo" -s "$@"; }`;
  const options = { cwd, env, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 };
  return execFileSync("sh", ["-ec", `${commands}\n${script}`], options);
}

/** A file as CDO reads it. */
function contents(file, cwd) {
  const words = (operators) => shell(`cdo ${operators} ${file}`, cwd).trim().split(/\s+/);
  return {
    values: words(`outputf,%.9g,1 -setmissval,${MISSING}`).map((text) =>
      Math.abs(Number(text) / MISSING - 1) < 1e-6 ? NaN : Number(text),
    ),
    times: words("showtimestamp"),
    header: () => shell(`cdo showname ${file}; cdo showunit ${file}; cdo sinfon ${file}`, cwd),
    attributes: () => shell(`cdo 'showattribute,*@*' ${file}`, cwd),
  };
}

it("has a recipe for each everyday operator", () => {
  const used = recipes.map(({ theirs }) => theirs).join();
  const operators =
    "selmon selseas selday selhour seltimestep chname setattribute shifttime setcalendar ensmean " +
    "ymonadd ymondiv ydaysub timcor timcovar detrend timcumsum deltat ifthen setmisstoc inttime";
  expect(operators.split(" ").filter((name) => !used.includes(name))).toEqual([]);
});

conformance("the recipes beside CDO 2.5", { currentCdo: true }, () => {
  const folder = scratchFolder();
  const [grib, cdo] = ["grib", "cdo"].map((name) => join(folder, name));
  beforeAll(async () => {
    mkdirSync(grib);
    await writeRecipeInputs(grib);
    cpSync(grib, cdo, { recursive: true });
  });

  it.each(recipes)("$output", ({ ours, theirs, output, tolerance }) => {
    const fresh = (from) => {
      cpSync(from, `${from}-${output}`, { recursive: true });
      return `${from}-${output}`;
    };
    const [here, there] = [grib, cdo].map(fresh);
    shell(ours, here);
    shell(theirs, there);
    const [found, expected] = [contents(output, here), contents(output, there)];

    expect(found.values.map(Number.isNaN)).toEqual(expected.values.map(Number.isNaN));
    const valid = expected.values.filter(Number.isFinite).sort((a, b) => a - b);
    const range = valid.at(-1) - valid[0];
    expect(range).toBeGreaterThan(0);
    const gaps = found.values.map((value, at) => Math.abs(value - expected.values[at]) || 0);
    expect(gaps.reduce((a, b) => Math.max(a, b)) / range).toBeLessThan(tolerance);

    if (DATED_OTHERWISE.test(theirs)) expect(found.times).toHaveLength(expected.times.length);
    else expect(found.times).toEqual(expected.times);
    const stated = (file) => ({
      chname: () => file.header().split("\n")[0],
      setcalendar: () => /Calendar = (\S+)/.exec(file.header())[1].replace("noleap", "365_day"),
      setattribute: () =>
        file
          .attributes()
          .match(/(source|comment|units) = .*/g)
          .sort(),
    });
    for (const [operator, read] of Object.entries(stated(found))) {
      if (theirs.includes(operator)) expect(read()).toEqual(stated(expected)[operator]());
    }
  });
});
