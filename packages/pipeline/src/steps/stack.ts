import { stackMembers } from "@grib/analysis/arithmetic";
import { GribError } from "@grib/errors";
import { listInputs } from "@grib/io";
import type { Input, ListedInput } from "@grib/io";
import type { Cube } from "@grib/model";
import { eachField } from "../variables/each";
import { counterpart, likestOf } from "../variables/pairing";
import type { StepDefinition } from "./step";

/** One glob or folder gives a member for each of its files. Of several inputs, each is a member. */
async function membersOf(inputs: readonly Input[]): Promise<ListedInput[]> {
  if (inputs.length === 1) return listInputs(inputs[0]);
  return inputs.map((input, at) => ({
    input,
    name: typeof input === "string" ? input : `input ${at + 1}`,
  }));
}

/** Paths less the folders that they all share. */
function shortened(paths: readonly string[]): string[] {
  const parts = paths.map((path) => path.split(/[/\\]/).filter(Boolean));
  const isShared = (depth: number) =>
    parts.every((each) => depth < each.length - 1 && each[depth] === parts[0][depth]);
  let depth = 0;
  while (isShared(depth)) depth++;
  return parts.map((each) => each.slice(depth).join("/"));
}

/** The step that makes an ensemble of its inputs. */
export const stack: StepDefinition<object> = {
  summary: "Stack files as the members of an ensemble",
  options: {},
  examples: [
    "stack r1.nc r2.nc r3.nc -o ensemble.nc",
    "stack 'r*.nc' then mean --over member -o mean.nc",
    "stack model-a/ model-b/ --var tas then std --over member -o spread.nc",
  ],
  loadsItself: true,
  async run(arriving, options, context) {
    const members = await membersOf([options.inputs ?? []].flat());
    const groups = arriving.length > 0 ? [arriving] : [];
    for (const { input } of members) groups.push(await context.load(input));
    const paths = shortened(members.map(({ name }) => name));
    const names = arriving.length > 0 ? ["the step before", ...paths] : paths;
    if (groups.length < 2)
      throw new GribError("invalid-argument", "name two or more files to stack");
    const variables: Cube[] = [];
    for (const group of groups) {
      variables.push(...group.filter((cube) => likestOf(cube, variables).length === 0));
    }
    return eachField(variables, context, (variable) => {
      const cubes = groups.map((group, at) => counterpart(variable, group, names[at]));
      const stacked = stackMembers(cubes, { names });
      // The size of an ensemble that a member came from is not that of this one.
      return stacked.with({ codes: { ...stacked.codes, ...ensembleSize(stacked) } });
    });
  },
};

function ensembleSize({ codes, shape }: Cube): Cube["codes"] {
  const isGrib = Object.keys(codes).some((key) => key.startsWith("GRIB_"));
  return isGrib ? { GRIB_totalNumber: shape[0] } : {};
}
