import { toFloat64 } from "@grib/array";
import type { DenseArray, ElementwiseName } from "@grib/array";
import { Quantity } from "@grib/array/quantity";
import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { convertUnits, select } from "@grib/model";
import type { Cube } from "@grib/model";
import { areConvertible } from "@grib/units";
import { applyFunction, compute, isCube } from "../calculate";
import type { CubeOperand } from "../calculate";
import { levelHeight } from "../../vertical/height";
import { levelPressure } from "../../vertical/pressure";
import { relativeHumidity } from "../../weather/humidity";
import { isWindPair, windDirection, windSpeed } from "../../weather/wind";

/** What a function may use besides its operands. */
export interface FunctionContext extends WarningOptions {
  readonly inputs: readonly Cube[];
}

type Body = (operands: readonly CubeOperand[], context: FunctionContext) => CubeOperand;
type Definition = readonly [least: number, most: number, body: Body];

const UNARY =
  "abs sign sqrt cbrt exp expm1 log log1p log2 log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh floor ceil trunc";

const numberOf = ({ array }: Quantity): number => toFloat64(array as DenseArray)[0];

/** Applies a function of `elementwise`, to constants too. */
export function apply(
  name: ElementwiseName,
  operands: readonly CubeOperand[],
  { onWarning }: WarningOptions,
): CubeOperand {
  const constants = operands.flatMap((value) => (isCube(value) ? [] : { value }));
  if (constants.length < operands.length) return applyFunction(name, operands, onWarning);
  const { value } = compute(name, constants);
  return value.units === "1" ? numberOf(value) : value;
}

function cube(operand: CubeOperand): Cube {
  if (isCube(operand)) return operand;
  throw new GribError("mismatch", "this function needs a variable, not a constant");
}

const convert: Body = ([value, like]) => {
  if (!(like instanceof Quantity))
    throw new GribError("mismatch", 'give the units in quotes, as in convert(2t, "degC")');
  return value instanceof Quantity ? value.to(like.units) : convertUnits(cube(value), like.units);
};

const level: Body = ([operand, wanted]) => {
  const { name, units } = cube(operand).coordinate({ axis: "Z" });
  if (isCube(wanted)) throw new GribError("mismatch", "a level is a number, such as 500 hPa");
  const given =
    typeof wanted === "number"
      ? new Quantity(wanted, areConvertible(units, "hPa") ? "hPa" : units)
      : wanted;
  return select(cube(operand), { [name]: { value: numberOf(given), units: given.units } });
};

const hypot: Body = ([a, b], context) =>
  isCube(a) && isCube(b) && isWindPair(a, b)
    ? windSpeed(a, b, context)
    : apply("hypot", [a, b], context);

function defineAll(): Map<string, Definition> {
  const plain = (name: string, count: number): Definition => [
    count,
    count,
    (operands, context) => apply(name as ElementwiseName, operands, context),
  ];
  const folding = (name: ElementwiseName): Definition => [
    2,
    50,
    (operands, context) => operands.reduce((a, b) => apply(name, [a, b], context)),
  ];
  return new Map(
    Object.entries<Definition>({
      ...Object.fromEntries(UNARY.split(" ").map((name) => [name, plain(name, 1)])),
      ln: plain("log", 1),
      atan2: plain("atan2", 2),
      pow: plain("power", 2),
      mod: plain("modulo", 2),
      xor: plain("xor", 2),
      fill: plain("fill", 2),
      is_missing: plain("isMissing", 1),
      min: folding("minimum"),
      max: folding("maximum"),
      hypot: [2, 2, hypot],
      round: [
        1,
        2,
        ([value, decimals = 0], context) => apply("roundTo", [value, decimals], context),
      ],
      clip: [
        3,
        3,
        ([value, least, most], context) =>
          apply("minimum", [apply("maximum", [value, least], context), most], context),
      ],
      where: [2, 3, ([test, yes, no = NaN], context) => apply("where", [test, yes, no], context)],
      convert: [2, 2, convert],
      level: [2, 2, level],
      wind_speed: [2, 2, ([u, v], context) => windSpeed(cube(u), cube(v), context)],
      wind_direction: [2, 2, ([u, v]) => windDirection(cube(u), cube(v))],
      relative_humidity: [
        2,
        2,
        ([t, dew], context) => relativeHumidity(cube(t), cube(dew), context),
      ],
      pressure: [1, 1, ([of], { inputs }) => levelPressure(cube(of), inputs)],
      altitude: [
        1,
        1,
        ([of], { inputs, onWarning }) => levelHeight(cube(of), inputs, { onWarning }),
      ],
      height: [
        1,
        1,
        ([of], { inputs, onWarning }) =>
          levelHeight(cube(of), inputs, { above: "ground", onWarning }),
      ],
    }),
  );
}

let definitions: Map<string, Definition> | undefined;

/** The function that a program calls by a name. */
export function functionNamed(name: string): Definition | undefined {
  return (definitions ??= defineAll()).get(name);
}

/** What is wrong with a call, if anything. */
export function checkCall(name: string, count: number): string | undefined {
  const [least, most] = functionNamed(name) ?? [];
  if (least === undefined || most === undefined) {
    return `there is no function ${name}; there are ${[...(definitions?.keys() ?? [])].sort().join(", ")}`;
  }
  if (count >= least && count <= most) return undefined;
  return `${name} takes ${least === most ? least : `${least} to ${most}`} operand${most > 1 ? "s" : ""}, not ${count}`;
}
