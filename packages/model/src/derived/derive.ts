import {
  broadcastTo,
  dense,
  expandDims,
  fromOperation,
  lazy,
  regionShape,
  toFloat64,
} from "@grib/array";
import type { AnyArray, LazyArray, Operation } from "@grib/array";
import { GribError, unsuitable } from "@grib/errors";
import { Coordinate } from "../coordinates/coordinate";
import { align } from "../cube/axes";
import { convertUnits } from "../cube/convert-units";
import type { Cube } from "../cube/cube";
import { listNames } from "../cube/names";
import type { Formula } from "../cube/parts";
import { checkLayers, givesDepths } from "./double-sigma";
import { FORMS } from "./forms";
import type { Form } from "./forms";
import { settleSigmaLevels } from "./sigma-levels";

const DOUBLE_SIGMA = "ocean_double_sigma_coordinate";

/** Applies a form to its terms, which all have the result's shape. */
export const formulaOperation: Operation<{ readonly form: string }> = {
  name: "model.formula",
  async read({ inputs, parameters }, region, context) {
    const terms: Float64Array[] = [];
    for (const input of inputs) terms.push(toFloat64(await context.read(input, region)));
    const result = context.allocate("float64", regionShape(region));
    const form = FORMS[parameters.form];
    const values = new Float64Array(terms.length);
    for (let i = 0; i < result.data.length; i++) {
      for (let term = 0; term < terms.length; term++) values[term] = terms[term][i];
      result.data[i] = form.compute(values);
    }
    return result;
  },
};

function formOf({ standardName }: Formula): Form {
  if (Object.hasOwn(FORMS, standardName)) return FORMS[standardName];
  const known = listNames(Object.keys(FORMS));
  throw new GribError("unsupported", `cannot compute ${standardName}; the forms are ${known}`);
}

/** Makes the function that gives a term's coordinate. CF's terms are in any case. */
function termFinder(cube: Cube, formula: Formula): (term: string) => Coordinate | undefined {
  const coordinates = settleSigmaLevels(cube);
  const given = new Map(
    Object.entries(formula.terms).map(([term, name]) => [term.toLowerCase(), name]),
  );
  return (term) => coordinates.find(({ name }) => name === given.get(term.toLowerCase()));
}

/** The name of what a formula gives. A height is above the datum of the surface that it follows. */
function resultName(cube: Cube, formula: Formula): string {
  const find = termFinder(cube, formula);
  if (formula.standardName === DOUBLE_SIGMA && givesDepths(find)) return "depth";
  const datum = /_(?:above|below)_(mean_sea_level|reference_ellipsoid|geopotential_datum)/.exec(
    (find("depth") ?? find("orog") ?? find("ztop"))?.standardName ?? "",
  );
  return formula.computedName ?? (datum ? `height_above_${datum[1]}` : formOf(formula).result);
}

/** The form's terms in order, in one set of units. */
function termsOf(
  cube: Cube,
  formula: Formula,
): { terms: (Coordinate | undefined)[]; units: string } {
  const form = formOf(formula);
  const find = termFinder(cube, formula);
  const needed = form.terms.filter((term) => !form.optional?.includes(term));
  const absent = [...needed, ...(form.terms.includes("p0") && find("a") ? ["p0"] : [])].find(
    (term) => !find(term),
  );
  if (absent) {
    throw unsuitable(`${formula.standardName} of ${cube.name} lacks its term ${absent}`);
  }
  if (formula.standardName === DOUBLE_SIGMA) checkLayers(find);
  const units = form.dimensional
    .map((term) => find(term)?.units)
    .find((each) => each && each !== "unknown");
  const terms = form.terms.map((term) => {
    const found = find(term);
    // CF gives double sigma's `a` the units of a length, though it acts as a pure number.
    const isPure = formula.standardName === DOUBLE_SIGMA && term === "a" && found?.units === "1";
    const converts = units && found && found.units !== "unknown" && form.dimensional.includes(term);
    return converts && !isPure ? convertUnits(found, units) : found;
  });
  return { terms, units: units ?? "unknown" };
}

function derive(cube: Cube, formula: Formula): Coordinate {
  const { terms, units } = termsOf(cube, formula);
  const dimensions = cube.dimensions.filter((name) =>
    terms.some((term) => term?.dimensions.includes(name)),
  );
  const shape = dimensions.map((name) => cube.shape[cube.dimensions.indexOf(name)]);
  const compute = (
    shape: readonly number[],
    arrayOf: (term: Coordinate) => AnyArray,
  ): LazyArray => {
    const inputs = terms.map((term) =>
      broadcastTo(lazy(term ? align(arrayOf(term), term.dimensions, dimensions) : dense(0)), shape),
    );
    // One piece for each of the cube's, so that a level at a time costs one level's memory.
    const chunks = shape.map(
      (_, axis) => cube.data.chunks[cube.dimensions.indexOf(dimensions[axis])] ?? null,
    );
    const layout = { dtype: "float64", shape, chunks, inputs } as const;
    return fromOperation(formulaOperation, { form: formula.standardName }, layout);
  };
  // Bounds are known only if every term that changes from level to level has them.
  const ofLevel = /^(lev|sigma|ap|b1|b2|s|C|zlev)$/;
  const isOcean = formula.standardName.startsWith("ocean");
  const levels = terms.filter((_, at) => {
    const term = formOf(formula).terms[at];
    return ofLevel.test(term) || (!isOcean && (term === "a" || term === "b"));
  });
  const bounded = levels.every((term) => !term || term.bounds?.shape.at(-1) === 2);
  const edges = (term: Coordinate): AnyArray =>
    (levels.includes(term) && term.bounds) || expandDims(term.points, term.shape.length);
  const standardName = resultName(cube, formula);
  return new Coordinate({
    standardName,
    units,
    attributes: { positive: ["air_pressure", "depth"].includes(standardName) ? "down" : "up" },
    dimensions,
    role: "auxiliary",
    points: compute(shape, ({ points }) => points),
    bounds: bounded ? compute([...shape, 2], edges) : undefined,
  });
}

/** The heights or pressures that a cube's formulas give, computed when they are read. */
export function derivedCoordinates(cube: Cube): Coordinate[] {
  return cube.formulas.map((formula) => derive(cube, formula));
}

/** One derived coordinate, by its name (`air_pressure`, `altitude`) or its form. Default: the first. */
export function derivedCoordinate(cube: Cube, name?: string): Coordinate {
  const formula = cube.formulas.find(
    (each) => name === undefined || name === each.standardName || name === resultName(cube, each),
  );
  if (formula) return derive(cube, formula);
  const known = listNames(cube.formulas.map(({ standardName }) => standardName));
  throw unsuitable(`no formula of ${cube.name} gives ${name ?? "a coordinate"}; it has ${known}`);
}
