import type { NamePair } from "../../../packages/tables/src/storage/schema";
import { MISNAMED, UNTRUE_NAMES } from "../overlay/grib1";
import { NAME_PAIRS } from "../overlay/standard-names";
import { fittingName, readCfTable, requireName, type CfTable } from "../sources/cf";
import type { Concept } from "../sources/concepts";
import { readCsv } from "../sources/files";
import { readWmoLines, wmoParameters, type WmoLine, type WmoParameter } from "../sources/wmo";
import { KeyNames } from "./output";

/** What several tables are built from. */
export interface Context {
  readonly cf: CfTable;
  readonly wmoLines: readonly WmoLine[];
  readonly wmo: ReadonlyMap<string, WmoParameter>;
  readonly pairs: ReadonlyMap<string, readonly NamePair[]>;
  readonly keyNames: KeyNames;
}

function namePairs(cf: CfTable, wmo: Context["wmo"]): Context["pairs"] {
  const withAliases = (pair: NamePair): NamePair => {
    const aliases = [...cf.aliases]
      .filter(([, names]) => names.length === 1 && [pair.name, pair.amount].includes(names[0]))
      .map(([alias, [name]]) => [alias, name] as const);
    return aliases.length > 0 ? { ...pair, aliases: Object.fromEntries(aliases) } : pair;
  };
  const pairs = new Map<string, NamePair[]>();
  for (const [code, list] of Object.entries(NAME_PAIRS)) {
    for (const { name, amount } of list) {
      if (name) requireName(cf, name, wmo.get(code)?.units);
      if (amount) requireName(cf, amount, wmo.get(code)?.accumulated);
    }
    pairs.set(code, list.map(withAliases));
  }
  for (const row of readCsv("cf/grib2-standard-names.csv")) {
    const code = `${row.discipline}/${row.category}/${row.number}`;
    const name = fittingName(cf, row.standard_name, wmo.get(code)?.units);
    if (name && !pairs.has(code)) pairs.set(code, [withAliases({ name })]);
  }
  return pairs;
}

/** Reads the shared sources. */
export function readContext(): Context {
  const cf = readCfTable();
  const wmoLines = readWmoLines();
  const wmo = wmoParameters(wmoLines);
  return { cf, wmoLines, wmo, pairs: namePairs(cf, wmo), keyNames: new KeyNames() };
}

/** The CF name that ecCodes gives a concept, where it is true of values in these units. */
export function trustedName({ cf }: Context, concept: Concept, units: string): string | undefined {
  const { cfName, shortName } = concept;
  if (!cfName || UNTRUE_NAMES.test(cfName) || MISNAMED.includes(shortName)) return undefined;
  return fittingName(cf, cfName, units);
}
