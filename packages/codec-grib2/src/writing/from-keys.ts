import { geometryOf, secondsOf } from "@grib/codec-common/internal";
import { toFieldValues } from "@grib/codec-common/internal/encoding";
import { GribError } from "@grib/errors";
import { parseDate } from "@grib/units/time";
import { writeGrid } from "../grids/write";
import { productLayout } from "../templates/product";
import { messageOf, packField, startOf } from "./message";
import type { ProducerKeys } from "./message";
import type { Grib2Message } from "./message-input";
import { defaultKeys, productSection } from "./product-section";
import { tablesVersionFor, USUAL_TABLES_VERSION } from "./tables-version";

const PRODUCER: Omit<ProducerKeys, "tablesVersion"> = {
  centre: 65535,
  subCentre: 0,
  localTablesVersion: 0,
  significanceOfReferenceTime: 1,
  productionStatusOfProcessedData: 255,
  typeOfProcessedData: 255,
};

const AT_SURFACE_NOW = {
  indicatorOfUnitOfTimeRange: 1,
  forecastTime: 0,
  typeOfFirstFixedSurface: 1,
  scaleFactorOfFirstFixedSurface: null,
  scaledValueOfFirstFixedSurface: null,
  typeOfSecondFixedSurface: 255,
  scaleFactorOfSecondFixedSurface: null,
  scaledValueOfSecondFixedSurface: null,
};

/** A message with just the keys given. */
export async function encodeFromKeys(message: Grib2Message): Promise<Uint8Array> {
  const { grid, template = 0, packing, bits, maxError } = message;
  const [discipline, parameterCategory, parameterNumber] = message.parameter;
  const layout = await productLayout(template);
  if (!layout) throw new GribError("unsupported", `there is no product template 4.${template}`);
  const keys = {
    ...defaultKeys(),
    ...AT_SURFACE_NOW,
    parameterCategory,
    parameterNumber,
    ...message.keys,
  };
  const absent = Object.keys(layout).filter((name) => !(name in keys));
  const surplus = Object.keys(message.keys ?? {}).filter((name) => !(name in layout));
  if (absent.length + surplus.length > 0) {
    const fault = absent.length > 0 ? `needs ${absent.join(", ")}` : `has no ${surplus.join(", ")}`;
    throw new GribError("invalid-argument", `template 4.${template} ${fault}`);
  }
  const reference = secondsOf(parseDate(message.date, "proleptic_gregorian"));
  const gridSection = writeGrid({ grid, gridRelativeWinds: false });
  const used = { discipline, template, keys, grid: gridSection, packing };
  const tablesVersion = Math.max(USUAL_TABLES_VERSION, tablesVersionFor(used));
  const header = {
    start: startOf({ ...PRODUCER, tablesVersion, ...message.producer, discipline }, reference),
    grid: gridSection,
    product: productSection([{ template, layout }], keys, { coefficients: message.pv }),
  };
  const values = toFieldValues(message.values, grid);
  const request = { packing, bits, maxError, ...geometryOf(grid) };
  return messageOf(header, await packField(values, request));
}
