import { formatShape, sameShape } from "@grib/array/internal";
import { parseCellMethods } from "@grib/model";
import type { AncillaryVariable, CellMeasure, CellMethod } from "@grib/model";
import { pairsOf, textOf, wordsOf } from "../dataset/attributes";
import { baseName } from "../dataset/catalogue";
import type { Entry } from "../dataset/catalogue";
import type { Draft } from "./draft";
import { metadataOf } from "./metadata";
import { breach, tolerate } from "./problems";
import { referent } from "./reading";

/** A variable's cell methods, about the cube's names. Text that does not parse stays an attribute. */
export async function readCellMethods(
  draft: Draft,
  { attributes, notes, problems }: Entry,
): Promise<{ cellMethods: readonly CellMethod[]; unread?: { invalid_cell_methods: string } }> {
  const text = textOf(attributes, "cell_methods") ?? "";
  if (notes?.cellMethods?.text === text) return { cellMethods: notes.cellMethods.list };
  const parsed = await tolerate(problems, "its cell methods were left out", () =>
    parseCellMethods(text),
  );
  if (!parsed) return { cellMethods: [], unread: { invalid_cell_methods: text } };
  const rename = (name: string): string => (name === "area" ? name : draft.nameFor(name));
  return {
    cellMethods: parsed.map((each) => ({ ...each, coordinates: each.coordinates.map(rename) })),
  };
}

function adopt(draft: Draft, variable: Entry, dimensions = draft.span(variable.dimensions)) {
  if (variable === draft.entry) breach("it is the variable itself");
  draft.sources.add(variable);
  draft.reading.used.add(variable);
  return { ...metadataOf(draft.reading, variable), data: variable.data, dimensions };
}

/** A measure from one of the files that the user named. Its dimensions match by name (CF 2.6.3). */
async function externalMeasure(draft: Draft, name: string) {
  const { reading, entry } = draft;
  for (const file of reading.options.external ?? []) {
    const variable = (await reading.openFile(file)).find(name, { group: "" });
    if (!variable) continue;
    const axes = variable.dimensions.map((path) =>
      entry.dimensions.map(baseName).indexOf(baseName(path)),
    );
    if (
      !sameShape(
        variable.data.shape,
        axes.map((axis) => entry.data.shape[axis]),
      )
    ) {
      const names = variable.dimensions.map(baseName).join(", ");
      breach(
        `in ${file} it is ${formatShape(variable.data.shape)} on (${names}), which does not fit`,
      );
    }
    return adopt(
      draft,
      variable,
      axes.map((axis) => draft.dimensions[axis]),
    );
  }
  return reading.options.external?.length ? breach("no external file has it") : undefined;
}

/** The cell measures. One that another file holds has no data, unless that file was named. */
export async function readCellMeasures(draft: Draft): Promise<CellMeasure[]> {
  const { reading, entry } = draft;
  const declared = wordsOf(reading.catalogue.inherited(entry.group), "external_variables");
  const measures: CellMeasure[] = [];
  for (const [measure, [name = ""]] of pairsOf(entry.attributes, "cell_measures")) {
    if ((measure !== "area" && measure !== "volume") || !name) {
      entry.problems.push(`the cell measure "${measure}: ${name}" is not an area or a volume`);
      continue;
    }
    const variable = reading.catalogue.find(name, entry);
    if (!variable && !declared.includes(name)) {
      entry.problems.push(`cell measure ${name} is neither in the file nor in external_variables`);
    }
    const found = await tolerate(entry.problems, `cell measure ${name} was left out`, () =>
      variable ? adopt(draft, variable) : externalMeasure(draft, name),
    );
    if (found || !variable)
      measures.push({ measure, ...(found ?? { varName: name, dimensions: [] }) });
  }
  return measures;
}

/** The ancillary variables (CF 3.4). */
export async function readAncillaries(draft: Draft): Promise<AncillaryVariable[]> {
  const { reading, entry } = draft;
  const ancillaries: AncillaryVariable[] = [];
  for (const name of wordsOf(entry.attributes, "ancillary_variables")) {
    await tolerate(entry.problems, `ancillary variable ${name} was left out`, async () => {
      const variable = referent(reading, name, entry);
      const parts = adopt(draft, variable);
      const { cellMethods, unread } = await readCellMethods(draft, variable);
      const attributes = { ...parts.attributes, ...unread };
      ancillaries.push({ ...parts, attributes, ...(cellMethods.length > 0 && { cellMethods }) });
    });
  }
  return ancillaries;
}
