import { dense, lazy, toNested } from "@grib/array";
import { differences } from "@grib/model";
import { expect } from "vitest";
import { CLASSIC_MODEL, decodeDataset, encodeCubes } from "./index";

/** A variable from `[dimensions, values, attributes]`, with dimensions as words. */
function variableOf([name, [dimensions, values, attributes = {}]], sizes) {
  const axes = dimensions.split(" ").filter(Boolean);
  const shape = axes.map((axis) => sizes[axis]);
  return { name, dimensions: axes, attributes, data: lazy(dense(values, shape)) };
}

/** A group from the sizes of its dimensions and its variables by name. */
export function dataset(sizes, variables, { inherited = {}, ...rest } = {}) {
  return {
    name: "",
    attributes: {},
    dimensions: Object.entries(sizes).map(([name, size]) => ({ name, size })),
    variables: Object.entries(variables).map((each) =>
      variableOf(each, { ...inherited, ...sizes }),
    ),
    ...rest,
  };
}

/** The first cube of such a dataset. */
export async function decode(sizes, variables, options = {}) {
  return (await decodeDataset(dataset(sizes, variables), options))[0];
}

/** An array's values as nested lists. */
export async function nested(array) {
  return toNested(await lazy(array).read());
}

/** The variable of a name in the root group. */
export function stored(group, name) {
  return group.variables.find((variable) => variable.name === name);
}

/** How cubes differ after being encoded and decoded. */
export async function changes(cubes, options = {}) {
  const back = await decodeDataset(await encodeCubes(cubes, options));
  if (back.length !== cubes.length) return [`they became ${back.join(", ")}`];
  const lines = cubes.map((cube, at) => differences(cube, back[at], { sameType: true }));
  return (await Promise.all(lines)).flat();
}

/** Checks that cubes come back from both the full and the classic data model. */
export async function expectSurvival(cubes, options = {}) {
  expect(await changes(cubes, options)).toEqual([]);
  expect(await changes(cubes, { ...options, capabilities: CLASSIC_MODEL })).toEqual([]);
}
