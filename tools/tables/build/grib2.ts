import { innermostStatistic, qualifiers } from "../../../packages/tables/src/parameters/conditions";
import type { Grib1Row, Grib2Row, Tier } from "../../../packages/tables/src/storage/schema";
import { readConcepts, type Concept } from "../sources/concepts";
import { groupBy, readCsv } from "../sources/files";
import { accumulatedUnits, areSame, cfUnits, isKnown, kindOf } from "../sources/units";
import { describe, type WmoParameter } from "../sources/wmo";
import { trustedName, type Context } from "./context";
import type { Table } from "./output";

type Tiered = Concept & { readonly tier?: Tier; readonly isEcmwfs?: boolean };

const FIRST_DWD_ID = 500000;
const CONCEPT_FOLDERS = { ncep: "kwbc", dwd: "edzw", ukmo: "egrr", "meteo-france": "lfpw" };
const GDAL_FILES = { ncep: "NCEP", ndfd: "NDFD", mrms: "MRMS", hpc: "HPC", eccc: "Canada" };

/** A folder's concepts for all master table versions, with those that never changed held once. */
function tieredConcepts(folder: string): Tiered[] {
  const identity = ({ cfName: _, ...concept }: Concept) => JSON.stringify(concept);
  const current = readConcepts(folder);
  const old = readConcepts(folder, ".lte33");
  const [inCurrent, inOld] = [current, old].map((concepts) => new Set(concepts.map(identity)));
  const isShared = (concept: Concept) => old.length === 0 || inOld.has(identity(concept));
  const as = (tier: Tier) => (concept: Concept) => ({ ...concept, tier });
  return [
    ...current.map((concept) => (isShared(concept) ? concept : as("new")(concept))),
    ...old.filter((concept) => !inCurrent.has(identity(concept))).map(as("old")),
    ...readConcepts(folder, ".legacy").map(as("legacy")),
  ];
}

/**
 * Under a WMO code, a concept's units hold where it may be another quantity than the code's, such
 * as an index or a difference. DWD's have misprints and omit the seconds of accumulations.
 */
function unitsOf({ wmo }: Context, concept: Concept): string {
  const stated = cfUnits(concept.units);
  const parameter = wmo.get(concept.code);
  if (!parameter || !isKnown(parameter.units)) return stated;
  const statistic = innermostStatistic(concept.keys) ?? 0;
  const expected = (statistic === 1 && parameter.accumulated) || parameter.units;
  if (areSame(stated, expected)) return expected;
  if (qualifiers(concept.keys) || statistic > 3 || stated === "dBZ") return stated;
  return concept.paramId >= FIRST_DWD_ID || stated === "unknown" ? expected : stated;
}

function conceptRow(
  context: Context,
  concept: Tiered,
  counterpart?: Grib1Row,
): Table<Grib2Row>[number] {
  const { code, paramId, shortName, longName, keys, tier } = concept;
  const units = unitsOf(context, concept);
  const parameter = context.wmo.get(code);
  const inherited = counterpart?.[3] === units ? counterpart[4] : undefined;
  const rate = parameter?.units === units ? parameter.accumulated : undefined;
  // ECMWF's own codes state the units of what is stored, accumulated or not.
  const localRate = parameter || concept.isEcmwfs ? undefined : accumulatedUnits(longName, units);
  const hasStatistic = "typeOfStatisticalProcessing" in keys;
  const details = {
    when: context.keyNames.conditions(keys),
    tier,
    accumulated: hasStatistic ? undefined : (rate ?? localRate),
    // The name pairs speak for a bare WMO code, since they know which level each name needs.
    standardName:
      parameter && context.pairs.has(code)
        ? undefined
        : (inherited?.standardName ?? trustedName(context, concept, units)),
    nature: parameter ? undefined : inherited?.nature,
    kind:
      kindOf(longName, concept.units) ??
      (rate || parameter?.units !== units
        ? undefined
        : kindOf(parameter.name, parameter.sourceUnits)),
  };
  return [code, [paramId, shortName, longName, units, details]];
}

function bareRow(
  shortName: string,
  { name, sourceUnits, units, accumulated }: WmoParameter,
): Grib2Row {
  const details = { accumulated, kind: kindOf(name, sourceUnits) };
  return [0, shortName, name, units, { tier: "table", ...details }];
}

function gdalRows(file: string): Table<Grib2Row> {
  return readCsv(`local/grib2_table_4_2_local_${file}.csv`)
    .filter((row) => row.short_name && !/^Reserved/i.test(row.name))
    .map((row) => [
      `${row.prod}/${row.cat}/${row.subcat}`,
      bareRow(row.short_name, describe(row.name, row.unit ?? "")),
    ]);
}

/** ECMWF's own codes. An amount keeps its name under any statistic, so that its mean is known. */
function ecmwfRows(context: Context, grib1: Table<Grib1Row>): Table<Grib2Row> {
  const counterparts = new Map(grib1.map(([, row]) => [row[0], row]));
  const concepts = tieredConcepts("grib2/localConcepts/ecmf");
  const byCode = groupBy(concepts, ({ code }) => code);
  const anyStatistic = concepts
    .filter(({ code, keys }) => !context.wmo.has(code) && !qualifiers(keys))
    .filter(({ keys, tier }) => keys.typeOfStatisticalProcessing === 1 && tier !== "old")
    .map(({ keys: { typeOfStatisticalProcessing: _, ...keys }, ...concept }): Tiered => {
      return { ...concept, keys, tier: "table" };
    });
  const byRule = grib1
    .filter(([code]) => !byCode.has(`192/${code}`))
    .map(([code, [paramId, shortName, longName, units, details]]): Table<Grib2Row>[number] => {
      const { standardName, nature, kind } = details ?? {};
      return [`192/${code}`, [paramId, shortName, longName, units, { standardName, nature, kind }]];
    });
  const rows = [...concepts, ...anyStatistic].map((c) =>
    conceptRow(context, { ...c, isEcmwfs: true }, counterparts.get(c.paramId)),
  );
  return [...rows, ...byRule];
}

/** The edition 2 tables, by chunk name. */
export function grib2Tables(
  context: Context,
  ecmwfGrib1: Table<Grib1Row>,
): Map<string, Table<Grib2Row>> {
  const rowsOf = (folder: string) => tieredConcepts(folder).map((c) => conceptRow(context, c));
  const wmo: Table<Grib2Row> = [
    ...rowsOf("grib2"),
    ...[...context.wmo].map(([code, p]) => [code, bareRow("", p)] as const),
  ];
  const tables = new Map([
    ...groupBy(wmo, ([code]) => `grib2/wmo-${parseInt(String(code))}`),
    ...groupBy(ecmwfRows(context, ecmwfGrib1), ([code]) =>
      String(code).startsWith("192/") ? "grib2/ecmwf-192" : "grib2/ecmwf",
    ),
  ]);
  for (const [name, folder] of Object.entries(CONCEPT_FOLDERS)) {
    tables.set(`grib2/${name}`, rowsOf(`grib2/localConcepts/${folder}`));
  }
  for (const [name, file] of Object.entries(GDAL_FILES)) {
    tables.set(`grib2/${name}`, [...(tables.get(`grib2/${name}`) ?? []), ...gdalRows(file)]);
  }
  return tables;
}
