import {
  describeLevel,
  ECMWF,
  EDITION_1_ONLY,
  fromHex,
  numberKey,
  PRODUCER_KEYS,
  readScaled,
  unrepresentable,
  writeLevelKeys,
  writeScaled,
} from "@grib/codec-common/internal";
import type { GribWriteOptions, HeaderKeys } from "@grib/codec-common";
import { THRESHOLD, valueForm, writeGrib } from "@grib/codec-common/internal/writing";
import type { CubeEncoder, CubeProduct, ValueForm } from "@grib/codec-common/internal/writing";
import { option } from "@grib/errors";
import type { ByteSink, Cube, WrittenCube } from "@grib/model";
import { grib2Encoding } from "@grib/tables";
import type { Grib2Encoding } from "@grib/tables";
import { converter } from "@grib/units";
import { grib2Encoder } from "../internal/encoder";
import { writeGrid } from "../grids/write";
import { packingTypes } from "../packings/list";
import { messageOf, startOf } from "./message";
import type { Header, ProducerKeys } from "./message";
import { statedPeriods } from "./periods";
import { candidatesFor, defaultKeys, productSection } from "./product-section";
import { chooseStatistic } from "./statistic";
import type { Statistic } from "./statistic";
import { tablesVersionFor, USUAL_TABLES_VERSION } from "./tables-version";
import { timeKeys } from "./time-keys";

const MISSING = 255;
const NO_CENTRE = 65535;
const START_OF_FORECAST = 1;
const PER_CENT = { from: "%", factor: 1, units: "%" };

/** Code tables 1.4 and 4.3 for ECMWF's types. */
const OF_TYPE: Readonly<Record<string, readonly [data: number, process: number] | undefined>> = {
  an: [0, 0],
  fc: [1, 2],
  cf: [5, 4],
  pf: [5, 4],
};

/** The keys of section 1. Its version of the tables is the least that the message may declare. */
function producerOf(
  { view, centre, warn }: CubeProduct,
  { local }: Grib2Encoding,
  code: Statistic["code"],
): ProducerKeys {
  const own = centre === undefined || centre === MISSING ? NO_CENTRE : centre;
  const isBorrowed = local !== undefined && local.centre !== own && local.centre !== MISSING;
  if (isBorrowed && own !== NO_CENTRE) {
    warn(
      "centre-changed",
      `the code is centre ${local.centre}'s own, so the file names that centre and not ${own}`,
    );
  }
  const isOwnCode = view.code("discipline") !== undefined;
  const kept = (name: string) => (isOwnCode ? view.numberCode(name) : undefined);
  const localVersion = kept("localTablesVersion");
  const isSameCode =
    kept("discipline") === code.discipline &&
    kept("parameterCategory") === code.category &&
    kept("parameterNumber") === code.number;
  return {
    centre: isBorrowed ? local.centre : own,
    subCentre: isBorrowed ? 0 : (view.numberCode("subCentre") ?? 0),
    tablesVersion: (isSameCode ? kept("tablesVersion") : undefined) ?? USUAL_TABLES_VERSION,
    localTablesVersion: local ? localVersion || local.tablesVersion : (localVersion ?? 0),
    significanceOfReferenceTime:
      view.numberCode("significanceOfReferenceTime") ?? START_OF_FORECAST,
    productionStatusOfProcessedData: view.numberCode("productionStatusOfProcessedData") ?? MISSING,
    typeOfProcessedData:
      view.numberCode("typeOfProcessedData") ??
      OF_TYPE[view.code("dataType") ?? ""]?.[0] ??
      MISSING,
  };
}

function processKeys({ view }: CubeProduct): HeaderKeys {
  const known = PRODUCER_KEYS.flatMap((name) => {
    const value = view.numberCode(name);
    return value === undefined ? [] : [[name, value] as const];
  });
  const typeOfGeneratingProcess = OF_TYPE[view.code("dataType") ?? ""]?.[1] ?? MISSING;
  return { ...defaultKeys(), typeOfGeneratingProcess, ...Object.fromEntries(known) };
}

/** A probability's values stay in per cent, and its limits take the units of its code. */
function limitConverter({ view }: CubeProduct, form: ValueForm): (keys: HeaderKeys) => HeaderKeys {
  const units = view.cube.findCoordinate(THRESHOLD)?.units ?? "unknown";
  if (form.scale < 0)
    throw unrepresentable(`its code has the opposite sign; use ${option("codes", "origin")}`);
  const convert = converter(units, units === "unknown" ? units : form.from);
  const limit = (keys: HeaderKeys, name: string) =>
    writeScaled(name, convert(readScaled(keys, name)) * form.scale + form.offset);
  return (keys) => ({ ...keys, ...limit(keys, "LowerLimit"), ...limit(keys, "UpperLimit") });
}

async function prepare(
  product: CubeProduct,
  options: GribWriteOptions,
  all: readonly CubeProduct[],
): Promise<CubeEncoder<Header>> {
  const { view } = product;
  const choice = { policy: options.codes, centre: product.centre, userTable: options.userTable };
  const encoding = await grib2Encoding(product.parameter, choice);
  const { ranges, code, form, words } = chooseStatistic(product, encoding, options);
  const producer = { ...producerOf(product, encoding, code), discipline: code.discipline };
  const periods = statedPeriods(product, { ranges, form: options.timeRanges, all });
  const levels = product.levels(encoding.level);
  if (levels(0).first.type >= EDITION_1_ONLY) {
    throw unrepresentable(
      `edition 1's ${describeLevel(levels(0))} has no counterpart in edition 2`,
    );
  }
  const isProbability = "probabilityType" in product.qualifiers(0);
  const withLimits = isProbability ? limitConverter(product, form) : (keys: HeaderKeys) => keys;
  const implied = Object.entries(encoding.keys ?? {}).filter(
    ([name]) => !PRODUCER_KEYS.includes(name),
  );
  const constant = {
    ...processKeys(product),
    ...encoding.keys,
    parameterCategory: code.category,
    parameterNumber: code.number,
  };
  const keysOf = (field: number): HeaderKeys => ({
    ...constant,
    ...writeLevelKeys(levels(field)),
    ...timeKeys(periods[field], ranges, {
      form: options.timeRanges,
      lacking: periods[field].lacking,
    }),
    ...withLimits(product.qualifiers(field)),
  });

  const ends = [0, view.size - 1];
  const isTyped = ends.some(
    (field) => product.qualifiers(field).typeOfEnsembleForecast !== MISSING,
  );
  const needed = [
    ...implied.map(([name]) => name),
    ...Object.keys(product.qualifiers(0)).filter(
      (name) => name !== "typeOfEnsembleForecast" || isTyped,
    ),
    ...(ranges.length > 0 ? ["timeRanges"] : []),
    ...(ends.some((field) => periods[field].start !== periods[field].reference)
      ? ["forecastTime"]
      : []),
    ...(Number.isNaN(levels(0).first.value) ? [] : ["typeOfFirstFixedSurface"]),
  ];
  const members = ends.map(
    (field) => numberKey(product.qualifiers(field), "perturbationNumber") ?? 0,
  );
  const candidates = await candidatesFor(
    { ...keysOf(0), largestMember: Math.max(...members) },
    { needed, preferred: view.numberCode("productDefinitionTemplateNumber") },
  );
  const grid = writeGrid(product.grid, product.gridHint(2));
  const isLabelled = producer.centre === ECMWF && view.code("class") !== undefined;
  const octets = view.code("projectOctets");
  const project = typeof octets === "string" ? fromHex(octets) : undefined;

  const header = (field: number): Header => {
    const { reference, start } = periods[field];
    const keys = keysOf(field);
    if (start !== reference && !("forecastTime" in candidates[0].layout)) {
      throw unrepresentable(`template 4.${candidates[0].template} cannot state its steps`);
    }
    const facts = { qualifiers: keys, isForecast: start !== reference };
    const mars = isLabelled ? product.marsLabels(field, facts) : undefined;
    const section = productSection(candidates, keys, levels(field));
    const template = section[7] * 256 + section[8];
    const used = { discipline: code.discipline, template, keys, grid, packing: options.packing };
    const tablesVersion = Math.max(producer.tablesVersion, tablesVersionFor(used));
    return {
      start: startOf({ ...producer, tablesVersion }, reference, { project, mars }),
      grid,
      product: section,
    };
  };
  const whose = encoding.local ? ` (local to centre ${producer.centre})` : "";
  return {
    code: `${code.discipline}/${code.category}/${code.number}${whose} ${words}`.trim(),
    form: isProbability ? valueForm(view.cube.units, PER_CENT) : form,
    levels,
    dated: (field) => periods[field].dated,
    header,
    message: messageOf,
  };
}

/** Writes cubes as edition 2 messages. */
export function write(
  cubes: readonly Cube[],
  sink: ByteSink,
  options: GribWriteOptions,
): Promise<WrittenCube[]> {
  return writeGrib(cubes, sink, {
    writer: { packingTypes, encoder: grib2Encoder, prepare },
    options,
  });
}
