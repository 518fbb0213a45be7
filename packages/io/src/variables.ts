import { GribError } from "@grib/errors";
import { variableNames } from "@grib/model";
import type { CubeMetadata } from "@grib/model";

/** Keeps the variables that were asked for, and remembers what it saw, for the error. */
export interface VariableFilter {
  /** `alias` is one more name for the variable, such as an index gives. */
  keeps(metadata: CubeMetadata, alias?: string): boolean;
  /** Whether every wanted name is in a list. */
  isAmong(names: readonly string[]): boolean;
  /** Throws if a name matched nothing. */
  check(): void;
}

/** A filter by short name, CF name, long name or code. With no names it keeps everything. */
export function variableFilter(wanted: readonly string[] | undefined): VariableFilter {
  const decided = new Map<CubeMetadata, boolean>();
  const matched = new Set<string>();
  return {
    isAmong: (names) => wanted?.every((name) => names.includes(name)) ?? false,
    keeps(metadata, alias) {
      if (!wanted) return true;
      if (alias !== undefined && wanted.includes(alias)) return matched.add(alias).has(alias);
      let isKept = decided.get(metadata);
      if (isKept === undefined) {
        const matches = variableNames(metadata).filter((name) => wanted.includes(name));
        for (const name of matches) matched.add(name);
        decided.set(metadata, (isKept = matches.length > 0));
      }
      return isKept;
    },
    check() {
      const absent = wanted?.filter((name) => !matched.has(name)) ?? [];
      if (absent.length === 0) return;
      const present = [
        ...new Set([...decided.keys()].flatMap((metadata) => variableNames(metadata).slice(0, 1))),
      ];
      const more = present.length > 40 ? ` and ${present.length - 40} more` : "";
      const reason = `no variable is called ${absent.join(" or ")}`;
      throw new GribError(
        "not-found",
        `${reason}; the input has ${present.slice(0, 40).join(", ")}${more}`,
      );
    },
  };
}
