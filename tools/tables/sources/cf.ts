import { areConvertible } from "@grib/units";
import { readSource } from "./files";
import { isKnown } from "./units";

/** The CF standard name table. */
export interface CfTable {
  readonly version: number;
  /** Canonical units by name. */
  readonly units: ReadonlyMap<string, string>;
  /** The names that replace each alias. */
  readonly aliases: ReadonlyMap<string, readonly string[]>;
}

/** Reads the names, units and aliases, and none of the descriptions. */
export function readCfTable(): CfTable {
  const xml = readSource("cf/cf-standard-name-table.xml");
  const texts = (body: string, tag: string) =>
    [...body.matchAll(new RegExp(`<${tag}>([^<]*)</${tag}>`, "g"))].map(([, text]) => text.trim());
  const elements = (tag: string) =>
    [...xml.matchAll(new RegExp(`<${tag} id="([^"]+)">(.*?)</${tag}>`, "gs"))]
      // A few old aliases have a stray space, and were never valid names.
      .filter(([, id]) => !id.includes(" "));

  const units = new Map(
    elements("entry").map(([, id, body]) => [id, texts(body, "canonical_units").at(0) ?? ""]),
  );
  const aliases = new Map<string, string[]>();
  for (const [, id, body] of elements("alias")) {
    if (!units.has(id)) aliases.set(id, [...(aliases.get(id) ?? []), ...texts(body, "entry_id")]);
  }
  return { version: Number(texts(xml, "version_number")[0]), units, aliases };
}

/** The current spelling of a name, if it is one and if values in these units can bear it. */
export function fittingName(cf: CfTable, name?: string, units?: string): string | undefined {
  if (!name || !units) return undefined;
  const current = cf.aliases.get(name)?.[0] ?? name;
  const canonical = cf.units.get(current);
  const fits =
    canonical && isKnown(canonical) && isKnown(units) && areConvertible(units, canonical);
  return fits ? current : undefined;
}

/** The same for a name from the overlay, where a misfit is a mistake. */
export function requireName(cf: CfTable, name: string, units: string | undefined): string {
  if (fittingName(cf, name, units) === name) return name;
  throw new Error(`overlay: ${name} is not a current standard name for values in ${units}`);
}
