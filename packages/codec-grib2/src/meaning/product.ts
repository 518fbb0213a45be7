import {
  ECMWF,
  groupKey,
  listLevel,
  numberKey,
  PRODUCER_KEYS,
  readLayout,
  readLevelKeys,
  toHex,
} from "@grib/codec-common/internal";
import type { GribReading, HeaderKeys } from "@grib/codec-common";
import type { Level, Product } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import { loadGrib2Parameters } from "@grib/tables";
import type { Keys, Parameter } from "@grib/tables";
import { identification } from "../sections/identification";
import type { Identification } from "../sections/identification";
import { readLocal } from "../sections/local";
import { forecast, parameter as parameterKeys, statistics, surfaces } from "../templates/fragments";
import { productHeader, layoutOfSection, TEMPLATE_START } from "../templates/product";
import { readTiming } from "./time-ranges";

/** The sections that say what a field is. */
export interface ProductSections {
  readonly discipline: number;
  readonly identification: Uint8Array;
  readonly local?: Uint8Array;
  readonly product: Uint8Array;
}

const GENERALIZED_HEIGHT = 150;

/** The keys that the parameter, level, time and producer do not account for. */
export function qualifiersOf(keys: HeaderKeys): HeaderKeys {
  const accounted = [
    ...Object.keys({ ...parameterKeys, ...surfaces }),
    ...PRODUCER_KEYS,
    ...("forecastTime" in keys ? Object.keys(forecast) : []),
    ...("timeRanges" in keys ? Object.keys(statistics) : []),
  ];
  return Object.fromEntries(Object.entries(keys).filter(([name]) => !accounted.includes(name)));
}

/** The level, with the list of `count` values that ends the section. */
function levelOf(keys: HeaderKeys, section: Uint8Array, count: number): Level {
  const level = readLevelKeys(keys);
  if (count === 0) return level;
  if (TEMPLATE_START + 4 * count > section.length) {
    const reason = `section 4 has ${section.length} bytes, too few for ${count} coordinate values`;
    throw new GribError("damaged", reason);
  }
  const list = section.slice(-4 * count);
  if (level.first.type === GENERALIZED_HEIGHT) return { ...level, verticalGrid: toHex(list) };
  const view = new DataView(list.buffer);
  return {
    ...level,
    coefficients: Array.from({ length: count }, (_, i) => view.getFloat32(4 * i)),
  };
}

async function parameterOf(
  keys: HeaderKeys,
  source: Identification & { readonly discipline: number },
  reading: GribReading,
): Promise<Parameter> {
  const ranges = groupKey(keys, "timeRanges");
  const codes = ranges.map((range) => numberKey(range, "typeOfStatisticalProcessing") ?? 255);
  const lookUp = await loadGrib2Parameters(source, reading);
  return lookUp({
    ...source,
    ...({ ...keys, ...ranges.at(0) } as Keys),
    typeOfStatisticalProcessing: codes.length > 1 ? codes : codes.at(0),
    parameterCategory: numberKey(keys, "parameterCategory") ?? 255,
    parameterNumber: numberKey(keys, "parameterNumber") ?? 255,
  });
}

/** What sections 0, 1, 2 and 4 say. `date` is the reference time of the field that they are from. */
export async function readProduct(
  sections: ProductSections,
  date: number,
  reading: GribReading,
): Promise<Product> {
  const { discipline, product } = sections;
  const source = { ...readLayout(identification, sections.identification), discipline };
  const header = readLayout(productHeader, product);
  const template = header.productDefinitionTemplateNumber;
  const layout = await layoutOfSection(product);
  // Every template starts with the parameter, so one that we do not know still has a name.
  const keys: HeaderKeys = readLayout(layout ?? parameterKeys, product, TEMPLATE_START);
  const parameter = await parameterOf({ ...header, ...keys }, source, reading);
  const level = levelOf(keys, product, header.NV);
  const nature = source.centre === ECMWF && parameter.code.centre ? parameter.nature : "instant";
  const reason = `product definition template 4.${template} is not supported`;
  const local = readLocal(sections.local, source);
  const stated = readTiming(keys, date, nature);
  const context = {
    local,
    date,
    nature: parameter.nature,
    tablesVersion: source.tablesVersion,
    reading,
  };
  // Loaded on first use, so that a page that decodes other centres' files stays small.
  const timing =
    "marsClass" in local ? (await import("./ecmwf")).productTiming(stated, context) : stated;
  return {
    parameter,
    level,
    listed: listLevel(level, source.centre),
    timing,
    producer: { ...local, ...source, ...header, ...keys },
    qualifiers: layout ? qualifiersOf(keys) : { template: toHex(product.subarray(7)) },
    refusal: layout ? undefined : new GribError("unsupported", reason),
  };
}
