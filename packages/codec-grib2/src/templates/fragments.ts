import { orMissing, repeat, signed, unsigned } from "@grib/codec-common/internal";
import type { FixedKey } from "@grib/codec-common/internal";

/** A count or an identifier, which may be missing. */
export function count(octets: number): FixedKey<number | null> {
  return orMissing(unsigned(octets));
}

/** A scale factor or a scaled value, which may be negative or missing. */
export function scaled(octets: number): FixedKey<number | null> {
  return orMissing(signed(octets));
}

export const parameter = {
  parameterCategory: unsigned(1, "4.1"),
  parameterNumber: unsigned(1, "4.2"),
};

export const process = {
  typeOfGeneratingProcess: unsigned(1, "4.3"),
  backgroundProcess: count(1),
  generatingProcessIdentifier: count(1),
};

export const forecast = {
  hoursAfterDataCutoff: count(2),
  minutesAfterDataCutoff: count(1),
  indicatorOfUnitOfTimeRange: unsigned(1, "4.4"),
  forecastTime: scaled(4),
};

export const surfaces = {
  typeOfFirstFixedSurface: unsigned(1, "4.5"),
  scaleFactorOfFirstFixedSurface: scaled(1),
  scaledValueOfFirstFixedSurface: scaled(4),
  typeOfSecondFixedSurface: unsigned(1, "4.5"),
  scaleFactorOfSecondFixedSurface: scaled(1),
  scaledValueOfSecondFixedSurface: scaled(4),
};

export const member = {
  typeOfEnsembleForecast: unsigned(1, "4.6"),
  perturbationNumber: unsigned(1),
  numberOfForecastsInEnsemble: count(1),
};

/** The end of an interval, and its ranges from the outermost inwards. */
export const statistics = {
  yearOfEndOfOverallTimeInterval: unsigned(2),
  monthOfEndOfOverallTimeInterval: unsigned(1),
  dayOfEndOfOverallTimeInterval: unsigned(1),
  hourOfEndOfOverallTimeInterval: unsigned(1),
  minuteOfEndOfOverallTimeInterval: unsigned(1),
  secondOfEndOfOverallTimeInterval: unsigned(1),
  numberOfTimeRange: unsigned(1),
  numberOfMissingInStatisticalProcess: count(4),
  timeRanges: repeat("numberOfTimeRange", {
    typeOfStatisticalProcessing: unsigned(1, "4.10"),
    typeOfTimeIncrement: unsigned(1, "4.11"),
    indicatorOfUnitForTimeRange: unsigned(1, "4.4"),
    lengthOfTimeRange: count(4),
    indicatorOfUnitForTimeIncrement: unsigned(1, "4.4"),
    timeIncrement: count(4),
  }),
};

/** Template 4.0, with which most others start. */
export const horizontal = { ...parameter, ...process, ...forecast, ...surfaces };
