import { statisticOfStepType, unrepresentable } from "@grib/codec-common/internal";
import {
  badValue,
  expandWith,
  stepsAfter,
  typedDate,
  typedNumber,
  typedParameter,
} from "@grib/codec-common/internal/keys";
import type { Expansion, SetContext } from "@grib/codec-common/internal/keys";
import { grib1Encoding } from "@grib/tables";
import { isLayer, listedLevel } from "../meaning/levels";
import { yearKeys } from "../sections/product-definition";
import { instantKeys, rangeKeys } from "../writing/time-keys";

type Value = string | number;

/** Table 5's indicator for each statistic of edition 2's code table 4.10. */
const INDICATORS: Readonly<Record<number, number | undefined>> = { 0: 3, 1: 4, 2: 2, 3: 2, 4: 5 };
const isRange = (indicator: number) => indicator >= 2 && indicator <= 5;

async function parameterKeys(
  name: string,
  value: Value,
  { lookup }: SetContext,
): Promise<Expansion> {
  const centre = Number(lookup("centre"));
  const parameter = await typedParameter(name, value, centre);
  const encoding = await grib1Encoding(parameter, { policy: "origin", centre });
  const isForeign =
    encoding.centre !== undefined && ![centre, lookup("subCentre")].includes(encoding.centre);
  if (isForeign)
    throw unrepresentable(`${value} is in centre ${encoding.centre}'s table; set the centre too`);
  const { indicatorOfTypeOfLevel, level = 0, topLevel, bottomLevel = 0 } = encoding.keys ?? {};
  return {
    table2Version: encoding.tableVersion,
    indicatorOfParameter: encoding.number,
    ...(indicatorOfTypeOfLevel !== undefined && {
      indicatorOfTypeOfLevel,
      level: topLevel === undefined ? level : topLevel * 256 + bottomLevel,
    }),
  };
}

function stepKeys(
  [start, end]: readonly number[],
  indicator: number,
  { field }: SetContext,
): Expansion {
  const reference = field.referenceTime;
  const times = { reference, start: reference + start, end: reference + end };
  if (indicator > 10)
    throw unrepresentable(`with time range indicator ${indicator}, set P1 and P2`);
  const keys = isRange(indicator) ? rangeKeys(times, indicator) : instantKeys(times);
  if (!keys) throw unrepresentable("edition 1 cannot state that step");
  return { ...keys };
}

function stepTypeKeys(name: string, value: Value, context: SetContext): Expansion {
  const { referenceTime, start, end } = context.field;
  const indicator = value === "instant" ? 0 : INDICATORS[statisticOfStepType(String(value)) ?? -1];
  if (indicator === undefined) throw badValue(name, value, "instant, accum, avg, max, min or diff");
  return stepKeys([start - referenceTime, end - referenceTime], indicator, context);
}

function levelTypeKeys(name: string, value: Value, { lookup }: SetContext): Expansion {
  const centre = Number(lookup("centre"));
  const codes = Array.from({ length: 255 }, (_, code) => code);
  const code = codes.find((type) => listedLevel(type, 0, centre).typeOfLevel === value);
  if (code === undefined) throw badValue(name, value, "a name such as isobaricInhPa");
  return { indicatorOfTypeOfLevel: code };
}

function levelKeys(name: string, value: Value, { lookup }: SetContext): Expansion {
  const [number, stored] = [typedNumber(name, value), Number(lookup("level"))];
  if (!isLayer(Number(lookup("indicatorOfTypeOfLevel")))) return { level: number };
  if (!Number.isInteger(number) || number < 0 || number > 255)
    throw badValue(name, value, "0 to 255");
  return {
    level: name === "bottomLevel" ? (stored & 0xff00) + number : number * 256 + (stored & 0xff),
  };
}

function dateKeys(name: string, value: Value): Expansion {
  if (name === "year") return yearKeys(typedNumber(name, value));
  const { year, month, day } = typedDate(value);
  return { ...yearKeys(year), month, day };
}

function stepRangeKeys(name: string, value: Value, context: SetContext): Expansion {
  const indicator = Number(context.lookup("timeRangeIndicator"));
  // A total that is marked as an instant needs a range to start anywhere else.
  const steps = stepsAfter(name, value, context.field);
  return stepKeys(steps, context.field.interval && indicator < 2 ? 4 : indicator, context);
}

/** The stored keys that state a computed one. */
export const expand = expandWith({
  parameter: parameterKeys,
  date: dateKeys,
  step: stepRangeKeys,
  stepType: stepTypeKeys,
  typeOfLevel: levelTypeKeys,
  level: levelKeys,
});
