import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** The top folder of the checkout. */
export const ROOT = resolve(import.meta.dirname, "../..");

/** A module that users can import. */
export interface Entry {
  /** Its package's folder under `packages`. */
  readonly folder: string;
  /** What users import it as. */
  readonly specifier: string;
  readonly source: string;
  /** Its built ES module. */
  readonly built: string;
}

interface Manifest {
  readonly name: string;
  readonly exports?: Readonly<Record<string, string | Record<"@grib/source" | "import", string>>>;
}

/** Every package's modules. */
export function entries(): Entry[] {
  return readdirSync(join(ROOT, "packages")).flatMap((folder) => {
    const home = join(ROOT, "packages", folder);
    const manifest = JSON.parse(readFileSync(join(home, "package.json"), "utf8")) as Manifest;
    return Object.entries(manifest.exports ?? {}).flatMap(([subpath, target]) =>
      typeof target === "string"
        ? []
        : {
            folder,
            specifier: manifest.name + subpath.slice(1),
            source: join(home, target["@grib/source"]),
            built: join(home, target.import),
          },
    );
  });
}

/** The modules for users. Those under `internal` are for sibling packages alone. */
export function publicEntries(): Entry[] {
  return entries().filter(({ specifier }) => !specifier.split("/").includes("internal"));
}
