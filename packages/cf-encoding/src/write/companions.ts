import { isGribError } from "@grib/errors";
import { formatCellMethods, parseCellMethods } from "@grib/model";
import type { AncillaryVariable, CellMeasure, CellMethod, Cube } from "@grib/model";
import type { RawAttributes } from "../dataset/dataset";
import type { Notes } from "../dataset/notes";
import type { StoredAxes } from "./stored-axes";
import { legalName } from "./output";
import type { Output } from "./output";
import { addVariable, wantedName } from "./variable";

function comesBack(methods: readonly CellMethod[], text: string): boolean {
  const describe = (list: readonly CellMethod[]): string =>
    JSON.stringify(
      list.map((each) =>
        Object.entries(each)
          .filter(([, value]) => value !== undefined && String(value) !== "")
          .sort(),
      ),
    );
  try {
    return describe(parseCellMethods(text)) === describe(methods);
  } catch (error) {
    if (isGribError(error)) return false;
    throw error;
  }
}

/** `cell_methods` about the file's names, and a note if that text would not give the methods back. */
export function cellMethodsOf(
  out: Output,
  methods: readonly CellMethod[],
  layout: StoredAxes,
): { attributes: RawAttributes; notes: Notes } {
  if (methods.length === 0) return { attributes: {}, notes: {} };
  let isExact = true;
  const rename = (name: string): string => {
    const variable = layout.written.get(name)?.points;
    const isLeader = variable?.dimensions.join() === variable?.name;
    // CF allows a dimension, a scalar coordinate or a standard name.
    if (variable && (isLeader || variable.dimensions.length === 0)) return variable.name;
    if (!variable && layout.dimensions.has(name)) return layout.dimensions.get(name) ?? name;
    const word =
      variable && variable.attributes.standard_name !== name ? variable.name : legalName(name);
    const isAnother =
      word !== variable?.name &&
      (out.dimensions.has(word) || out.variables.some((each) => each.name === word));
    if (isAnother || (word !== name && word !== variable?.name)) isExact = false;
    return word;
  };
  const stored = methods.map((each) => ({ ...each, coordinates: each.coordinates.map(rename) }));
  const text = formatCellMethods(stored);
  const notes = isExact && comesBack(stored, text) ? {} : { cellMethods: { text, list: methods } };
  return { attributes: { cell_methods: text }, notes };
}

async function addCompanion(
  out: Output,
  part: CellMeasure | AncillaryVariable,
  layout: StoredAxes,
): Promise<string> {
  const { data, dimensions, ...metadata } = part;
  if (!data) {
    out.external.add(part.varName ?? "");
    return part.varName ?? "";
  }
  const placed = layout.place(data, dimensions);
  const methods = cellMethodsOf(out, ("cellMethods" in part && part.cellMethods) || [], layout);
  return out.once([metadata, placed.dimensions, await out.identity(data)], async () => {
    const name = out.claim(
      wantedName(part, "measure" in part ? `cell_${part.measure}` : "ancillary"),
    );
    return (await addVariable(out, { name, ...placed, metadata, ...methods })).name;
  });
}

/** Adds a cube's cell measures and ancillary variables, and gives the attributes that name them. */
export async function addCompanions(
  out: Output,
  cube: Cube,
  layout: StoredAxes,
): Promise<{ cell_measures: string; ancillary_variables: string }> {
  const [measures, ancillaries]: string[][] = [[], []];
  for (const part of cube.cellMeasures)
    measures.push(`${part.measure}: ${await addCompanion(out, part, layout)}`);
  for (const part of cube.ancillaryVariables)
    ancillaries.push(await addCompanion(out, part, layout));
  return { cell_measures: measures.join(" "), ancillary_variables: ancillaries.join(" ") };
}
