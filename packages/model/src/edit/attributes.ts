import { GribError } from "@grib/errors";
import { isValidUnit } from "@grib/units";
import { parseCellMethods } from "../cube/cell-methods";
import type { Cube } from "../cube/cube";
import type { AttributeValue } from "../cube/metadata";
import { withoutIdentity } from "../cube/rebuild";

/** Attributes by their CF names. `undefined` removes one. */
export type AttributeChanges = Readonly<Record<string, AttributeValue | undefined>>;

/** Attributes that a writer derives from a cube's values and coordinates. */
const STRUCTURAL =
  /^(_FillValue|missing_value|scale_factor|add_offset|coordinates|bounds|grid_mapping|cell_measures|ancillary_variables|calendar|flag_(values|masks|meanings))$/;

/** A cube's attributes as a netCDF file shows them: with its names, units, cell methods and codes. */
export function hasAttribute(cube: Cube, name: string): boolean {
  const own: Record<string, unknown> = {
    standard_name: cube.standardName,
    long_name: cube.longName,
    units: cube.units === "unknown" ? undefined : cube.units,
    cell_methods: cube.cellMethods.at(0),
  };
  return [own, cube.attributes, cube.codes].some(
    (record) => Object.hasOwn(record, name) && record[name] !== undefined,
  );
}

function withAttribute(cube: Cube, [name, value]: [string, AttributeValue | undefined]): Cube {
  const text = value === undefined ? undefined : String(value);
  if (STRUCTURAL.test(name)) {
    const reason = `the attribute ${name} follows from the values and coordinates, and cannot be edited`;
    throw new GribError("invalid-argument", reason);
  }
  if (name === "long_name") return cube.with({ longName: text });
  if (name === "cell_methods") return cube.with({ cellMethods: parseCellMethods(text ?? "") });
  if (name === "units") {
    if (text === undefined || isValidUnit(text)) return cube.with({ units: text });
    throw new GribError("syntax", `"${text}" are not units; write them as in K, mm or m s-1`);
  }
  if (name === "standard_name") {
    const { standardName, longName, varName, flags, ancillaryVariables } = cube;
    if (!text || !standardName || text === standardName) return cube.with({ standardName: text });
    // Another quantity must not be saved under the codes of the old one.
    return withoutIdentity(cube, {
      standardName: text,
      longName,
      varName,
      flags,
      ancillaryVariables,
    });
  }
  const without = <Value>(record: Readonly<Record<string, Value>>) =>
    Object.fromEntries(Object.entries(record).filter(([key]) => key !== name));
  const [attributes, codes] = [without(cube.attributes), without(cube.codes)];
  if (value === undefined) return cube.with({ attributes, codes });
  return Object.hasOwn(cube.codes, name) && typeof value !== "object"
    ? cube.with({ attributes, codes: { ...codes, [name]: value } })
    : cube.with({ attributes: { ...attributes, [name]: value }, codes });
}

/**
 * Sets or removes attributes by the names that a netCDF file gives them, so `units`, `long_name`,
 * `standard_name` and `cell_methods` too. New units relabel the values: `convertUnits` changes them.
 *
 * @example withAttributes(cube, { units: "mm", comment: "gauge-corrected", history: undefined })
 */
export function withAttributes(cube: Cube, changes: AttributeChanges): Cube {
  return Object.entries(changes).reduce(withAttribute, cube);
}
