import type { Cube, Formula } from "@grib/model";
import { coordinateIdentity } from "./coordinate";
import type { Extras, WrittenCoordinate } from "./coordinate";
import type { Output } from "./output";

/** The coordinate that carries each formula: the one that it names, else its first 1-D term. */
export function formulaCarriers(cube: Cube): Map<string, Formula> {
  const carriers = new Map<string, Formula>();
  for (const formula of cube.formulas) {
    const terms = Object.values(formula.terms).map((name) => cube.coordinate(name));
    const named = cube.coordinates.filter(({ name }) => name === formula.coordinate);
    const own = cube.coordinates.filter(
      ({ standardName }) => standardName === formula.standardName,
    );
    const levels = [1, 0].flatMap((rank) =>
      terms.filter(({ dimensions }) => dimensions.length === rank),
    );
    const carrier = [...named, ...own, ...levels, ...terms].find(({ name }) => !carriers.has(name));
    if (carrier) carriers.set(carrier.name, formula);
  }
  return carriers;
}

/** What a formula adds to its carrier. Cubes share the carrier only if they share every term. */
export async function formulaExtras(out: Output, cube: Cube, formula: Formula): Promise<Extras> {
  const distinction = [];
  for (const [term, name] of Object.entries(formula.terms)) {
    const coordinate = cube.coordinate(name);
    const axes = coordinate.dimensions.flatMap((axis) => cube.dimensionCoordinate(axis) ?? []);
    for (const each of [coordinate, ...axes])
      distinction.push(term, await coordinateIdentity(out, each));
  }
  const { standardName, computedName } = formula;
  const attributes = {
    standard_name: standardName,
    ...(computedName && { computed_standard_name: computedName }),
  };
  return { attributes, distinction, notes: formula.coordinate ? {} : { standIn: true } };
}

/** Sets `formula_terms` on a carrier, and on its bounds (CF 7.1), once the terms have their names. */
export function linkFormula(
  carrier: WrittenCoordinate,
  { terms }: Formula,
  written: ReadonlyMap<string, WrittenCoordinate>,
): void {
  const list = (pick: (term: WrittenCoordinate) => string): string =>
    Object.entries(terms)
      .flatMap(([term, name]) => {
        const variables = written.get(name);
        return variables ? [`${term}: ${pick(variables)}`] : [];
      })
      .join(" ");
  carrier.points.attributes.formula_terms = list(({ points }) => points.name);
  if (!carrier.bounds) return;
  const levels = carrier.points.dimensions;
  const isOnLevels = ({ points }: WrittenCoordinate): boolean =>
    levels.length > 0
      ? points.dimensions.some((each) => levels.includes(each))
      : points.dimensions.length === 0;
  carrier.bounds.attributes.formula_terms = list(
    (term) => ((isOnLevels(term) && term.bounds) || term.points).name,
  );
}
