import { codedFrame, surfaceTypes } from "@grib/codes/internal";
import { GribError, unsuitable } from "@grib/errors";
import type { Coordinate, Cube } from "@grib/model";
import { areConvertible, isValidUnit } from "@grib/units";

/** Along which axes a component lies: true east and north, or those of its grid. */
export type Frame = "earth" | "grid";

/** The attribute that marks components along the axes of a system that is not their grid's. */
export const FOREIGN_AXES = "component_axes";

/** What a cube's metadata says of it as a component of a vector. */
export interface Component {
  /** 0 for x or east, 1 for y or north. */
  readonly part: 0 | 1;
  /** Absent where nothing says. */
  readonly frame?: Frame;
  /** What is left of each name without its direction, the most telling first. */
  readonly stems: readonly (string | undefined)[];
}

const STANDARD = [
  /(?<=^|_)(grid_eastward|eastward|x)(?=_|$)/,
  /(?<=^|_)(grid_northward|northward|y)(?=_|$)/,
];
const LONG = [
  /\b(u|x(?=[- ](comp|wind))|zonal(?! mean)|eastward|east-west|westerly)\b/i,
  /\b(v|y(?=[- ](comp|wind))|meridional(?! overturning)|northward|north-south|southerly)\b/i,
];
const SHORT = [
  /(?<=^\d*)u(?=(\d*[mn]?|as?|o|grd|wnd|_?wind)$)/i,
  /(?<=^\d*)v(?=(\d*[mn]?|as?|o|grd|wnd|_?wind)$)/i,
];

/** Names of quantities that mention a direction, but do not turn as a vector does. */
const NOT_A_VECTOR =
  /variance|correlation|deviation|error|rms|square|product_of|stream.?function|probability|coordinate|derivative_of_.*(ward|[xy])_/i;

/** The statistics after which two components still make a vector. */
const LINEAR = ["point", "mean", "sum"];

function frameOf(cube: Cube): Frame | undefined {
  const { standardName = "" } = cube;
  if (/(^|_)(x|y|grid_(east|north)ward)(_|$)/.test(standardName)) return "grid";
  if (/(east|north)ward/.test(standardName)) return "earth";
  return codedFrame(cube);
}

/** Reads a cube's names and codes as those of one component of a vector, if they are. */
export function componentOf(cube: Cube): Component | undefined {
  const { standardName, longName, varName } = cube;
  if (NOT_A_VECTOR.test(`${standardName} ${longName}`)) return undefined;
  const named = [
    [standardName, STANDARD],
    [longName, LONG],
    [varName, SHORT],
  ] as const;
  const parts = named.map(([name = "", patterns]) =>
    patterns.findIndex((pattern) => pattern.test(name)),
  );
  const part = standardName ? parts[0] : parts.find((each) => each >= 0);
  if (part !== 0 && part !== 1) return undefined;
  const stems = named.map(([name, patterns], at) =>
    parts[at] === part ? name?.replace(patterns[part], "*").toLowerCase() : undefined,
  );
  return { part, frame: frameOf(cube), stems };
}

/** A component's standard name in a frame: `x_wind` or `eastward_wind`. */
export function standardNameIn(frame: Frame, name: string, part: 0 | 1): string {
  const word = frame === "earth" ? ["eastward", "northward"][part] : "xy"[part];
  const renamed = name.replace(STANDARD[part], word);
  // CF puts a true direction before the medium, and a direction of the grid after it.
  return frame === "earth"
    ? renamed.replace(/(sea_(?:water|ice))_(\w+ward)_(velocity|displacement)/, "$2_$1_$3")
    : renamed.replace(/([xy])_(sea_(?:water|ice))_(velocity|displacement)/, "$2_$1_$3");
}

function sameCoordinate(first: Coordinate, second: Coordinate | undefined): boolean {
  if (first === second) return true;
  if (
    !second ||
    first.units !== second.units ||
    first.dimensions.join() !== second.dimensions.join()
  )
    return false;
  if (first.grid)
    return JSON.stringify(first.grid) === JSON.stringify(second.grid) && first.size === second.size;
  if (JSON.stringify(first.crs) !== JSON.stringify(second.crs)) return false;
  if (first.isLazy || second.isLazy) return true;
  if (first.isText || second.isText) return first.labels.join() === second.labels.join();
  const equal = (a?: Float64Array, b?: Float64Array): boolean =>
    !a || !b || a.every((value, at) => Object.is(value + 0, b[at] + 0));
  return (
    first.size === second.size &&
    equal(first.values, second.values) &&
    equal(first.boundValues, second.boundValues)
  );
}

/** Whether two cubes agree on a level that has a name and no value, such as the tropopause. */
export function sameSurface(first: Cube, second: Cube): boolean {
  const [a, b] = [first, second].map((cube) =>
    [cube.attributes.level, ...surfaceTypes(cube)].join(),
  );
  return a === b;
}

/** What keeps two cubes from being the components of one vector, if anything does. */
export function whyNoVector(u: Cube, v: Cube): string | undefined {
  const differing = [...u.coordinates, ...v.coordinates].find(
    (each) =>
      !sameCoordinate(each, u.findCoordinate(each.name)) ||
      !sameCoordinate(each, v.findCoordinate(each.name)),
  );
  if (differing) {
    const isPlace = differing.axis === "X" || differing.axis === "Y";
    return `they differ in ${differing.name}${isPlace ? "; regrid staggered components to one grid first" : ""}`;
  }
  if ([u.dimensions, u.shape].join() !== [v.dimensions, v.shape].join()) return "their axes differ";
  if (!sameSurface(u, v)) return "they are on different levels";
  const methods = [u, v].map(({ cellMethods }) => cellMethods.map(({ method }) => method));
  if (methods[0].join() !== methods[1].join()) return "their cell methods differ";
  const other = methods[0].find((method) => !LINEAR.includes(method));
  if (other) return `the ${other} of each component makes no vector; take it afterwards`;
  const areAlike =
    u.units === v.units ||
    (isValidUnit(u.units) && isValidUnit(v.units) && areConvertible(u.units, v.units));
  return areAlike ? undefined : `their units are ${u.units} and ${v.units}`;
}

/** Refuses two cubes that are not the x and y components of one vector, in that order. */
export function checkVector(u: Cube, v: Cube): void {
  const [first, second] = [u, v].map(componentOf);
  const reason =
    first?.part === 1 || second?.part === 0
      ? "give the x or eastward component first, then the y or northward one"
      : first?.frame && second?.frame && first.frame !== second.frame
        ? "one is relative to the grid and the other to the Earth"
        : whyNoVector(u, v);
  if (reason)
    throw new GribError("mismatch", `${u.name} and ${v.name} are not one vector: ${reason}`);
}

/** The other component of a cube's vector, among some cubes. */
export function partnerOf(cube: Cube, cubes: readonly Cube[]): Cube {
  const own = componentOf(cube);
  const telling = own?.stems.findIndex((stem) => stem !== undefined) ?? 0;
  const named = cubes.filter((other) => {
    const { part, frame, stems } = componentOf(other) ?? {};
    return part !== own?.part && frame === own?.frame && stems?.[telling] === own?.stems[telling];
  });
  const fitting = named.filter((other) => !whyNoVector(cube, other));
  const alike = fitting.filter((other) => componentOf(other)?.stems.join() === own?.stems.join());
  const found = alike.length > 0 ? alike : fitting;
  if (found.length === 1) return found[0];
  const label = cube.varName ? `${cube.name} (${cube.varName})` : cube.name;
  if (found.length > 1)
    throw new GribError(
      "ambiguous",
      `${found.length} cubes could be the other component of ${label}`,
    );
  const why =
    named.length > 0
      ? `${named[0].name} does not fit: ${whyNoVector(cube, named[0])}`
      : "the input has none";
  throw unsuitable(`${label} cannot be rotated without its other component, and ${why}`);
}
