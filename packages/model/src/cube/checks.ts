import { formatShape, sameShape } from "@grib/array/internal";
import { GribError } from "@grib/errors";
import { checkFlags } from "../coordinates/checks";
import { listNames, nameOf } from "./names";
import type { CubeContents } from "./parts";

function throwInvalidCube(cube: CubeContents, reason: string): never {
  throw new GribError("inconsistent", `cube ${cube.name}: ${reason}`);
}

function checkSpan(
  cube: CubeContents,
  owner: string,
  dimensions: readonly string[],
  shape: readonly number[],
): void {
  if (dimensions.length !== shape.length) {
    throwInvalidCube(
      cube,
      `${owner} has shape ${formatShape(shape)}, but spans (${dimensions.join(", ")})`,
    );
  }
  for (let i = 0; i < dimensions.length; i++) {
    const length = cube.shape[cube.dimensions.indexOf(dimensions[i])];
    if (length === shape[i]) continue;
    throwInvalidCube(
      cube,
      length === undefined
        ? `${owner} spans ${dimensions[i]}, but the dimensions are ${listNames(cube.dimensions)}`
        : `${owner} has ${shape[i]} values along ${dimensions[i]}, but the data has ${length}`,
    );
  }
}

/** Refuses a cube whose parts contradict each other. It reads no values. */
export function checkCube(cube: CubeContents, stated?: readonly number[]): void {
  const { dimensions, shape } = cube;
  if (stated && !sameShape(stated, shape)) {
    throwInvalidCube(cube, `the data has shape ${formatShape(shape)}, not ${formatShape(stated)}`);
  }
  if (dimensions.length !== shape.length) {
    const named = `the dimensions are (${dimensions.join(", ")})`;
    throwInvalidCube(cube, `the data has shape ${formatShape(shape)}, but ${named}`);
  }
  const twice = dimensions.find((dimension, i) => dimensions.indexOf(dimension) !== i);
  if (twice !== undefined) throwInvalidCube(cube, `two dimensions are called ${twice}`);
  const names: string[] = [];
  for (const { name, dimensions, shape } of cube.coordinates) {
    if (!shape) throwInvalidCube(cube, `coordinate ${name} must be made with new Coordinate`);
    if (names.includes(name)) {
      throwInvalidCube(cube, `two coordinates are called ${name}; give one of them another name`);
    }
    names.push(name);
    checkSpan(cube, `coordinate ${name}`, dimensions, shape);
  }
  for (const measure of cube.cellMeasures) {
    const owner = `cell measure ${nameOf(measure)}`;
    if (!measure.data && !measure.varName)
      throwInvalidCube(cube, `${owner} has neither data nor a varName`);
    checkSpan(cube, owner, measure.dimensions, measure.data?.shape ?? []);
  }
  for (const variable of cube.ancillaryVariables) {
    const owner = `ancillary variable ${nameOf(variable)}`;
    checkSpan(cube, owner, variable.dimensions, variable.data.shape);
    checkFlags(variable.flags, owner);
  }
  for (const { standardName, terms } of cube.formulas) {
    for (const [term, name] of Object.entries(terms)) {
      if (names.includes(name)) continue;
      throwInvalidCube(
        cube,
        `term ${term} of ${standardName} is ${name}, which is not a coordinate`,
      );
    }
  }
  if (!Array.isArray(cube.cellMethods)) {
    throwInvalidCube(cube, "cellMethods must be a list; parseCellMethods makes one from text");
  }
  if (cube.flags) checkFlags(cube.flags, `cube ${cube.name}`);
}
