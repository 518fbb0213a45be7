import {
  ascii,
  ECMWF,
  orMissing,
  raw,
  readLayout,
  repeat,
  signed,
  unsigned,
} from "@grib/codec-common/internal";
import type { HeaderKeys } from "@grib/codec-common";
import type { Layout } from "@grib/codec-common/internal";
import { isGribError } from "@grib/errors";
import type { ProductDefinition } from "./product-definition";

/** Centres put keys of their own from octet 41 of section 1. */
export const LOCAL_START = 40;
export const NCEP = 7;
const NCEP_ENSEMBLE_PRODUCTS = 2;

/** How every one of ECMWF's local definitions starts. */
const mars = {
  localDefinitionNumber: unsigned(1),
  marsClass: unsigned(1, "mars.class"),
  marsType: unsigned(1, "mars.type"),
  marsStream: unsigned(2, "mars.stream"),
  experimentVersionNumber: ascii(4),
};
const MARS_OCTETS = 9;

const member = { perturbationNumber: unsigned(1), numberOfForecastsInEnsemble: unsigned(1) };
const seasonalMember = {
  perturbationNumber: unsigned(2),
  systemNumber: unsigned(2),
  methodNumber: unsigned(2),
};
const seasonalMonth = {
  ...seasonalMember,
  verifyingMonth: unsigned(4),
  averagingPeriod: unsigned(1),
  forecastMonth: unsigned(2),
};
const hindcastDates = {
  referenceDate: unsigned(4),
  climateDateFrom: unsigned(4),
  climateDateTo: unsigned(4),
};

/** ECMWF's local definition 1, which is the one that we write. */
export const marsLabelling = { ...mars, ...member, padding: raw(1) };

/** What follows the labels, by local definition. */
const ECMWF_DEFINITIONS: Readonly<Record<number, Layout | undefined>> = {
  1: member,
  5: {
    forecastProbabilityNumber: unsigned(1),
    totalNumberOfForecastProbabilities: unsigned(1),
    localDecimalScaleFactor: signed(1),
    thresholdIndicator: unsigned(1),
    lowerThreshold: orMissing(signed(2)),
    upperThreshold: orMissing(signed(2)),
  },
  12: {
    ...seasonalMonth,
    numberOfForecastsInEnsemble: unsigned(2),
    indexingDate: unsigned(4),
    indexingTime: unsigned(2),
  },
  13: {
    ...member,
    directionNumber: unsigned(1),
    frequencyNumber: unsigned(1),
    numberOfDirections: unsigned(1),
    numberOfFrequencies: unsigned(1),
    directionScalingFactor: unsigned(4),
    frequencyScalingFactor: unsigned(4),
    localFlag: unsigned(1),
    localInformation: raw(36),
    directions: repeat("numberOfDirections", { scaledDirections: unsigned(4) }),
    frequencies: repeat("numberOfFrequencies", { scaledFrequencies: unsigned(4) }),
  },
  15: { ...seasonalMember, numberOfForecastsInEnsemble: unsigned(2) },
  16: { ...seasonalMonth, numberOfForecastsInEnsemble: unsigned(2) },
  18: member,
  23: { ...seasonalMonth, ...hindcastDates },
  24: {
    satelliteIdentifier: unsigned(2),
    instrumentIdentifier: unsigned(2),
    channelNumber: unsigned(2),
    functionCode: unsigned(1),
  },
  26: { ...member, ...hindcastDates },
  30: {
    ...member,
    oceanAtmosphereCoupling: unsigned(1),
    spare: raw(3),
    legBaseDate: unsigned(4),
    legBaseTime: unsigned(2),
    legNumber: unsigned(1),
    ...hindcastDates,
  },
  36: { ...member, offsetToEndOf4DvarWindow: unsigned(2), lengthOf4DvarWindow: unsigned(2) },
};

const ncepEnsemble = {
  localDefinitionNumber: unsigned(1),
  type: unsigned(1),
  identificationNumber: unsigned(1),
  productIdentifier: unsigned(1),
};

function fits(layout: Layout, section: Uint8Array): boolean {
  try {
    return Boolean(readLayout(layout, section, LOCAL_START));
  } catch (error) {
    if (isGribError(error, "damaged")) return false;
    throw error;
  }
}

/** The local keys of a section 1, as far as we know them and the section has room for them. */
export function localLayout(section: Uint8Array, { centre, subCentre }: ProductDefinition): Layout {
  const definition = section[LOCAL_START];
  if ((centre === ECMWF || subCentre === ECMWF) && section.length >= LOCAL_START + MARS_OCTETS) {
    const whole = { ...mars, ...ECMWF_DEFINITIONS[definition] };
    return definition === 0 ? {} : fits(whole, section) ? whole : mars;
  }
  const isEnsemble = centre === NCEP && subCentre === NCEP_ENSEMBLE_PRODUCTS && definition === 1;
  return isEnsemble && fits(ncepEnsemble, section) ? ncepEnsemble : {};
}

/** The values of those keys. */
export function readLocal(section: Uint8Array, definition: ProductDefinition): HeaderKeys {
  return readLayout(localLayout(section, definition), section, LOCAL_START);
}
