import { GribError } from "@grib/errors";
import { sameUnits } from "@grib/units";
import { sameList } from "../cube/arrays";
import type { Cube } from "../cube/cube";
import type { AttributeValue } from "../cube/metadata";
import { listNames } from "../cube/names";
import { variableNames } from "../cube/variable-names";
import type { Conditions } from "./condition";
import { applyPicks, intersect, invert, pickBy, unite } from "./picks";
import type { Picks } from "./picks";
import { coordinateFor, quote } from "./select";
import type { SelectOptions } from "./select";

/** A standard, long or variable name, a parameter's code (`167`, `0/0/0`, `m01s00i024`), or a pattern. */
export type NamePattern = string | number | RegExp;

/** Which cubes to keep, and what of them. Everything given must hold. */
export interface CubeConstraint {
  /** One name, or any of several. */
  readonly name?: NamePattern | readonly NamePattern[];
  readonly units?: string;
  /** Looked for among the codes, then the cube's attributes, then the global ones. */
  readonly attributes?: Readonly<
    Record<string, AttributeValue | ((value: AttributeValue | undefined) => boolean)>
  >;
  /** A cube that lacks one of these coordinates is left out. */
  readonly coordinates?: Conditions;
  readonly test?: (cube: Cube) => boolean;
  readonly and?: readonly Constraint[];
  readonly or?: readonly Constraint[];
  readonly not?: Constraint;
}

/** A name, a test, or several requirements together. */
export type Constraint = string | RegExp | ((cube: Cube) => boolean) | CubeConstraint;

const KEYS = ["name", "units", "attributes", "coordinates", "test", "and", "or", "not"];

function matchesPattern(cube: Cube, pattern: NamePattern): boolean {
  if (!(pattern instanceof RegExp))
    return [cube.name, ...variableNames(cube)].includes(String(pattern));
  const { standardName, longName, varName } = cube;
  return [standardName, longName, varName].some((name) => name && name.search(pattern) >= 0);
}

function hasAttributes(cube: Cube, wanted: NonNullable<CubeConstraint["attributes"]>): boolean {
  return Object.entries(wanted).every(([key, expected]) => {
    const holder = [cube.codes, cube.attributes, cube.globalAttributes].find((each) =>
      Object.hasOwn(each, key),
    );
    const value = holder?.[key];
    if (typeof expected === "function") return expected(value);
    return (
      value !== undefined && sameList([value].flat().map(String), [expected].flat().map(String))
    );
  });
}

function evaluate(cube: Cube, constraint: Constraint): Picks {
  if (typeof constraint === "function") return evaluate(cube, { test: constraint });
  if (typeof constraint !== "object" || constraint instanceof RegExp) {
    return evaluate(cube, { name: constraint });
  }
  if (!constraint) throw new GribError("invalid-argument", "a constraint cannot be null");
  const stray = Object.keys(constraint).find((key) => !KEYS.includes(key));
  if (stray !== undefined) {
    const hint = `for a coordinate, write { coordinates: { ${stray}: … } }`;
    throw new GribError("invalid-argument", `a constraint has no "${stray}"; ${hint}`);
  }
  const { name, units, attributes = {}, coordinates = {}, test, and = [], or, not } = constraint;
  if (name !== undefined && ![name].flat().some((each) => matchesPattern(cube, each)))
    return undefined;
  if (units !== undefined && !sameUnits(units, cube.units)) return undefined;
  if (!hasAttributes(cube, attributes) || (test && !test(cube))) return undefined;
  let picks: Picks = new Map();
  for (const [name, condition] of Object.entries(coordinates)) {
    if (condition === undefined) continue;
    const coordinate = coordinateFor(cube, name);
    picks &&= coordinate && intersect(picks, pickBy(cube, coordinate, condition));
  }
  for (const part of and) picks &&= intersect(picks, evaluate(cube, part));
  if (or) picks &&= intersect(picks, unite(or.map((part) => evaluate(cube, part))));
  if (not !== undefined) picks &&= intersect(picks, invert(evaluate(cube, not)));
  return picks;
}

/** Whether any part of a cube meets a constraint. */
export function matches(cube: Cube, constraint: Constraint): boolean {
  return evaluate(cube, constraint) !== undefined;
}

/** The cubes that meet a constraint, cut to the part that does. A list gives each one's in turn. */
export function extract(
  cubes: readonly Cube[],
  constraints: Constraint | readonly Constraint[],
  options: SelectOptions = {},
): Cube[] {
  return [constraints].flat().flatMap((constraint) =>
    cubes.flatMap((cube) => {
      const picks = evaluate(cube, constraint);
      return picks ? applyPicks(cube, picks, options.keepAxes) : [];
    }),
  );
}

/** The one cube that meets a constraint. Throws if there is none, or more than one. */
export function extractCube(
  cubes: readonly Cube[],
  constraint: Constraint = {},
  options?: SelectOptions,
): Cube {
  const found = extract(cubes, constraint, options);
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    const list = listNames(found.map(String));
    throw new GribError("ambiguous", `${found.length} cubes match ${quote(constraint)}: ${list}`);
  }
  const names = cubes.map(({ name, varName }) =>
    varName && varName !== name ? `${name} (${varName})` : name,
  );
  throw new GribError(
    "not-found",
    `no cube matches ${quote(constraint)} among ${listNames(names)}`,
  );
}
