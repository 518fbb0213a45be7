import { GribError, option } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { variableFilter } from "@grib/io";
import {
  changeCalendar,
  hasAttribute,
  renameDimensions,
  shiftTime,
  timeCoordinate,
  withAttributes,
} from "@grib/model";
import type { AttributeValue, Cube } from "@grib/model";
import { onClock } from "@grib/model/internal";
import { parseCalendar, parseDuration, parseTimeZone, parseUtcOffset } from "@grib/units";
import { invalid, list, validated } from "../options/parsers";
import type { OptionSpecs } from "../options/spec";
import type { StepDefinition } from "./step";

/** The options of `edit`. Variables go by the names that they arrive with. */
export interface EditOptions {
  /** Each `OLD=NEW`, of a variable or a coordinate. */
  readonly rename?: readonly string[];
  /** Each `NAME=VALUE`, or `VARIABLE@NAME=VALUE` for one variable. */
  readonly attribute?: readonly string[];
  /** Each `NAME=VALUE`, for the whole file. */
  readonly global?: readonly string[];
  /** Each `NAME` or `VARIABLE@NAME`. */
  readonly drop?: readonly string[];
  /** Each `UNITS` or `VARIABLE=UNITS`. */
  readonly setUnits?: readonly string[];
  readonly shiftTime?: string;
  readonly calendar?: string;
  readonly timeZone?: string;
  readonly utcOffset?: number | string;
}

/** A change to an attribute of one variable, or of all. Without a value, it is dropped. */
interface Setting {
  readonly variable?: string;
  readonly name: string;
  readonly value?: AttributeValue;
}

function assignment(text: string): [string, string] {
  const [, name, value] = /^([^=]*[^=\s])\s*=(.*)$/s.exec(text.trim()) ?? [];
  if (name === undefined) throw invalid(`Write NAME=VALUE, not ${text}.`);
  return [name, value.trim()];
}

function settingOf(target: string, text?: string): Setting {
  const [name, variable] = target.split("@").reverse();
  if (!/^[\p{L}_][^/\p{C}]*$/u.test(name)) throw invalid(`"${name}" cannot name an attribute.`);
  // Only what prints back the same is a number, so a version 1.10 and a code 007 stay text.
  const isNumber = Number.isFinite(Number(text)) && String(Number(text)) === text;
  return { variable: variable || undefined, name, value: isNumber ? Number(text) : text };
}

function settingsOf({ attribute = [], drop = [], setUnits = [] }: EditOptions): Setting[] {
  return [
    ...drop.map((target) => settingOf(target)),
    ...attribute.map((text) => settingOf(...assignment(text))),
    ...setUnits.map((text) => {
      const [variable, value] = text.includes("=") ? assignment(text) : [undefined, text];
      return { variable, name: "units", value };
    }),
  ];
}

const isCalled = (cube: Cube, name?: string): boolean =>
  name === undefined || variableFilter([name]).keeps(cube);

function checkFound(cubes: readonly Cube[], { variable, name, value }: Setting): void {
  const filter = variableFilter(variable === undefined ? undefined : [variable]);
  const meant = cubes.filter((cube) => filter.keeps(cube));
  filter.check();
  const has = (cube: Cube) =>
    hasAttribute(cube, name) || (!variable && Object.hasOwn(cube.globalAttributes, name));
  if (value !== undefined || meant.some(has)) return;
  throw new GribError("not-found", `${variable ?? "the input"} has no attribute ${name} to drop`);
}

function withSettings(cube: Cube, settings: readonly Setting[], global: readonly Setting[]): Cube {
  const own = settings.filter(({ variable }) => isCalled(cube, variable));
  const isDropped = (key: string) =>
    own.some(({ variable, name, value }) => !variable && name === key && value === undefined);
  const kept = Object.entries(cube.globalAttributes).filter(([key]) => !isDropped(key));
  const added = global.map(({ name, value = "" }) => [name, value] as const);
  return withAttributes(cube, Object.fromEntries(own.map(({ name, value }) => [name, value]))).with(
    {
      globalAttributes: Object.fromEntries([...kept, ...added]),
    },
  );
}

/** Renames the variables that arrived as `cubes` and are now `edited`, or their coordinates. */
function renamed(cubes: readonly Cube[], edited: readonly Cube[], text: string): Cube[] {
  const [old, name] = assignment(text);
  if (!/^[\p{L}\d_][^/\p{C}]*$/u.test(name)) throw invalid(`"${name}" cannot be a name.`);
  const isVariable = cubes.some((cube) => isCalled(cube, old));
  if (isVariable || !cubes.some((cube) => cube.findCoordinate(old))) {
    checkFound(cubes, { variable: old, name, value: name });
    return edited.map((cube, at) =>
      isCalled(cubes[at], old) ? cube.with({ varName: name }) : cube,
    );
  }
  return edited.map((cube) => {
    const coordinate = cube.findCoordinate(old);
    if (!coordinate) return cube;
    const [dimension] = coordinate.dimensions;
    const leads = cube.dimensionCoordinate(dimension) === coordinate;
    const named = cube.withCoordinate(coordinate.with({ name: coordinate.name, varName: name }));
    return leads ? renameDimensions(named, { [dimension]: name }) : named;
  });
}

function retimed(cube: Cube, options: EditOptions & WarningOptions): Cube {
  const { calendar, timeZone, utcOffset } = options;
  const shifted = options.shiftTime === undefined ? cube : shiftTime(cube, options.shiftTime);
  const dated = calendar === undefined ? shifted : changeCalendar(shifted, calendar, options);
  const time = timeCoordinate(dated);
  if (!time || (timeZone ?? utcOffset) === undefined) return dated;
  const zone = timeZone === undefined ? parseUtcOffset(utcOffset ?? 0) : parseTimeZone(timeZone);
  return dated.withCoordinate(onClock(time, zone));
}

/** Reads an option that may be repeated, and whose values may hold commas. */
const repeated = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];

const OPTIONS: OptionSpecs<EditOptions> = {
  rename: {
    value: "old=new",
    description: "names of variables or coordinates, such as 2t=tas,latitude=lat",
    parse: list,
  },
  attribute: {
    value: "name=value",
    description: "such as comment=checked, or 2t@long_name=Heat for one variable; may be repeated",
    parse: repeated,
  },
  global: {
    value: "name=value",
    description: "an attribute of the whole file; may be repeated",
    parse: repeated,
  },
  drop: { value: "names", description: "attributes, such as history,2t@comment", parse: list },
  setUnits: {
    value: "units",
    description: "what the values truly are in, such as K or tp=mm; it converts nothing",
    parse: list,
  },
  shiftTime: {
    value: "duration",
    description: "such as 6h, -30min or '1 month'",
    parse: validated(parseDuration),
  },
  calendar: {
    value: "name",
    description: "such as standard, noleap or 360_day; dates stay the same",
    parse: validated(parseCalendar),
  },
  timeZone: {
    value: "name",
    description: "the clock by which later steps read dates, such as Europe/Berlin",
    parse: validated(parseTimeZone),
    conflicts: "utcOffset",
  },
  utcOffset: {
    value: "hours",
    description: "the same without summer time, such as -5 or +05:30",
    parse: validated(parseUtcOffset),
  },
};

/** The step that changes metadata. */
export const edit: StepDefinition<EditOptions> = {
  changesText: ["rename", "global"],
  summary: "Change names, attributes, units, times or the calendar",
  options: OPTIONS,
  examples: [
    "edit era5.grib --rename 2t=tas --attribute 'comment=from ERA5' -o tas.nc",
    "edit rain.nc --set-units mm --shift-time -30min -o fixed.nc",
    "edit model.nc --calendar standard --drop history -o dated.nc",
  ],
  check(options) {
    settingsOf(options);
    [...(options.rename ?? []), ...(options.global ?? [])].forEach(assignment);
    const names = Object.keys(OPTIONS);
    if (names.some((name) => name in options)) return;
    throw invalid(`say what to change, with ${names.map((name) => option(name)).join(", ")}`);
  },
  run(cubes, options, { onWarning }) {
    const { rename = [], global = [], shiftTime, calendar, timeZone, utcOffset } = options;
    const settings = settingsOf(options);
    for (const setting of settings) checkFound(cubes, setting);
    if (
      (shiftTime ?? calendar ?? timeZone ?? utcOffset) !== undefined &&
      !cubes.some(timeCoordinate)
    ) {
      throw new GribError("not-found", "the input has no times to change");
    }
    const globals = global.map((text) => settingOf(...assignment(text)));
    const edited = cubes
      .map((cube) => withSettings(cube, settings, globals))
      .map((cube) => (timeCoordinate(cube) ? retimed(cube, { ...options, onWarning }) : cube));
    return rename.reduce((all, text) => renamed(cubes, all, text), edited);
  },
};
