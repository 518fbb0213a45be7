import type { Warning } from "@grib/errors";
import type { Cube } from "@grib/model";

/** A warning's variable and the rest of it, if it starts as `2t: …` or `2t 2024-03: …` does. */
function parted({ code, message }: Warning, names: readonly string[]): [string, string] {
  const name = names.find(
    (each) =>
      message.startsWith(`${each}: `) ||
      (code === "incomplete-period" && message.startsWith(`${each} `)),
  );
  return [name ?? "", message.slice(name?.length)];
}

/** Does some work on cubes, and says what holds for several of them once, with all their names. */
export function sayingOnce<Result>(
  cubes: readonly Cube[],
  onWarning: (warning: Warning) => void,
  work: (onWarning: (warning: Warning) => void) => Result,
): Result {
  const names = cubes.map(({ varName, name }) => varName ?? name);
  const longestFirst = names.toSorted((a, b) => b.length - a.length);
  const said = new Map<string, { warning: Warning; about: Set<string> }>();
  try {
    return work((warning) => {
      const [name, rest] = parted(warning, longestFirst);
      const known = said.get(rest) ?? { warning, about: new Set() };
      said.set(rest, known);
      known.about.add(name);
    });
  } finally {
    for (const [rest, { warning, about }] of said) {
      onWarning({ ...warning, message: [...about].join(", ") + rest });
    }
  }
}
