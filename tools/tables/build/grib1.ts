import type { ImpliedLevel, Nature } from "@grib/tables";
import {
  innermostStatistic,
  levelOf,
  STATISTIC_NATURES,
} from "../../../packages/tables/src/parameters/conditions";
import type { Grib1Row, Translation } from "../../../packages/tables/src/storage/schema";
import { ACCUMULATED, ADDITIONS, WMO_CORRECTIONS, type Addition } from "../overlay/grib1";
import { fittingName, requireName } from "../sources/cf";
import { readConcepts, type Concept } from "../sources/concepts";
import { groupBy } from "../sources/files";
import { areSame, cfUnits, kindOf } from "../sources/units";
import { trustedName, type Context } from "./context";
import type { Table } from "./output";
import { isWritable, localTranslation, wmoTranslation } from "./translation";

const CENTRES = { ecmf: "ecmwf", kwbc: "ncep", edzw: "dwd", lfpw: "meteo-france", rjtd: "jma" };

/** The edition 2 concepts of a folder by `paramId`, those that most readers know first. */
function codings(folder: string): Map<number, Concept[]> {
  const concepts = [".lte33", "", ".legacy"].flatMap((variant) => readConcepts(folder, variant));
  return groupBy(concepts, ({ paramId }) => paramId);
}

function natureOf(concept: Concept, links: readonly Concept[]): Nature | undefined {
  if (ACCUMULATED.includes(concept.paramId)) return "accumulation";
  if (concept.keys.timeRangeIndicator === 4) return "accumulation";
  // The probability of an amount is not an amount.
  const statistic = innermostStatistic(links.find(isWritable)?.keys ?? {});
  if (statistic !== undefined) return STATISTIC_NATURES[statistic];
  return /^(Time-mean |Mean .*\b(rate|flux)\b)/.test(concept.longName) ? "mean" : undefined;
}

/** The CF name of a WMO code on a level. Only ECMWF's fluxes are known to point downwards. */
function pairedName(
  { cf, pairs }: Context,
  wmo: Translation,
  field: { level?: ImpliedLevel; units: string; isEcmwf: boolean },
): string | undefined {
  const pair = pairs
    .get(wmo.code.join("/"))
    ?.filter(
      ({ writeOnly, sense }) => !writeOnly && (!sense || (sense === "down" && field.isEcmwf)),
    )
    .find(({ level }) => !level || level.first.type === field.level?.first.type);
  if (wmo.keys) return undefined;
  return fittingName(cf, pair?.name, field.units) ?? fittingName(cf, pair?.amount, field.units);
}

function buildRow(
  context: Context,
  concept: Concept,
  facts: { addition: Addition; wmo: Concept[]; local: Concept[]; isEcmwf: boolean },
): Grib1Row {
  const { addition, isEcmwf } = facts;
  const units = addition.units ?? cfUnits(concept.units);
  const links = [...facts.wmo, ...facts.local].filter(isWritable);
  const nature = addition.nature ?? natureOf(concept, links);
  const accumulates = nature === "accumulation";
  const source = { sourceUnits: concept.units, units, accumulates, isEcmwf };

  const added =
    addition.code && wmoTranslation(context, source, { ...addition, code: addition.code });
  if (addition.code && !added) {
    throw new Error(`overlay: ${concept.code} in ${units} does not fit ${addition.code}`);
  }
  const link = links.find((link) => wmoTranslation(context, source, link));
  const linked = link && wmoTranslation(context, source, link);
  const own = links.find((link) => localTranslation(link, units));
  const wmo = added || linked;
  const level = addition.level ?? levelOf((link ?? own)?.keys ?? {});
  const isUnchanged = linked && [linked.units, linked.accumulated].some((u) => areSame(u, units));

  const standardName = addition.standardName
    ? requireName(context.cf, addition.standardName, units)
    : (trustedName(context, concept, units) ??
      (wmo && pairedName(context, wmo, { level, units, isEcmwf })));
  const local = own && localTranslation(own, units);
  const details = {
    when: context.keyNames.conditions(concept.keys),
    standardName,
    nature,
    kind: kindOf(concept.longName, concept.units),
    level,
    wmo,
    // ECMWF's discipline 192 follows from the edition 1 code, and needs no row.
    origin: isUnchanged && !added ? ("wmo" as const) : local?.code[0] === 192 ? undefined : local,
  };
  return [concept.paramId, concept.shortName, concept.longName, units, details];
}

/** The edition 1 tables, by chunk name. */
export function grib1Tables(context: Context): Map<string, Table<Grib1Row>> {
  const wmoCodings = codings("grib2");
  const build = (concept: Concept, local?: Map<number, Concept[]>, isEcmwf = false) => {
    const [version, number] = concept.code.split("/").map(Number);
    const correction = version <= 3 && !local ? WMO_CORRECTIONS[number] : undefined;
    const paramId = correction?.paramId ?? concept.paramId;
    // Other centres borrow ECMWF's numbers, but not its units of water or its layers of soil.
    const { water, level } = ADDITIONS[paramId] ?? {};
    const borrowed = !isEcmwf && paramId < 1000 && (water ?? level);
    const facts = {
      addition: correction ?? (borrowed ? undefined : ADDITIONS[paramId]) ?? {},
      wmo: wmoCodings.get(paramId) ?? [],
      local: local?.get(paramId) ?? [],
      isEcmwf,
    };
    return [concept.code, buildRow(context, { ...concept, paramId }, facts)] as const;
  };

  const tables = new Map([["grib1/wmo", readConcepts("grib1").map((concept) => build(concept))]]);
  for (const [folder, name] of Object.entries(CENTRES)) {
    const local = codings(`grib2/localConcepts/${folder}`);
    const isEcmwf = folder === "ecmf";
    const rows = readConcepts(`grib1/localConcepts/${folder}`).map((c) => build(c, local, isEcmwf));
    const chunks = groupBy(rows, ([code]) => (isEcmwf ? `${name}-${parseInt(code)}` : name));
    for (const [chunk, table] of chunks) tables.set(`grib1/${chunk}`, table);
  }
  return tables;
}
