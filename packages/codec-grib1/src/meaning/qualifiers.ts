import { groupKey, isDeterministic, numberKey } from "@grib/codec-common/internal";
import type { HeaderKeys } from "@grib/codec-common";
import { marsLabel } from "@grib/codec-common/internal/ecmwf";

// Code tables 4.6, 4.7 and 4.9 of edition 2, for ECMWF's types and threshold indicators.
const MEMBER_TYPES: Readonly<Record<string, number | undefined>> = { cf: 1, pf: 3 };
const DERIVED: Readonly<Record<string, number | undefined>> = { em: 0, taem: 0, es: 4, taes: 4 };
const PROBABILITY_TYPES: Readonly<Record<number, number | undefined>> = { 1: 3, 2: 4, 3: 2 };

/** Streams whose members are numbered from 0 even where the size of the ensemble is not given. */
const ENSEMBLE_STREAMS = /^(e[dlnw]|efo|eef|waef|wee|mms|msm|msw|seas|sfm|swm)/;
const HINDCAST_STREAMS = ["enfh", "efho", "efhs", "enwh", "ewho", "wehs", "eefh", "eehs", "weeh"];

function ensembleKeys(local: HeaderKeys): HeaderKeys {
  const perturbationNumber = numberKey(local, "perturbationNumber");
  if (perturbationNumber === undefined) return {};
  const [type = "", stream] = [marsLabel(local, "type"), marsLabel(local, "stream")];
  const size = numberKey(local, "numberOfForecastsInEnsemble") ?? 0;
  const numberOfForecastsInEnsemble = size || null;
  const derivedForecast = DERIVED[type];
  if (derivedForecast !== undefined) return { derivedForecast, numberOfForecastsInEnsemble };
  const inEnsemble = size > 0 || ENSEMBLE_STREAMS.test(stream ?? "");
  const isMember =
    perturbationNumber > 0 || type in MEMBER_TYPES || (inEnsemble && !isDeterministic(stream));
  if (!isMember) return {};
  const typeOfEnsembleForecast = MEMBER_TYPES[type] ?? 255;
  return { typeOfEnsembleForecast, perturbationNumber, numberOfForecastsInEnsemble };
}

function hindcastKeys(local: HeaderKeys): HeaderKeys {
  const date = numberKey(local, "referenceDate");
  if (!date || !HINDCAST_STREAMS.includes(marsLabel(local, "stream") ?? "")) return {};
  return {
    YearOfModelVersion: Math.floor(date / 10_000),
    MonthOfModelVersion: Math.floor(date / 100) % 100,
    DayOfModelVersion: date % 100,
    HourOfModelVersion: 0,
    MinuteOfModelVersion: 0,
    SecondOfModelVersion: 0,
  };
}

function probabilityKeys(local: HeaderKeys): HeaderKeys {
  const probabilityType = PROBABILITY_TYPES[numberKey(local, "thresholdIndicator") ?? 0];
  if (probabilityType === undefined) return {};
  return {
    forecastProbabilityNumber: local.forecastProbabilityNumber,
    totalNumberOfForecastProbabilities: local.totalNumberOfForecastProbabilities,
    probabilityType,
    scaleFactorOfLowerLimit: local.localDecimalScaleFactor,
    scaledValueOfLowerLimit: local.lowerThreshold,
    scaleFactorOfUpperLimit: local.localDecimalScaleFactor,
    scaledValueOfUpperLimit: local.upperThreshold,
  };
}

function spectrumKeys(local: HeaderKeys, one: string, many: string): HeaderKeys {
  const number = numberKey(local, `${one.toLowerCase()}Number`);
  if (!number) return {};
  const divisor = numberKey(local, `${one.toLowerCase()}ScalingFactor`) || 1;
  const scaleFactor = Math.ceil(Math.log10(divisor));
  const bins = groupKey(local, many.toLowerCase()).map((bin) => ({
    [`scaledValuesOfWave${many}`]: Math.round(
      (numberKey(bin, `scaled${many}`) ?? NaN) * (10 ** scaleFactor / divisor),
    ),
  }));
  return {
    [`wave${one}Number`]: number,
    [`numberOfWave${many}`]: bins.length,
    [`scaleFactorOfWave${many}`]: scaleFactor,
    [`wave${many}`]: bins,
  };
}

/** NCEP's extension: a control (1), a negative (2) or positive (3) perturbation, or all members (5). */
function ncepKeys(local: HeaderKeys): HeaderKeys {
  const type = numberKey(local, "type");
  const identification = numberKey(local, "identificationNumber") ?? 0;
  const product = numberKey(local, "productIdentifier") ?? 0;
  const numberOfForecastsInEnsemble = null;
  if (type === undefined) return {};
  if (type >= 1 && type <= 3) {
    return {
      typeOfEnsembleForecast: type === 1 ? identification - 1 : type,
      perturbationNumber: type === 1 ? 0 : identification,
      numberOfForecastsInEnsemble,
    };
  }
  const derivedForecast = type === 5 ? { 1: 0, 2: 1, 11: 2, 12: 3 }[product] : undefined;
  if (derivedForecast !== undefined) return { derivedForecast, numberOfForecastsInEnsemble };
  return { ncepEnsembleProduct: [type, identification, product] };
}

/** What a local section says of a field, as the keys that edition 2 has for it. */
export function qualifiersOf(local: HeaderKeys): HeaderKeys {
  const { satelliteIdentifier, instrumentIdentifier, channelNumber } = local;
  return {
    ...ensembleKeys(local),
    ...hindcastKeys(local),
    ...probabilityKeys(local),
    ...spectrumKeys(local, "Direction", "Directions"),
    ...spectrumKeys(local, "Frequency", "Frequencies"),
    ...ncepKeys(local),
    ...(channelNumber !== undefined && {
      satelliteIdentifier,
      instrumentIdentifier,
      channelNumber,
    }),
  };
}
