import type { Coordinate } from "@grib/model";
import { areConvertible, isValidUnit } from "@grib/units";
import { shiftDecimal } from "../meaning/header-keys";
import { FIRST_TYPE, IS_SECOND, isHybrid, SECOND_TYPE } from "../meaning/level";
import { levelNamed } from "../meaning/level-names";
import { levelOf, NO_SURFACE, surface, SURFACE_KINDS } from "../meaning/surfaces";
import type { Level } from "../meaning/surfaces";
import { isNamed } from "./cube-view";
import type { CubeView, CoordinateReader } from "./cube-view";
import { takeHybridTerms } from "./hybrid-terms";
import { unrepresentable } from "./unrepresentable";

/** The level of each field of a cube. */
export type LevelOfField = (field: number) => Level;

const PRESSURE = 100;
const HYBRID = 105;
const BELOW_LAND = 106;
const SOIL_LEVEL = 151;
const BELOW_SEA = 160;

const kindOfType = (type: number) => SURFACE_KINDS.find((kind) => kind.type === type);
const hasValues = (type: number) => kindOfType(type) !== undefined;

function isPressure({ name, axis, units }: Coordinate): boolean {
  const looksVertical = axis === "Z" || /^(pressure|plev|lev|isobaric)/.test(name);
  const isTerm = name === "level_pressure" || name.startsWith("surface");
  return looksVertical && !isTerm && isValidUnit(units) && areConvertible(units, "Pa");
}

/** A cube that did not come from GRIB says what its level is by the coordinate's name. */
function takeForeign(view: CubeView): { reader: CoordinateReader; type: number } | undefined {
  const named = levelNamed(String(view.code("typeOfLevel")))?.first.type;
  const isOcean = /^(sea_water|ocean)_/.test(view.cube.standardName ?? "");
  const isLong = (name: string) => (view.peek(name)?.size ?? 0) > 1;
  // Beside a model level, a sigma is one of its terms.
  const hasModelLevels = view.peek("model_level_number") !== undefined;
  const kinds = SURFACE_KINDS.filter(({ coordinate: { name } }) => {
    return view.peek(name) && !(hasModelLevels && name === "sigma");
  });
  const kind = kinds.find(({ coordinate }) => isLong(coordinate.name)) ?? kinds.at(0);
  const reader = kind && view.take(kind.coordinate.name);
  if (kind && reader) {
    const sameName =
      named !== undefined && kindOfType(named)?.coordinate.name === kind.coordinate.name;
    if (sameName) return { reader, type: named };
    return { reader, type: kind.type === BELOW_LAND && isOcean ? BELOW_SEA : kind.type };
  }
  const soil = view.take("soil_model_level_number");
  if (soil) return { reader: soil, type: SOIL_LEVEL };
  const pressure = view.take(isPressure);
  if (pressure) return { reader: pressure, type: PRESSURE };
  // cfgrib calls the coordinate after the type of level.
  const typeOfLevel = view.code("typeOfLevel") ?? "hybrid";
  const own = view.take((c) => c.varName === typeOfLevel || isNamed(c, "model_level"));
  return own && { reader: own, type: named ?? HYBRID };
}

/** From a coordinate's values to those of code table 4.5. */
function tableValues(reader: CoordinateReader, type: number): (value: number) => number {
  const kind = kindOfType(type);
  const convert = reader.toUnits(kind?.coordinate.units);
  const sign = reader.coordinate.attributes.positive === "up" && kind?.coordinate.name === "depth";
  const isSingle = reader.coordinate.dtype === "float32";
  return (value) => {
    const decimal = isSingle ? Number(value.toPrecision(7)) : value;
    return shiftDecimal(convert(sign ? -decimal : decimal), -(kind?.power ?? 0));
  };
}

function takeFirst(view: CubeView): { reader: CoordinateReader; type: number } | undefined {
  const own = view.take(({ attributes }) => FIRST_TYPE in attributes && !(IS_SECOND in attributes));
  const type = own?.attribute(FIRST_TYPE);
  return own && type !== undefined ? { reader: own, type } : takeForeign(view);
}

/** Takes the coordinates that give a cube's levels. Undefined where it has none. */
export function takeLevels(view: CubeView, centre: number | undefined): LevelOfField | undefined {
  const lower = view.take(({ attributes }) => IS_SECOND in attributes);
  const first = takeFirst(view);
  const marked = first?.reader ?? lower;
  if (!marked) return undefined;
  const secondType = marked.attribute(SECOND_TYPE) ?? NO_SURFACE;
  const lowerValue = lower && tableValues(lower, secondType);
  const second = (field: number) => surface(secondType, lower && lowerValue?.(lower.number(field)));
  if (!first) {
    const firstType = marked.attribute(FIRST_TYPE) ?? NO_SURFACE;
    return (field) => levelOf(surface(firstType), second(field));
  }

  const { reader } = first;
  const hybrid = isHybrid(first.type) ? takeHybridTerms(view, reader, centre) : undefined;
  const type = hybrid?.type ?? first.type;
  const value = tableValues(reader, type);
  const { GRIB_verticalGrid: grid } = reader.coordinate.attributes;
  const extras = {
    coefficients: hybrid?.coefficients,
    verticalGrid: typeof grid === "string" ? grid : undefined,
  };
  const mayBeLayer = secondType === type || (secondType === NO_SURFACE && !isHybrid(type));
  return (field) => {
    const bounds = mayBeLayer ? reader.bounds(field)?.map(value) : undefined;
    if (bounds)
      return { ...levelOf(surface(type, bounds[0]), surface(type, bounds[1])), ...extras };
    const point = value(reader.number(field));
    if (Number.isNaN(point))
      throw unrepresentable(`a value of ${reader.coordinate.name} is not a number`);
    return { ...levelOf(surface(type, point), second(field)), ...extras };
  };
}

/** The level that a cube's codes give, where its surfaces need no value. */
export function codedLevel(view: CubeView): Level | undefined {
  const first = view.numberCode("typeOfFirstFixedSurface");
  if (first === undefined) return undefined;
  return levelOf(
    surface(first),
    surface(view.numberCode("typeOfSecondFixedSurface") ?? NO_SURFACE),
  );
}

/** The same from ecCodes' name alone, which is all that cfgrib keeps. */
export function namedLevel(view: CubeView, centre: number | undefined): Level | undefined {
  const level = levelNamed(String(view.code("typeOfLevel")), centre);
  return level && !hasValues(level.first.type) && !hasValues(level.second.type) ? level : undefined;
}
