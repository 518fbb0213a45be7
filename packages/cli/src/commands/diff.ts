import { findDifference } from "@grib/array";
import {
  convertUnits,
  differences,
  renameDimensions,
  squeezeCube,
  transposeCube,
} from "@grib/model";
import type { Cube } from "@grib/model";
import { areConvertible } from "@grib/units";
import { Option } from "commander";
import { defineCommand } from "../command";
import { cubeOptions, loadCubes } from "../options/input";
import type { InputFlags } from "../options/input";
import { running, runOptions } from "../options/run";
import type { RunFlags } from "../options/run";
import { list, positive } from "../options/values";
import { counted, plain } from "../terminal/text";

interface Flags extends InputFlags, RunFlags {
  readonly tolerance?: number;
  readonly attributes?: boolean;
  readonly ignore?: string[];
}

/** What one format spells differently from another, for the same data. */
const SPELLING = ["codes", "varName", "longName", "attributes", "globalAttributes"];

/** How alike two cubes are, to pair each with its counterpart; 0 for different variables. */
function likeness(a: Cube, b: Cube): number {
  const same = (of: (cube: Cube) => unknown) =>
    Number(of(a) !== undefined && String(of(a)) === String(of(b)));
  const names =
    same((cube) => cube.name) +
    same((cube) => cube.varName) +
    same((cube) => cube.codes.GRIB_paramId);
  const scalars = (cube: Cube) => cube.coordinates.filter(({ size }) => size === 1).map(String);
  const shared = scalars(a).filter((text) => scalars(b).includes(text)).length;
  return (
    names &&
    4 * names +
      same((cube) => cube.shape) +
      same((cube) => cube.cellMethods.map(({ method }) => method)) +
      shared / 100
  );
}

/** The second cube in the first's order of axes and units of coordinates, which are no difference. */
function conformed(b: Cube, a: Cube): Cube {
  const names = b.dimensions.flatMap((name) => {
    const theirs = a.findCoordinate(b.dimensionCoordinate(name)?.name ?? name)?.dimensions;
    return theirs?.length === 1 && !b.dimensions.includes(theirs[0])
      ? [[name, theirs[0]] as const]
      : [];
  });
  let cube = renameDimensions(b, Object.fromEntries(names));
  if (
    a.dimensions.length === cube.dimensions.length &&
    a.dimensions.every((name) => cube.dimensions.includes(name))
  ) {
    cube = transposeCube(cube, a.dimensions);
  }
  const coordinates = cube.coordinates.map((own) => {
    const other = a.findCoordinate(own.name);
    const converts =
      other && other.units !== own.units && !own.isText && areConvertible(own.units, other.units);
    return converts ? convertUnits(own, other.units) : own;
  });
  return cube.with({ coordinates });
}

/** `grib diff`. */
export const diff = defineCommand<Flags>({
  name: "diff",
  summary: "Compare the metadata and values of two inputs, in any formats",
  arguments: { "<first>": "a file, glob, folder or URL", "<second>": "another" },
  options: [
    new Option("--tolerance <amount>", "how far values may differ, in their units").argParser(
      positive,
    ),
    new Option("--attributes", "compare attributes, codes and variable names too"),
    new Option("--ignore <names>", "properties or attributes to leave out").argParser(list),
    ...cubeOptions(),
    ...runOptions(),
  ],
  examples: ["diff old.grib2 new.grib2", "diff --tolerance 0.01 --var 2t era5.grib era5.nc"],
  async run([first, second], flags, terminal) {
    const reading = { duplicates: "separate" as const, ...flags };
    const ours = await loadCubes(first, reading, terminal);
    const unpaired = await loadCubes(second, reading, terminal);
    const ignore = [...(flags.attributes ? [] : SPELLING), ...(flags.ignore ?? [])];
    let count = 0;
    const report = async (cube: Cube, lines: readonly string[]) => {
      count += lines.length;
      for (const line of lines)
        await terminal.print(plain(`${cube.varName ?? cube.name}: ${line}\n`));
    };
    for (const cube of ours) {
      const scores = unpaired.map((other) => likeness(cube, other));
      const best = scores.reduce((most, score) => Math.max(most, score), 0);
      const other = best > 0 ? unpaired.splice(scores.indexOf(best), 1)[0] : undefined;
      if (!other) {
        await report(cube, [`only in ${first}`]);
        continue;
      }
      const a = squeezeCube(cube);
      const b = conformed(squeezeCube(other), a);
      // The tolerance is in the values' units, so coordinates get only that of float32.
      await report(cube, await differences(a, b, { relative: 2e-7, ignore: [...ignore, "data"] }));
      const values = ignore.includes("data")
        ? undefined
        : await findDifference(a.data, b.data, {
            absolute: flags.tolerance,
            ...running(flags, terminal),
          });
      await report(cube, values ? [`values: ${values}`] : []);
    }
    for (const cube of unpaired) await report(cube, [`only in ${second}`]);
    terminal.say(
      count === 0
        ? `No differences in ${counted(ours.length, "cube")}`
        : counted(count, "difference"),
    );
    return count === 0 ? 0 : 1;
  },
});
