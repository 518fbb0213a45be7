import { timeCoordinate } from "@grib/model";
import type { AttributeValue, Cube } from "@grib/model";
import type { Nature } from "@grib/tables";
import { dailySignsOf } from "./daily";
import type { DailySigns } from "./daily";

/**
 * What made a file, as far as it shows. `store`: today's Climate Data Store, through cfgrib.
 * `old-store`: the Store until 2024, through `grib_to_netcdf`. `archive`: ECMWF's web interface to
 * MARS, which served ERA-Interim and ERA-20C. `names`: only the variable's names are ECMWF's.
 */
export type Maker = "store" | "old-store" | "archive" | "names" | "unknown";

/** What the attributes of a variable that was converted from GRIB say of its product. */
export interface Signs {
  readonly nature: Nature;
  readonly maker: Maker;
  /** The centre's abbreviation, unless it is ECMWF or is not given. */
  readonly otherCentre?: string;
  readonly stream?: string;
  /** The MARS type, such as `fc` or `fcmean`. */
  readonly dataType?: string;
  readonly stepType?: string;
  /** Whether cfgrib made it and found no step type, as in ERA5-Land's monthly products. */
  readonly lacksStepType: boolean;
  /** Whether the Store split the download by step type, as it does for ERA5 alone. */
  readonly isSplitByStepType: boolean;
  /** In degrees. */
  readonly gridStep?: number;
  /** Whether the times are counted in days, as xarray writes them after resampling. */
  readonly isInDays: boolean;
  readonly daily?: DailySigns;
}

/** Whether `grib_to_netcdf` wrote a cube's file. Its time units outlast a lost `history`. */
export function isFromGribToNetcdf(cube: Cube): boolean {
  return (
    /grib_to_netcdf/.test(String(cube.globalAttributes.history)) ||
    (/^hours since 1900-01-01 00:00:0?0\.0$/.test(timeCoordinate(cube)?.units ?? "") &&
      cube.cellMethods.length === 0)
  );
}

function makerOf(cube: Cube, history: string): Maker {
  const isByValidTime = cube.coordinates.some(({ varName }) => varName === "valid_time");
  const hasSteps = cube.coordinates.some(({ varName }) => varName === "step");
  if (/cfgrib.*filter_by_keys/.test(history) && isByValidTime && !hasSteps) return "store";
  if (/adaptor\.mars|\/cache\//.test(history)) return "old-store";
  if (/mars-(atls|webmars)/.test(history)) return "archive";
  return cube.codes.GRIB_paramId !== undefined || isFromGribToNetcdf(cube) ? "unknown" : "names";
}

/** The spacing of the grid, from its coordinates, from cfgrib's keys, or from where a point lies. */
function gridStepOf(cube: Cube): number | undefined {
  const axes = [/^lat(itude)?$/, /^lon(gitude)?$/].flatMap((name) => {
    const found = cube.coordinates.find(({ varName = "" }) => name.test(varName));
    return found && !found.isLazy && !found.isText && found.dimensions.length < 2 ? [found] : [];
  });
  const steps = axes.filter(({ size }) => size > 1).map(({ values }) => values[1] - values[0]);
  // A user who thins or regrids a file leaves cfgrib's key as it was.
  const step = Number(cube.codes.GRIB_jDirectionIncrementInDegrees) || steps.at(0);
  if (step && Math.abs(step) < 90) return Number(Math.abs(step).toFixed(3));
  const liesOn = (size: number) =>
    axes.every(({ values }) => Math.abs(values[0] / size - Math.round(values[0] / size)) < 1e-3);
  if (liesOn(0.1) === liesOn(0.25)) return undefined;
  return liesOn(0.1) ? 0.1 : 0.25;
}

const textOf = (value?: AttributeValue) => value?.toString();

/** Reads the signs of a cube as it was stored. `siblings` are all the cubes of its file. */
export function signsOf(cube: Cube, nature: Nature, siblings: readonly Cube[]): Signs {
  const { codes, globalAttributes } = cube;
  const history = textOf(globalAttributes.history) ?? "";
  const centre = textOf(codes.GRIB_centre ?? globalAttributes.GRIB_centre);
  const time = cube.coordinates.find(({ varName = "" }) => /^(valid_)?time$/.test(varName));
  return {
    nature,
    maker: makerOf(cube, history),
    otherCentre: centre === "ecmf" || centre === "98" ? undefined : centre,
    stream: textOf(codes.GRIB_stream) ?? /"stream": \[?"(\w+)"/.exec(history)?.[1],
    dataType: textOf(codes.GRIB_dataType),
    stepType: textOf(codes.GRIB_stepType),
    lacksStepType: codes.GRIB_paramId !== undefined && codes.GRIB_stepType === undefined,
    isSplitByStepType: /"stepType": \[/.test(history),
    gridStep: gridStepOf(cube),
    isInDays: time?.units.startsWith("days") ?? false,
    daily: dailySignsOf(cube, siblings),
  };
}
