import { variableFilter } from "@grib/io";
import type { Coordinate, Cube, Field } from "@grib/model";
import { cubeFromField, matchCells } from "@grib/model/internal";
import { criteriaOf } from "./criteria";
import type { Criterion } from "./criteria";
import type { FieldSelection } from "./options";

/** Stands in for a field's grid, which has no bearing on its level and may be one that we refuse. */
const NO_GRID = { dimensions: [], shape: [], coordinates: [] };

function withoutGrid(field: Field): Cube {
  const description = { ...field.description, domain: () => NO_GRID, finish: undefined };
  return cubeFromField({ ...field, description });
}

/** A field's point on a coordinate, followed by any bounds. */
type Cell = readonly number[];

/** A function that gives each field's cell. It builds one cube for each level, and none for a time. */
function cellFinder({ name }: Coordinate, criterion: Criterion): (field: Field) => Cell {
  if (name === "time") {
    return ({ time, start, end, interval }) => (interval ? [time, start, end] : [time]);
  }
  const known = new Map<string, Cell>();
  return (field) => {
    const { start, end, referenceTime, scalars } = field;
    const key = (
      name === "forecast_period" ? [start - referenceTime, end - referenceTime] : scalars
    ).join();
    if (!known.has(key)) {
      const own = criterion.find(withoutGrid(field));
      known.set(key, own ? [...own.values, ...(own.boundValues ?? [])] : [NaN]);
    }
    return known.get(key) ?? [];
  };
}

/** Those of one variable's fields that meet a criterion, tested on the axis that they would form. */
function applyCriterion(fields: readonly Field[], criterion: Criterion): readonly Field[] {
  const coordinate = fields.length > 0 ? criterion.find(withoutGrid(fields[0])) : undefined;
  if (!coordinate || coordinate.isText) return [];
  const cells = fields.map(cellFinder(coordinate, criterion));
  const keys = cells.map((cell) => cell.join());
  const distinct = [...new Map(keys.map((key, i) => [key, cells[i]]))].sort(
    ([, a], [, b]) => a[0] - b[0],
  );
  const isBounded = distinct.every(([, cell]) => cell.length === 3);
  const axis = coordinate.with({
    role: "auxiliary",
    dimensions: ["field"],
    points: distinct.map(([, [point]]) => point),
    bounds: isBounded ? distinct.flatMap(([, cell]) => cell.slice(1)) : undefined,
  });
  const mask = matchCells(axis, criterion.condition(axis));
  const kept = new Set(distinct.flatMap(([key], i) => (mask[i] ? [key] : [])));
  return fields.filter((_, i) => kept.has(keys[i]));
}

/**
 * Whether a field's fate depends on the others of its variable: a depth on the edge of two layers
 * goes to one of them, and a moving window's month is that of its centre.
 */
export function needsAllFields({ member, step, ...rest }: FieldSelection): boolean {
  return criteriaOf(rest).length > 0;
}

/** The stored fields that `selectCubes` would keep of the cubes that they form, in their order. */
export function selectFields(all: readonly Field[], selection: FieldSelection): readonly Field[] {
  const variables = variableFilter(selection.var);
  const fields = selection.var
    ? all.filter(({ description }) => variables.keeps(description.metadata))
    : all;
  variables.check();
  const criteria = criteriaOf(selection);
  if (criteria.length === 0) return fields;
  const byVariable = new Map<string, Field[]>();
  for (const field of fields) {
    const { key } = field.description;
    if (!byVariable.has(key)) byVariable.set(key, []);
    byVariable.get(key)?.push(field);
  }
  const kept = new Set(
    [...byVariable.values()].flatMap((own) => criteria.reduce(applyCriterion, own)),
  );
  return fields.filter((field) => kept.has(field));
}
