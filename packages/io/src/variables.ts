import { GribError } from "@grib/errors";
import { cubesNamed, variableNames } from "@grib/model";
import type { CubeMetadata } from "@grib/model";

/** Keeps the variables that were asked for, and remembers what it saw, for the error. */
export interface VariableFilter {
  /** `alias` is one more name for the variable, such as an index gives. */
  keeps(metadata: CubeMetadata, alias?: string): boolean;
  /**
   * The cubes that `keeps` keeps. A name that nothing seen so far has may also mean another spelling,
   * a statistic or an anomaly of it, so that `sst` finds `sst_anomaly` unless there is an `sst`.
   */
  select<Variable extends CubeMetadata>(cubes: readonly Variable[]): Variable[];
  /** Whether every wanted name is in a list. */
  isAmong(names: readonly string[]): boolean;
  /** Throws if a name matched nothing. */
  check(): void;
}

/** A filter by short name, CF name, long name or code. With no names it keeps everything. */
export function variableFilter(wanted: readonly string[] | undefined): VariableFilter {
  const decided = new Map<CubeMetadata, boolean>();
  const matched = new Set<string>();
  const unmatched = () => wanted?.filter((name) => !matched.has(name)) ?? [];
  const keeps: VariableFilter["keeps"] = (metadata, alias) => {
    if (!wanted) return true;
    if (alias !== undefined && wanted.includes(alias)) return matched.add(alias).has(alias);
    let isKept = decided.get(metadata);
    if (isKept === undefined) {
      const matches = variableNames(metadata).filter((name) => wanted.includes(name));
      for (const name of matches) matched.add(name);
      decided.set(metadata, (isKept = matches.length > 0));
    }
    return isKept;
  };
  return {
    keeps,
    isAmong: (names) => wanted?.every((name) => names.includes(name)) ?? false,
    select(cubes) {
      cubes.forEach((cube) => keeps(cube));
      for (const name of unmatched()) {
        for (const cube of cubesNamed(cubes, name)) {
          matched.add(name);
          decided.set(cube, true);
        }
      }
      return cubes.filter((cube) => keeps(cube));
    },
    check() {
      const absent = unmatched();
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
