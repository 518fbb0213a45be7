import type { Coordinate } from "../coordinates/coordinate";
import { lengthOf } from "../cube/axes";
import type { Cube } from "../cube/cube";
import { describeCoordinate, formatPoint, printable, unitsSuffix } from "../display/values";
import { conform } from "./assemble";
import { firstMismatch, numbersOf, sameCells } from "./comparable";
import { sourceOf } from "./duplicates";
import { areForecasts, keysOf } from "./keys";
import type { Difference } from "./options";
import { orderSlots } from "./order";
import { isImplied, traitsOf } from "./traits";
import { variableDifference } from "./variable";

/** Why two cubes do not join. */
export interface Separation {
  readonly cubes: readonly [Cube, Cube];
  /** What differs. Several entries mean that each could be joined along, but not all at once. */
  readonly differences: readonly Difference[];
  /** A sentence that names each property, both its values and both files. */
  readonly message: string;
}

function cellDifference(a: Coordinate, b: Coordinate): Difference {
  const both = (property: string, show: (each: Coordinate) => string): Difference => ({
    property,
    values: [show(a), show(b)],
  });
  if (a.isLazy || b.isLazy)
    return both(`${a.name} (combineAsync would read it)`, describeCoordinate);
  if (a.size !== b.size)
    return both(a.name, (each) => `${each.size} × ${describeCoordinate(each)}`);
  if (describeCoordinate(a) !== describeCoordinate(b)) return both(a.name, describeCoordinate);
  if (a.isText) {
    const [first, second] = [a.labels, b.labels];
    const at = first.findIndex((label, i) => label !== second[i]);
    return both(`${a.name}[${at}]`, (each) => formatPoint(each, at));
  }
  const [x, y] = [numbersOf(a), numbersOf(b)];
  const noise = Math.max(x.noise, y.noise);
  const at = firstMismatch(x.points, y.points, noise);
  if (at < 0) {
    const bound = x.bounds && y.bounds ? firstMismatch(x.bounds, y.bounds, noise) : 0;
    return both(
      `bound ${bound} of ${a.name}`,
      (each) => `${each.boundValues?.[bound]} ${each.units}`,
    );
  }
  return both(`${a.name}[${at}]`, (each) =>
    each.calendar ? formatPoint(each, at) : `${each.values[at]}${unitsSuffix(each)}`,
  );
}

function layoutOf(cube: Cube, names: readonly string[]): string {
  const long = names.filter((name) => lengthOf(cube, name) !== 1);
  return long.map((name) => `${name}: ${lengthOf(cube, name)}`).join("; ") || "scalar";
}

function domainDifferences(originals: readonly [Cube, Cube]): [Difference[], hint: string] {
  const forecasts = areForecasts(originals);
  const cubes = conform(originals, forecasts);
  const [a, b] = cubes;
  const pairs = a.coordinates.flatMap((own) => {
    const other = b.coordinates.find(({ name }) => name === own.name);
    return other && !isImplied(a, own) && !sameCells(own, other) ? [[own, other]] : [];
  });
  const keys = keysOf(cubes, forecasts, (name) => pairs.some(([each]) => each.name === name));
  const varying = keys.filter(({ name }) => pairs.some(([each]) => each.name === name));
  const own = pairs.filter(
    ([{ name }]) =>
      varying.some((key) => key.name === name) || !varying.some((key) => key.followers.has(name)),
  );
  const differences = own.map(([x, y]) => cellDifference(x, y));
  if (own.length > 1) return [differences, "cubes join along one coordinate at a time"];
  const others = cubes.map((cube) =>
    layoutOf(cube, cube.dimensions.filter((name) => name !== varying[0]?.name).sort()),
  );
  if (others[0] !== others[1]) {
    const values = [layoutOf(a, a.dimensions), layoutOf(b, b.dimensions)] as const;
    return [[...differences, { property: "axes", values }], ""];
  }
  if (own.length === 0) return [[], "they cover the same cells"];
  if (varying.length === 0 || own[0].some(({ isLazy }) => isLazy)) return [differences, ""];
  const cells = orderSlots(own[0], varying[0]);
  if (!cells || cells.some(({ length }) => length > 1)) return [differences, "they overlap"];
  return [differences, varying[0].isAxis ? "it is an axis already" : "it is not an axis yet"];
}

/** Says why two cubes did not join. */
export function explain(
  a: Cube,
  b: Cube,
  ignore?: readonly string[],
  hintsAtMode = false,
): Separation {
  const variable = variableDifference(a, b, ignore);
  let differences = variable ? [variable] : [];
  let hint = "";
  if (!variable) {
    const [first, second] = traitsOf([a, b]);
    const property = [...first.keys(), ...second.keys()].find(
      (key) => first.get(key) !== second.get(key),
    );
    if (property === undefined) [differences, hint] = domainDifferences([a, b]);
    else
      differences = [
        { property, values: [first.get(property) ?? "none", second.get(property) ?? "none"] },
      ];
  }
  if (hint.startsWith("it is"))
    hint = hintsAtMode ? `${hint}, so use combine` : "other cubes overlap them";
  const parts = differences.map(
    ({ property, values }) =>
      `${property} is ${values[0]} in the first and ${values[1]} in the second`,
  );
  const subject = `${a.name} from ${sourceOf(a)} and ${a.name === b.name ? "" : `${b.name} `}from ${sourceOf(b)}`;
  const message = printable(
    `${subject} stay apart: ${[...parts, hint].filter(Boolean).join("; ")}`,
  );
  return { cubes: [a, b], differences, message };
}
