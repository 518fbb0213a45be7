import { fromOperation, toFloat64 } from "@grib/array";
import { rowMajorStride } from "@grib/array/internal";
import { Coordinate } from "@grib/model";
import { numbersOf, pairsOf, textOf, wordsOf } from "../dataset/attributes";
import { baseName } from "../dataset/catalogue";
import type { Entry } from "../dataset/catalogue";
import { interpolateOperation, METHODS } from "../values/interpolate";
import type { TieTable } from "../values/interpolate";
import { readCoordinate } from "./coordinate";
import type { Draft } from "./draft";
import { breach, tolerate } from "./problems";
import { loadIfSmall, referent } from "./reading";
import type { Reading } from "./reading";

/** One interpolated dimension, with the dimensions of its tie points and of its subareas. */
interface Mapping {
  readonly full: string;
  readonly ties: string;
  readonly subareas?: string;
  readonly indices: readonly number[];
}

async function mappingsOf(reading: Reading, method: Entry): Promise<Mapping[]> {
  const { catalogue } = reading;
  const dimension = (name = ""): string =>
    catalogue.dimension(name, method.group) ?? breach(`there is no dimension ${name}`);
  const mappings: Mapping[] = [];
  for (const [name, [list = "", ties, subareas]] of pairsOf(
    method.attributes,
    "tie_point_mapping",
  )) {
    const variable = referent(reading, list, method);
    const indices = [...toFloat64(await variable.data.read())];
    const full = dimension(name);
    const rises = indices.every((at, k) => (k === 0 ? at === 0 : at > indices[k - 1]));
    if (
      !rises ||
      indices.at(-1) !== catalogue.size(full) - 1 ||
      variable.dimensions.join() !== dimension(ties)
    ) {
      breach(`${list} must rise along ${ties} from the first index of ${name} to the last`);
    }
    reading.used.add(variable);
    mappings.push({
      full,
      ties: dimension(ties),
      subareas: subareas && dimension(subareas),
      indices,
    });
  }
  return mappings;
}

/** A variable's values, addressed by the axes of the tie points. */
async function tableOf(variable: Entry, axes: readonly string[], mappings: readonly Mapping[]) {
  const steps = rowMajorStride(variable.data.shape);
  const stride = axes.map(() => 0);
  const bySubarea: number[] = [];
  variable.dimensions.forEach((path, k) => {
    const mapping = mappings.find(({ subareas }) => subareas === path);
    const axis = axes.indexOf(mapping?.ties ?? path);
    if (axis < 0) breach(`${variable.name} spans ${baseName(path)}, and the tie points do not`);
    stride[axis] = steps[k];
    if (mapping) bySubarea.push(axis);
  });
  return { values: toFloat64(await variable.data.read()), stride, bySubarea };
}

async function termsOf(
  reading: Reading,
  method: Entry,
  table: (entry: Entry) => Promise<TieTable>,
) {
  const terms: Record<string, TieTable> = {};
  for (const [term, [name = ""]] of pairsOf(method.attributes, "interpolation_parameters")) {
    const variable = referent(reading, name, method);
    const values = (terms[term.toLowerCase()] = await table(variable));
    reading.used.add(variable);
    const flag = wordsOf(variable.attributes, "flag_meanings").indexOf("location_use_3d_cartesian");
    if (flag < 0) continue;
    const mask = numbersOf(variable.attributes, "flag_masks").at(flag) ?? -1;
    const code = numbersOf(variable.attributes, "flag_values").at(flag) ?? mask;
    terms.cartesian = {
      ...values,
      values: values.values.map((bits) => Number((bits & mask) === code)),
    };
  }
  return terms;
}

async function interpolate(
  draft: Draft,
  variables: readonly Entry[],
  method: Entry,
): Promise<void> {
  const { reading } = draft;
  const name = textOf(method.attributes, "interpolation_name") ?? "a described method";
  const rank = METHODS[name] ?? breach(`${name} is not one of CF's methods`);
  const mappings = await mappingsOf(reading, method);
  const stored: Coordinate[] = [];
  for (const variable of variables) stored.push(await readCoordinate(reading, variable));
  const find = (axis: string) =>
    variables[stored.findIndex((each) => each.axis === axis)] ??
    breach(`${name} needs a latitude and a longitude`);
  const pair = name.endsWith("latitude_longitude") ? [find("Y"), find("X")] : undefined;

  for (const [at, variable] of variables.entries()) {
    const mapped = variable.dimensions.map((path) => mappings.find(({ ties }) => ties === path));
    const axes = mapped.flatMap((mapping, axis) =>
      mapping ? [{ axis, indices: mapping.indices }] : [],
    );
    if (axes.length !== rank) breach(`${variable.name} must have ${rank} subsampled dimensions`);
    const full = variable.dimensions.map((path, axis) => mapped[axis]?.full ?? path);
    const table = (entry: Entry) => tableOf(entry, variable.dimensions, mappings);
    const sources = pair?.includes(variable) ? pair : [variable];
    const how = {
      method: name,
      axes,
      component: sources.indexOf(variable),
      terms: await termsOf(reading, method, table),
    };
    const restore = async (entries: readonly Entry[], bounds: boolean) => {
      const ties = await Promise.all(entries.map(table));
      const shape = [
        ...full.map((path) => reading.catalogue.size(path)),
        ...(bounds ? [2 * rank] : []),
      ];
      const array = fromOperation(
        interpolateOperation,
        { ...how, ties, bounds },
        { dtype: "float64", shape, chunks: shape.length > 1 ? [256] : [] },
      );
      for (const entry of entries) reading.used.add(entry);
      return loadIfSmall(array, reading, full.length);
    };
    const edges = sources.flatMap((each) =>
      wordsOf(each.attributes, "bounds_tie_points").map((word) => referent(reading, word, each)),
    );
    const points = await restore(sources, false);
    const bounds = edges.length === sources.length ? await restore(edges, true) : undefined;
    draft.sources.add(variable);
    draft.put(
      variable.path,
      new Coordinate({ ...stored[at], dimensions: draft.span(full), points, bounds }),
    );
  }
  reading.used.add(method);
}

/** Restores the coordinates that are stored as tie points (CF 8.3). */
export async function readSubsampled(draft: Draft): Promise<void> {
  const { reading, entry } = draft;
  let names: string[] = [];
  for (const [name, [method]] of pairsOf(entry.attributes, "coordinate_interpolation")) {
    names.push(name);
    if (!method) continue;
    const find = (each: string): Entry => referent(reading, each, entry);
    await tolerate(entry.problems, `${names.join(" and ")} could not be interpolated`, () =>
      interpolate(draft, names.map(find), find(method)),
    );
    names = [];
  }
}
