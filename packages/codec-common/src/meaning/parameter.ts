import type { Metadata } from "@grib/model";
import type { Parameter } from "@grib/tables";
import type { StoredGrid } from "../grids/stored-grid";
import { definedCodes } from "./partial-metadata";
import type { PartialMetadata } from "./partial-metadata";

/** CF's names for vector components: true, and along the grid's axes. */
export const COMPONENT_NAMES = [
  ["eastward_wind", "x_wind"],
  ["northward_wind", "y_wind"],
  ["eastward_sea_water_velocity", "sea_water_x_velocity"],
  ["northward_sea_water_velocity", "sea_water_y_velocity"],
  ["eastward_sea_ice_velocity", "sea_ice_x_velocity"],
  ["northward_sea_ice_velocity", "sea_ice_y_velocity"],
  ["surface_downward_eastward_stress", "surface_downward_x_stress"],
  ["surface_downward_northward_stress", "surface_downward_y_stress"],
] as const;

function componentName(name: string | undefined, stored?: StoredGrid): string | undefined {
  const pair = COMPONENT_NAMES.find((names) => names.some((known) => known === name));
  if (!pair || !stored || !("crs" in stored.grid)) return name;
  const isTurned = stored.gridRelativeWinds && stored.grid.crs.kind !== "latitude_longitude";
  return pair[isTurned ? 1 : 0];
}

/** The names and units of a parameter on a grid. */
export function parameterNames(parameter: Parameter, stored?: StoredGrid): Metadata {
  const standardName = componentName(parameter.standardName, stored);
  return {
    ...(standardName && { standardName }),
    longName: parameter.longName,
    varName: parameter.shortName,
    units: parameter.units,
  };
}

/** The codes of a parameter, as the headers have them. */
export function parameterMetadata(parameter: Parameter): PartialMetadata {
  const { code } = parameter;
  return {
    codes: definedCodes({
      GRIB_edition: code.edition,
      GRIB_paramId: parameter.paramId,
      GRIB_shortName: parameter.shortName,
      GRIB_baseName: parameter.baseName,
      GRIB_kind: parameter.kind,
      ...(code.edition === 1
        ? { GRIB_indicatorOfParameter: code.number }
        : {
            GRIB_discipline: code.discipline,
            GRIB_parameterCategory: code.category,
            GRIB_parameterNumber: code.number,
          }),
      // WMO's tables 1 to 3 agree on the codes that they share.
      GRIB_table2Version:
        code.edition === 1 && code.centre !== undefined ? code.tableVersion : undefined,
    }),
    notes: code.edition === 1 ? { GRIB_table2Version: code.tableVersion } : {},
  };
}
