import type { ScalarCoordinate } from "@grib/model";
import { axisOf, named, standard } from "../partial-metadata";
import { numberKey, readScaled, scaledNames, writeScaled } from "../header-keys";
import type { HeaderKeys } from "../header-keys";
import type { TemplateFragment } from "./fragment";

const INTERVAL_TYPE = "GRIB_typeOfInterval";

// Code table 4.91.
const BETWEEN = 2;
const EQUAL = 11;
const USES_BOTH = [BETWEEN, 7, 10];
const USES_SECOND = [1, 4, 6, 9];
const RELATIONS: Readonly<Record<number, string | undefined>> = {
  0: "less_than",
  1: "greater_than",
  3: "greater_than",
  4: "less_than",
  5: "less_than_or_equal_to",
  6: "greater_than_or_equal_to",
  8: "greater_than_or_equal_to",
  9: "less_than_or_equal_to",
};

type RangeKeys = readonly [type: string, first: string, second: string];

/** A quantity given as a type of interval and two limits: bounds where both count, else a point. */
function range(
  [typeKey, firstName, secondName]: RangeKeys,
  coordinate: ScalarCoordinate,
): TemplateFragment {
  return {
    trigger: typeKey,
    keys: [typeKey, ...scaledNames(firstName), ...scaledNames(secondName)],
    read(keys) {
      const type = numberKey(keys, typeKey) ?? 255;
      if (type === 255) return {};
      const [first, second] = [readScaled(keys, firstName), readScaled(keys, secondName)];
      const bounded = USES_BOTH.includes(type);
      const middle = Number(((first + second) / 2).toPrecision(14));
      const values = bounded
        ? [middle, first, second]
        : [USES_SECOND.includes(type) ? second : first];
      if (Number.isNaN(values[0])) return undefined;
      const relation = RELATIONS[type];
      const attributes = { [INTERVAL_TYPE]: type, ...(relation && { relation }) };
      return { axes: [axisOf({ ...coordinate, attributes, bounded }, ...values)] };
    },
    write(view) {
      const reader = view.take(coordinate.name);
      if (!reader) return undefined;
      const convert = reader.toUnits(coordinate.units);
      const stated = reader.attribute(INTERVAL_TYPE);
      return (field) => {
        const bounds = reader.bounds(field);
        const fits = stated !== undefined && USES_BOTH.includes(stated) === (bounds !== undefined);
        const type = fits ? stated : bounds ? BETWEEN : EQUAL;
        const point = reader.number(field);
        const [first, second] =
          bounds ?? (USES_SECOND.includes(type) ? [NaN, point] : [point, NaN]);
        return {
          [typeKey]: type,
          ...writeScaled(firstName, convert(first)),
          ...writeScaled(secondName, convert(second)),
        };
      };
    },
  };
}

/** The size of an aerosol's particles. */
export const particleSize = /* @__PURE__ */ range(
  ["typeOfSizeInterval", "FirstSize", "SecondSize"],
  named("particle_size", "m"),
);

/** The wavelength at which an optical property holds. */
export const wavelength = /* @__PURE__ */ range(
  ["typeOfWavelengthInterval", "FirstWavelength", "SecondWavelength"],
  standard("radiation_wavelength", "m"),
);

/** The periods of the ocean waves that count. */
export const wavePeriod = /* @__PURE__ */ range(
  ["typeOfWavePeriodInterval", "LowerWavePeriodLimit", "UpperWavePeriodLimit"],
  named("wave_period", "s"),
);

/** The keys of all these ranges as "missing", for a template that has them and a cube that has not. */
export function missingRanges(): HeaderKeys {
  const names = [particleSize, wavelength, wavePeriod].flatMap(({ keys }) => keys);
  return Object.fromEntries(names.map((name) => [name, name.startsWith("typeOf") ? 255 : null]));
}
