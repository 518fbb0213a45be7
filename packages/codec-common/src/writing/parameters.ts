import { GribError, option } from "@grib/errors";
import { findParameter, loadGrib1Parameters, loadGrib2Parameters } from "@grib/tables";
import type { Keys, Parameter, TableOptions } from "@grib/tables";
import { areConvertible, isValidUnit, sameUnits } from "@grib/units";
import { ECMWF, MET_OFFICE } from "../meaning/centres";
import type { CubeView } from "./cube-view";
import type { GribWriting, Warn } from "./options";
import { unrepresentable } from "./unrepresentable";

const FIRST_LOCAL_TABLE = 128;

/** The number of the centre that made a cube's data, where the cube says. */
export async function centreOf(view: CubeView): Promise<number | undefined> {
  const code = view.code("centre");
  if (code === undefined) return "um_stash_source" in view.cube.codes ? MET_OFFICE : undefined;
  if (code === "ecmf") return ECMWF;
  if (/^\d+$/.test(String(code))) return Number(code);
  return (await import("@grib/tables/centres")).centreCode(String(code));
}

/** What is known of a cube besides its names and codes. */
export interface Clues {
  readonly centre?: number;
  /** The edition 2 keys of its first field's level and qualifiers. */
  readonly keys: Keys;
  /** In metres above the ground, where all fields are at one height. */
  readonly height?: number;
}

async function byCode(code: readonly number[], view: CubeView, clues: Clues, tables: TableOptions) {
  const subCentre = view.numberCode("subCentre");
  if (code.length === 2) {
    const [tableVersion, indicatorOfParameter] = code;
    const centre = clues.centre ?? (tableVersion >= FIRST_LOCAL_TABLE ? ECMWF : 255);
    const lookUp = await loadGrib1Parameters({ centre, subCentre, tableVersion }, tables);
    return lookUp({
      indicatorOfParameter,
      indicatorOfTypeOfLevel: view.numberCode("indicatorOfTypeOfLevel"),
      level: clues.height ?? 0,
      timeRangeIndicator: view.numberCode("timeRangeIndicator"),
    });
  }
  const [discipline, parameterCategory, parameterNumber] = code;
  const centre = clues.centre ?? 65535;
  const lookUp = await loadGrib2Parameters({ centre, subCentre, discipline }, tables);
  return lookUp({
    ...clues.keys,
    tablesVersion: view.numberCode("tablesVersion"),
    localTablesVersion: view.numberCode("localTablesVersion"),
    parameterCategory,
    parameterNumber,
  });
}

async function chosenParameter(view: CubeView, clues: Clues, options: GribWriting) {
  const text = String(options.parameter).trim();
  const parts = text.split(/[/.]/);
  const isNumeric = parts.every((part) => /^\d+$/.test(part));
  const numbers = parts.map(Number);
  if (isNumeric && numbers.length > 1 && numbers.length < 4 && numbers.every((n) => n < 256)) {
    return byCode(numbers, view, clues, options);
  }
  const query = isNumeric && parts.length === 1 ? { paramId: numbers[0] } : { shortName: text };
  const found = await findParameter({ ...query, centre: clues.centre }, options);
  if (found) return found;
  const reason = `"${text}" is not a parameter: give a code such as 0/1/52, a short name or a paramId`;
  throw new GribError("invalid-argument", reason);
}

function ownCode(view: CubeView): number[] | undefined {
  const forms = [
    ["discipline", "parameterCategory", "parameterNumber"],
    ["table2Version", "indicatorOfParameter"],
  ];
  return forms
    .map((names) => names.flatMap((name) => view.numberCode(name) ?? []))
    .find((code, form) => code.length === forms[form].length);
}

/** A variable's name is weak evidence, so it counts only where the units are the parameter's too. */
async function byVariableName(view: CubeView, clues: Clues, options: GribWriting, warn: Warn) {
  const { varName, units, standardName } = view.cube;
  if (varName === undefined || standardName !== undefined || !isValidUnit(units)) return undefined;
  const found = await findParameter({ shortName: varName, centre: clues.centre }, options);
  const fits = found && areConvertible(units, found.units) && sameUnits(units, found.units);
  if (!fits) return undefined;
  warn("guessed-parameter", `taken to be "${found.longName}" from its name and units alone`);
  return found;
}

/** Which parameter a cube holds. */
export async function parameterOf(
  view: CubeView,
  clues: Clues,
  { options, warn }: { options: GribWriting; warn: Warn },
): Promise<Parameter> {
  if (options.parameter !== undefined) return chosenParameter(view, clues, options);
  const code = ownCode(view);
  if (code) return byCode(code, view, clues, options);
  const { standardName, units } = view.cube;
  const shortName = view.code("shortName");
  const query = {
    paramId: view.numberCode("paramId"),
    standardName,
    height: clues.height,
    units,
    shortName: typeof shortName === "string" ? shortName : undefined,
    centre: clues.centre,
  };
  const found =
    (await findParameter(query, options)) ?? (await byVariableName(view, clues, options, warn));
  if (found) return found;
  throw unrepresentable(
    `no GRIB code is known for it; give one (${option("parameter", "0/0/0")}, a short name or a paramId), ` +
      "or save it as netCDF",
  );
}
