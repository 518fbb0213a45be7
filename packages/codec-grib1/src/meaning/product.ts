import {
  axisOf,
  impliedLevel,
  named,
  readLayout,
  seconds,
  times,
} from "@grib/codec-common/internal";
import type { GribReading } from "@grib/codec-common";
import type { PartialMetadata, GridSection, Level, Product } from "@grib/codec-common/internal";
import { loadGrib1Parameters } from "@grib/tables";
import type { Parameter } from "@grib/tables";
import { readVerticalCoordinates } from "../grids";
import { readLocal } from "../sections/local";
import { productDefinition, yearOf } from "../sections/product-definition";
import type { ProductDefinition } from "../sections/product-definition";
import { isLayer, listedLevel, readLevel } from "./levels";
import { readMonthly } from "./monthly";
import { qualifiersOf } from "./qualifiers";
import { readTimeRange, TIME_UNITS } from "./time-ranges";

const HYBRID = 105;
const BELOW_LAND = 106;

async function parameterOf(
  definition: ProductDefinition,
  reading: GribReading,
): Promise<Parameter> {
  const { centre, subCentre, table2Version: tableVersion, level } = definition;
  const lookUp = await loadGrib1Parameters({ centre, subCentre, tableVersion }, reading);
  const [topLevel, bottomLevel] = [level >> 8, level & 0xff];
  const layer = isLayer(definition.indicatorOfTypeOfLevel) && {
    level: topLevel,
    topLevel,
    bottomLevel,
  };
  return lookUp({ ...definition, ...layer });
}

/** ECMWF puts 2 m temperature at "the surface", and cannot state the bottom of its deepest soil. */
function levelOf(definition: ProductDefinition, parameter: Parameter, grid: GridSection): Level {
  const own = readLevel(definition.indicatorOfTypeOfLevel, definition.level, definition.centre);
  const { first, second } = own;
  if (first.type === HYBRID && grid.storedIfKnown()) {
    return { ...own, coefficients: Array.from(readVerticalCoordinates(grid.bytes)) };
  }
  const isOpenLayer = first.type === BELOW_LAND && Number.isNaN(second.value);
  const isNominal = [1, 101, 255].includes(first.type) || isOpenLayer;
  return parameter.level && isNominal ? impliedLevel(parameter.level) : own;
}

/** A daily climatology has a day and a time, but no year and so no place on a time axis. */
function yearless(definition: ProductDefinition): PartialMetadata | undefined {
  const { centuryOfReferenceTimeOfData: century, yearOfCentury } = definition;
  if (!Number.isNaN(yearOf(century, yearOfCentury))) return undefined;
  const [month, day, hour, minute] = (["month", "day", "hour", "minute"] as const).map((name) =>
    String(definition[name]).padStart(2, "0"),
  );
  return { axes: [axisOf(named("date_without_year"), `${month}-${day}T${hour}:${minute}`)] };
}

/** What a section 1 says, less its date; and whether that depends on its time of day. */
export async function readProduct(
  section: Uint8Array,
  grid: GridSection,
  reading: GribReading,
): Promise<Product & { readonly isHourly: boolean }> {
  const definition = readLayout(productDefinition, section);
  const local = readLocal(section, definition);
  const parameter = await parameterOf(definition, reading);
  const unit = TIME_UNITS[definition.unitOfTimeRange] ?? seconds(0);
  const span = (count: number) => times(unit, count);
  const undated = yearless(definition);
  let isHourly = undated !== undefined;
  const timeOfDay = () => {
    isHourly = true;
    return definition;
  };
  const timeKeys = { definition, local, nature: parameter.nature, span, timeOfDay };
  const timing =
    readMonthly(timeKeys) ?? readTimeRange(timeKeys, reading.accumulation === "interval");
  const { centre, subCentre, generatingProcessIdentifier } = definition;
  return {
    parameter,
    level: levelOf(definition, parameter, grid),
    listed: listedLevel(definition.indicatorOfTypeOfLevel, definition.level, centre),
    timing,
    isHourly,
    producer: { ...local, centre, subCentre, generatingProcessIdentifier },
    qualifiers: qualifiersOf(local),
    partial: {
      ...undated,
      // Some tables name a code by these too, so a writer needs them to look it up again.
      notes: {
        GRIB_indicatorOfTypeOfLevel: definition.indicatorOfTypeOfLevel,
        GRIB_timeRangeIndicator: definition.timeRangeIndicator,
      },
    },
  };
}
