import type { Row, Template } from "./rows";

/** The keys whose width truly differs from one template to another. */
const VARIABLE = [
  "forecastTime",
  "perturbationNumber",
  "numberOfForecastsInEnsemble",
  "instrumentType",
];

function usualWidths(templates: readonly Template[]): Map<string, number> {
  const widths = new Map<string, number[]>();
  for (const { name, octets } of templates.flatMap(({ rows }) => rows)) {
    widths.set(name, [...(widths.get(name) ?? []), octets]);
  }
  const commonest = (all: number[]) => {
    const times = (width: number) => all.filter((other) => other === width).length;
    return [...new Set(all)].sort((a, b) => times(b) - times(a))[0];
  };
  return new Map([...widths].map(([name, all]) => [name, commonest(all)]));
}

/**
 * Mends the slips in WMO's tables, and reports each: a mistyped octet number, by the width that the
 * key has in the other templates, and a second "lower limit" where the upper one is meant.
 */
export function repair(templates: readonly Template[], report: (text: string) => void): Template[] {
  const widths = usualWidths(templates);
  return templates.map((template) => {
    const seen = new Set<string>();
    const rows = template.rows.map((row): Row => {
      const name = seen.has(row.name) ? row.name.replace("Lower", "Upper") : row.name;
      if (seen.has(name)) throw new Error(`template 4.${template.number} has ${name} twice`);
      seen.add(name);
      const octets = VARIABLE.includes(name) ? row.octets : (widths.get(name) ?? row.octets);
      if (name !== row.name || octets !== row.octets) {
        report(`4.${template.number}: ${row.name} (${row.octets}) is taken as ${name} (${octets})`);
      }
      return { ...row, name, octets };
    });
    return { ...template, rows };
  });
}
