import { areConvertible, isValidUnit, parseUnit } from "@grib/units";
import type { CoordinateContents } from "./contents";

/** The directions in space and time that CF knows. */
export type Axis = "X" | "Y" | "Z" | "T";

const NORTH = /^degrees?_?(north|N)$/;
const EAST = /^degrees?_?(east|E)$/;
const X_NAME = /^((grid_)?longitude|projection_x(_angular)?_coordinate)$/;
const Y_NAME = /^((grid_)?latitude|projection_y(_angular)?_coordinate)$/;
const Z_NAME =
  /^(height|depth|altitude|(air_)?pressure|model_level_number|(atmosphere|ocean)_\w+_coordinate(_g\d)?)$/;

/** Whether a coordinate is true latitude, by its name or its units. */
export function isLatitude({ standardName, name, units }: CoordinateContents): boolean {
  return standardName ? standardName === "latitude" : name === "latitude" || NORTH.test(units);
}

/** Whether a coordinate is true longitude, by its name or its units. */
export function isLongitude({ standardName, name, units }: CoordinateContents): boolean {
  return standardName ? standardName === "longitude" : name === "longitude" || EAST.test(units);
}

/** Which way a coordinate runs, from its attributes, names and units, as CF section 4 has it. */
export function guessAxis(coordinate: CoordinateContents): Axis | undefined {
  const { attributes, units } = coordinate;
  const stated = String(attributes.axis ?? "").toUpperCase();
  if (stated === "X" || stated === "Y" || stated === "Z" || stated === "T") return stated;
  const name = coordinate.standardName ?? coordinate.name;
  if (X_NAME.test(name) || EAST.test(units)) return "X";
  if (Y_NAME.test(name) || NORTH.test(units)) return "Y";
  if (coordinate.calendar) return "T";
  if (attributes.positive !== undefined || Z_NAME.test(name)) return "Z";
  // Most GRIB cubes have these, which need not cost a short job the database of units.
  if (name === "forecast_period" || name === "realization") return undefined;
  // Surface and reference pressures are terms of a formula, not levels.
  const isTerm = coordinate.dimensions.length > 1 || /surface|reference/.test(name);
  const isMeasure = !isTerm && isValidUnit(units) && parseUnit(units).kind === "physical";
  return isMeasure && areConvertible(units, "Pa") ? "Z" : undefined;
}
