import type { Formula } from "@grib/model";
import { pairsOf, textOf } from "../dataset/attributes";
import type { Entry } from "../dataset/catalogue";
import { boundsFrom } from "./coordinate";
import type { Draft } from "./draft";
import { breach, tolerate } from "./problems";
import { referent } from "./reading";

async function readFormula(draft: Draft, carrier: Entry): Promise<Formula | undefined> {
  const { reading, coordinates } = draft;
  const find = (name: string, from: Entry) => referent(reading, name, from);
  const pairs = pairsOf(carrier.attributes, "formula_terms");
  const variables = pairs.map(([term, [name = ""]]) => ({ term, variable: find(name, carrier) }));
  // A term, such as the surface pressure, is not itself on the levels that it defines.
  if (variables.some(({ variable }) => variable === draft.entry)) return undefined;
  const standardName =
    textOf(carrier.attributes, "standard_name") ?? breach("it has no standard_name");
  for (const { variable } of variables) draft.span(variable.dimensions);

  const edges = reading.catalogue.find(textOf(carrier.attributes, "bounds") ?? "", carrier);
  const edgeTerms = new Map(edges ? pairsOf(edges.attributes, "formula_terms") : []);
  const terms: Record<string, string> = {};
  for (const { term, variable } of variables) {
    const coordinate = await draft.addVariable(variable);
    terms[term] = coordinate.name;
    const named = edges && reading.catalogue.find(edgeTerms.get(term)?.[0] ?? "", edges);
    if (!named || named === variable || coordinate.bounds) continue;
    await tolerate(carrier.problems, `the bounds of term ${term} were left out`, async () => {
      const bounds = await boundsFrom(reading, variable, named);
      coordinates.set(variable.path, coordinate.with({ bounds }));
    });
  }
  const computedName = textOf(carrier.attributes, "computed_standard_name");
  const coordinate = carrier.notes?.standIn ? undefined : coordinates.get(carrier.path)?.name;
  return { standardName, terms, coordinate, ...(computedName && { computedName }) };
}

/** The formulas of a cube's parametric coordinates (CF 4.3.3). Their terms become coordinates. */
export async function readFormulas(draft: Draft): Promise<Formula[]> {
  const formulas: Formula[] = [];
  for (const carrier of [...draft.sources]) {
    if (!("formula_terms" in carrier.attributes) || !draft.coordinates.has(carrier.path)) continue;
    const consequence = `the formula_terms of ${carrier.name} were left out`;
    const formula = await tolerate(draft.entry.problems, consequence, () =>
      readFormula(draft, carrier),
    );
    if (formula) formulas.push(formula);
  }
  return formulas;
}
