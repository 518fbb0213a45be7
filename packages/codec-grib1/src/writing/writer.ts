import {
  describeLevel,
  ECMWF,
  impliedLevel,
  isTotal,
  numberKey,
  unrepresentable,
} from "@grib/codec-common/internal";
import type { GribWriteOptions, HeaderKeys } from "@grib/codec-common";
import type { Level } from "@grib/codec-common/internal";
import { understatesRange } from "@grib/codec-common/internal/ecmwf";
import { valueForm, writeGrib } from "@grib/codec-common/internal/writing";
import type { CubeEncoder, CubeProduct } from "@grib/codec-common/internal/writing";
import { option } from "@grib/errors";
import type { ByteSink, Cube, WrittenCube } from "@grib/model";
import { productOfMars } from "@grib/products/internal/table";
import { grib1Encoding, loadGrib1Parameters } from "@grib/tables";
import type { Grib1Encoding } from "@grib/tables";
import { grib1Encoder } from "../internal/encoder";
import { writeGrid } from "../grids";
import { writeLevel } from "../meaning/levels";
import type { LevelKeys } from "../meaning/levels";
import { packingTypes } from "../packings";
import { messageOf, headerOf } from "./message";
import type { Header } from "./message";
import { MEAN_OF_PERIODS, timeWriter } from "./time-keys";

const MISSING = 255;
const FIRST_LOCAL_TABLE = 128;
const LOCAL_QUALIFIERS = [
  "typeOfEnsembleForecast",
  "perturbationNumber",
  "numberOfForecastsInEnsemble",
  "derivedForecast",
];

function checkQualifiers(qualifiers: HeaderKeys): void {
  const other = Object.keys(qualifiers).find((name) => !LOCAL_QUALIFIERS.includes(name));
  const derived = numberKey(qualifiers, "derivedForecast") ?? 0;
  const isPair = qualifiers.typeOfEnsembleForecast === 2;
  if (other === undefined && (derived === 0 || derived === 4) && !isPair) return;
  const what = other ?? (isPair ? "negative perturbations" : "statistic over members");
  throw unrepresentable(`edition 1 has no place for its ${what}; use edition 2`);
}

/** A level that the code implies is written as its centre does: "the surface" for ECMWF's `2t`. */
function levelKeys(
  level: Level,
  implied: Level | undefined,
  encoding: Grib1Encoding,
  centre: number,
): LevelKeys {
  const { indicatorOfTypeOfLevel, topLevel, bottomLevel, level: value = 0 } = encoding.keys ?? {};
  const isImplied = implied && describeLevel(implied) === describeLevel(level);
  const exact = writeLevel(level, centre);
  if (isImplied && indicatorOfTypeOfLevel !== undefined) {
    const stored = topLevel === undefined ? value : topLevel * 256 + (bottomLevel ?? MISSING);
    return { indicatorOfTypeOfLevel, level: stored };
  }
  const isSoil = level.first.type === 106;
  if (isImplied && centre === ECMWF && !isSoil) return { indicatorOfTypeOfLevel: 1, level: 0 };
  const open = isImplied && isSoil && { ...level, second: { ...level.second, value: NaN } };
  const keys = exact ?? (open ? writeLevel(open, centre) : undefined);
  if (keys) return keys;
  throw unrepresentable(`edition 1 cannot state the level ${describeLevel(level)}; use edition 2`);
}

async function prepare(
  product: CubeProduct,
  options: GribWriteOptions,
): Promise<CubeEncoder<Header>> {
  const { view, times, warn } = product;
  if (product.grid.grid.kind === "spectral") {
    throw unrepresentable("spherical harmonics are written in edition 2 only");
  }
  if ((options.timeRanges ?? "single") !== "single") {
    warn(
      "ignored-option",
      `${option("timeRanges")} has no effect on GRIB1, which states a period one way`,
    );
  }
  const choice = { policy: options.codes, centre: product.centre, userTable: options.userTable };
  const encoding = await grib1Encoding(product.parameter, choice);
  const { tableVersion, number } = encoding;
  const first = product.qualifiers(0);
  checkQualifiers(first);
  const hasLocal = view.code("class") !== undefined || Object.keys(first).length > 0;
  const own = product.centre !== undefined && product.centre < MISSING ? product.centre : undefined;
  // Another centre borrows ECMWF's tables and local section by naming it as its sub-centre.
  const borrows = own !== undefined && own !== ECMWF && (encoding.centre === ECMWF || hasLocal);
  const centre = borrows ? own : (encoding.centre ?? own ?? MISSING);
  const needsEcmwf = centre !== ECMWF && (borrows || hasLocal);
  if (needsEcmwf && tableVersion >= FIRST_LOCAL_TABLE && encoding.centre !== ECMWF) {
    throw unrepresentable(
      "edition 1 cannot state members beside a centre's own table; use edition 2",
    );
  }
  const subCentre = needsEcmwf ? ECMWF : (view.numberCode("subCentre") ?? 0);

  const lookUp = await loadGrib1Parameters({ centre, subCentre, tableVersion }, options);
  const written = lookUp({ ...encoding.keys, indicatorOfParameter: number });
  const impliedByCode = written.level ?? product.parameter.level;
  const implied = written.level && impliedLevel(written.level);
  const levels = product.levels(impliedByCode);
  const source = productOfMars(view.code("class")?.toString(), view.code("stream")?.toString());
  const totalsRun = understatesRange(source) && isTotal(times);
  const timeKeys = timeWriter({ ...times, nature: written.nature, totalsRun, warn });
  const verticalCoordinates = levels(0).coefficients;
  const grid = writeGrid({ ...product.grid, verticalCoordinates }, product.gridHint(1));
  const constant = {
    table2Version: tableVersion,
    indicatorOfParameter: number,
    centre,
    subCentre,
    generatingProcessIdentifier: view.numberCode("generatingProcessIdentifier") ?? MISSING,
  };
  const isMonthly = source.aggregation === "monthly" || source.aggregation === "by-hour";

  const header = (field: number): Header => {
    const when = timeKeys(times.at(field));
    if (when.timeRangeIndicator === MEAN_OF_PERIODS && centre !== ECMWF && !hasLocal) {
      throw unrepresentable("only ECMWF's edition 1 can state a mean of periods; use edition 2");
    }
    const keys = { ...constant, ...when, ...levelKeys(levels(field), implied, encoding, centre) };
    if (!hasLocal) return headerOf(keys, grid);
    const qualifiers = product.qualifiers(field);
    const isRange = when.timeRangeIndicator >= 2 && when.timeRangeIndicator <= 5;
    // In a monthly stream, a reader would take any other indicator for a calendar month.
    const stream = isMonthly && !isRange ? "oper" : undefined;
    return headerOf(keys, grid, {
      ...product.marsLabels(field, { qualifiers, isForecast: when.P1 > 0, stream }),
      perturbationNumber: numberKey(qualifiers, "perturbationNumber") ?? 0,
      numberOfForecastsInEnsemble: numberKey(qualifiers, "numberOfForecastsInEnsemble") ?? 0,
    });
  };
  const statistic = times.methods
    .map(({ method }) => method)
    .reverse()
    .join(" of ");
  return {
    code: `table ${tableVersion} parameter ${number} ${statistic}`.trim(),
    form: valueForm(view.cube.units, encoding.form, view.cube.cellMethods),
    levels,
    header,
    message: messageOf,
  };
}

/** Writes cubes as edition 1 messages. */
export function write(
  cubes: readonly Cube[],
  sink: ByteSink,
  options: GribWriteOptions,
): Promise<WrittenCube[]> {
  return writeGrib(cubes, sink, {
    writer: { packingTypes, encoder: grib1Encoder, prepare },
    options,
  });
}
