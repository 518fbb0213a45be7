/** ecCodes' key name for WMO's description of some octets. The first rule that matches holds. */
const RULES: readonly (readonly [RegExp, string | ((match: RegExpExecArray) => string)])[] = [
  [/^background (generating )?process/, "backgroundProcess"],
  [/generating process identifier$/, "generatingProcessIdentifier"],
  [/^(hours|minutes) .*cut-off/, ([, unit]) => `${unit}AfterDataCutoff`],
  [/^indicator of unit of time range$/, "indicatorOfUnitOfTimeRange"],
  [/^forecast time in units/, "forecastTime"],
  [/^number of forecasts in (the )?ensemble$/, "numberOfForecastsInEnsemble"],
  [/number of forecasts in the cluster/, "numberOfForecastsInTheCluster"],
  [/^list of nc ensemble/, "ensembleForecastNumbers"],
  [/cluster to which the (high|low)/, ([, which]) => `numberOfCluster${capital(which)}Resolution`],
  [/^(year|month|day|hour|minute|second)( - time of| of)? end of overall time interval$/, endOf],
  [/^(year|month|day|hour|minute|second)$/, endOf],
  [/^(n - )?number of time range( spec|$)/, "numberOfTimeRange"],
  [/missing in (the )?statistical process/, "numberOfMissingInStatisticalProcess"],
  [
    /^(statistical process used to calculate|type of statistical processing$)/,
    "typeOfStatisticalProcessing",
  ],
  [/^type of time increment/, "typeOfTimeIncrement"],
  [
    /^indicator of unit (of time for time range|for time range$|of time range over which)/,
    "indicatorOfUnitForTimeRange",
  ],
  [/^length of (the time range|time range$)/, "lengthOfTimeRange"],
  [
    /^indicator of unit (of time for (the )?increment|for time increment$)/,
    "indicatorOfUnitForTimeIncrement",
  ],
  [/^time increment( between|$)/, "timeIncrement"],
  [/^statistical process used within/, "statisticalProcess"],
  [/^type of spatial processing/, "spatialProcessing"],
  [/^number of data points used/, "numberOfPointsUsed"],
  [/^satellite numbers? of band/, "satelliteNumber"],
  [/^satellite series/, "satelliteSeries"],
  [/^instrument types/, "instrumentType"],
  [/^(.*) of band nb$/, ([, what]) => camel(what)],
  [/^quality value/, "qualityValueAssociatedWithParameter"],
  [/^atmospheric chemical constituent/, "constituentType"],
  [/^type of interval for first and second size/, "typeOfSizeInterval"],
  [/^type of interval( for first and second wavelength|$)/, "typeOfWavelengthInterval"],
  [/^type of interval for first and second limits/, "categoryType"],
  [/^(.*) in metres$/, ([, what]) => camel(what)],
  [/number of categories/, "numberOfCategories"],
  [/^partition set/, "partitionItems"],
  [/^attribute of tile/, "attributeOfTile"],
  [/^number of used tile attributes for tile itn/, "numberOfUsedTileAttributes"],
  [
    /^number of used tile attributes for tile attribute/,
    "numberOfUsedTileAttributesForCombination",
  ],
  [/^number of following function parameters/, "numberOfDistributionFunctionParameters"],
  [
    /^list of (scale factor|scaled value) of fixed/,
    ([, what]) => `${camel(what)}OfDistributionFunctionParameter`,
  ],
  [/^(\w+) of (end of )?model version date/, ([, part]) => `${capital(part)}OfModelVersion`],
  [/^source or sink/, "sourceSinkChemicalPhysicalProcess"],
  [/^type of post-processing/, "typeOfPostProcessing"],
  [/^total number of quantile/, "totalNumberOfQuantiles"],
  [/^method used to derive/, "localTimeMethod"],
  [/^n - number of (analyses or )?forecasts used/, "numberOfForecastsUsedInLocalTime"],
  [/^(\w+) of the (analysis or )?forecast used/, ([, part]) => `${part}OfForecastUsedInLocalTime`],
  [/^indicator of units of forecast time/, "indicatorOfUnitOfForecastTimeUsedInLocalTime"],
  [/^number of time increments of/, "numberOfTimeIncrementsUsedInLocalTime"],
  [
    /^indicator of units of time for the time increments/,
    "indicatorOfUnitOfTimeIncrementUsedInLocalTime",
  ],
  [/^time increments between/, "timeIncrementUsedInLocalTime"],
  [/^number of statistically processed fields/, "numberOfStatisticallyProcessedFieldsForLocalTime"],
  [
    /^(.*)additional parameterss?( for reference period)/,
    ([, a, b]) => camel(`${a}additional parameters${b}`),
  ],
  [/^number of reference period time range/, "numberOfReferencePeriodTimeRanges"],
];

function capital(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}

function endOf([, part]: RegExpExecArray): string {
  return `${part}OfEndOfOverallTimeInterval`;
}

function camel(words: string): string {
  const [first, ...rest] = words.split(/[^a-z0-9]+/).filter(Boolean);
  return first + rest.map(capital).join("");
}

/** The name of the key that a row of a template describes. */
export function keyName(contents: string): string {
  const lower = contents.toLowerCase().replace(/\s+/g, " ").trim();
  // Here alone, what is in brackets tells two keys apart.
  const telling = /^(wall clock.*|site id )\((\w+)\)$/.exec(lower);
  if (telling) return camel(`${telling[1]} ${telling[2]}`);
  const text = lower.replace(/\s*\([^()]*\)/g, "").trim();
  for (const [pattern, name] of RULES) {
    const match = pattern.exec(text);
    if (match) return typeof name === "string" ? name : name(match);
  }
  return camel(text.replace(/\s*\(.*/, ""));
}

/** Keys that repeat together: the group's name, the key that counts it, and its members. */
export const GROUPS: readonly (readonly [name: string, count: string, members: RegExp])[] = [
  [
    "timeRanges",
    "numberOfTimeRange",
    /^(typeOfStatisticalProcessing|typeOfTimeIncrement|indicatorOfUnitForTime(Range|Increment)|lengthOfTimeRange|timeIncrement)$/,
  ],
  ["clusterMembers", "numberOfForecastsInTheCluster", /^ensembleForecastNumbers$/],
  [
    "bands",
    "numberOfContributingSpectralBands",
    /^(satellite|instrumentType|channelNumber|polarization)|CentralWaveNumber$|Bandwidth$/,
  ],
  ["categories", "numberOfCategories", /^(codeFigure|categoryType)$|(First|Second)Limit$/],
  ["partitions", "numberOfPartitions", /^partitionItems$/],
  [
    "distributionFunction",
    "numberOfDistributionFunctionParameters",
    /OfDistributionFunctionParameter$/,
  ],
  ["localTimeForecasts", "numberOfForecastsUsedInLocalTime", /UsedInLocalTime$/],
  ["waveDirections", "numberOfWaveDirections", /^scaledValuesOfWaveDirections$/],
  ["waveFrequencies", "numberOfWaveFrequencies", /^scaledValuesOfWaveFrequencies$/],
  [
    "waveDirectionSequence",
    "numberOfWaveDirectionSequenceParameters",
    /OfWaveDirectionSequenceParameter$/,
  ],
  [
    "waveFrequencySequence",
    "numberOfWaveFrequencySequenceParameters",
    /OfWaveFrequencySequenceParameter$/,
  ],
  [
    "referenceParameters",
    "numberOfAdditionalParametersForReferencePeriod",
    /^scale.*AdditionalParametersForReferencePeriod$/,
  ],
  ["referenceRanges", "numberOfReferencePeriodTimeRanges", /TimeRangeForReferencePeriod$/],
  ["tileAttributes", "numberOfUsedTileAttributesForCombination", /^attributeOfTile$/],
  ["vicinities", "numberOfSpatialVicinityValues", /^spatialVicinityValue$/],
  [
    "verificationArguments",
    "numberOfAdditionalArgumentsForVerification",
    /^scale.*AdditionalArgumentForVerification$/,
  ],
  [
    "verificationRanges",
    "numberOfVerificationPeriodTimeRanges",
    /(TimeRange|[tT]imeIncrement)ForVerificationPeriod$/,
  ],
];
