import { concatenate, filled, findDifference, lazy, read, toFloat64 } from "@grib/array";
import type { AnyArray, LazyArray } from "@grib/array";
import { GribError } from "@grib/errors";
import { textOf } from "../dataset/attributes";
import type { Catalogue, Entry } from "../dataset/catalogue";
import type { Group } from "../dataset/dataset";
import { formatNotes, NOTES, parseNotes } from "../dataset/notes";
import type { InStep } from "../dataset/own-periods";
import { isCoordinateVariable } from "../read/coordinate";
import { packValues } from "../values/pack";
import { splitCharacters } from "../values/text";
import type { Extension } from "./extension";

/** How much a dimension gains, and by path, the new part of each variable with the axis it extends. */
export interface Growth {
  readonly count: number;
  readonly additions: ReadonlyMap<string, { data: LazyArray; axis: number }>;
}

function throwCannotAppend(reason: string): never {
  throw new GribError("mismatch", `the cubes cannot be appended: ${reason}`);
}

/** Values in the type, packing and fill value that a variable already has. */
async function storedLike({ variable, name }: Entry, values: AnyArray): Promise<LazyArray> {
  const { data, attributes, char } = variable;
  if ((values.dtype === "string") !== (char || data.dtype === "string"))
    throwCannotAppend(`only one ${name} is text`);
  if (values.dtype !== "string") return packValues(values, { name, dtype: data.dtype, attributes });
  const strings = filled(await read(values), textOf(attributes, "missing_value") ?? "");
  return char ? splitCharacters(strings, data.shape.at(-1)) : lazy(strings);
}

/** Checks that a coordinate variable, as it would be stored, stays strictly monotonic. */
async function checkOrder(entry: Entry, added: LazyArray): Promise<void> {
  if (!isCoordinateVariable(entry) || entry.data.dtype === "string") return;
  const all = toFloat64(await concatenate([entry.variable.data, added]).read());
  const sign =
    textOf(entry.attributes, "units")?.includes(" since ") && entry.data.shape[0] < 2
      ? 1
      : Math.sign(all[1] - all[0]);
  const at = all.findIndex((value, i) => i > 0 && !((value - all[i - 1]) * sign > 0));
  if (at > 0)
    throwCannotAppend(
      `${entry.name} must carry on from where the file ends, but ${all[at]} follows ${all[at - 1]}`,
    );
}

/** The raw additions to every variable that spans a dimension. All must grow, and equally. */
export async function additionsTo(
  catalogue: Catalogue,
  dimension: string,
  extensions: readonly Extension[],
): Promise<Growth> {
  const additions = new Map<string, { data: LazyArray; axis: number }>();
  let count: number | undefined;
  for (const entry of catalogue.entries.values()) {
    const { variable, group, name } = entry;
    const axis = variable.dimensions.findIndex(
      (each) => catalogue.dimension(each, group) === dimension,
    );
    if (axis < 0 && !entry.dimensions.includes(dimension)) continue;
    const [values, ...others] = extensions.flatMap((extension) => extension.get(entry) ?? []);
    if (!values)
      throwCannotAppend(`the file's ${name} must grow too, and none of them has values for it`);
    for (const other of others)
      if (await findDifference(values, other)) throwCannotAppend(`they differ in ${name}`);
    const data = await storedLike(entry, values);
    count ??= data.shape[axis];
    if (axis < 0 || data.shape.join() !== variable.data.shape.with(axis, count).join()) {
      throwCannotAppend(
        `${name} is stored as (${variable.data.shape.join(", ")}), which (${data.shape.join(", ")}) does not extend`,
      );
    }
    await checkOrder(entry, data);
    additions.set(entry.path, { data, axis });
  }
  return { additions, count: count ?? 0 };
}

/** A group in which a dimension, and the variables along it, have grown. */
export function grown(
  group: Group,
  growth: Growth & {
    dimension: string;
    cubes: ReadonlyMap<string, number>;
  },
  path = "",
): Group {
  const { dimension, count, additions, cubes } = growth;
  return {
    ...group,
    dimensions: group.dimensions.map((each) =>
      `${path}/${each.name}` === dimension ? { ...each, size: each.size + count } : each,
    ),
    variables: group.variables.map((variable) => {
      const added = additions.get(`${path}/${variable.name}`);
      const data = added ? concatenate([variable.data, added.data], added.axis) : variable.data;
      return { ...variable, data, cube: cubes.get(`${path}/${variable.name}`) };
    }),
    groups: group.groups?.map((child) => grown(child, growth, `${path}/${child.name}`)),
  };
}

/** A group in which the variables at some paths have more periods of their own. */
export function withPeriodsNoted(
  group: Group,
  added: ReadonlyMap<string, InStep>,
  path = "",
): Group {
  const variables = group.variables.map((variable) => {
    const periods = added.get(`${path}/${variable.name}`)?.ownPeriods ?? [];
    if (periods.length === 0) return variable;
    const notes = parseNotes(variable.attributes, []);
    if (!notes)
      throwCannotAppend(
        `${variable.name} ends a step before the others, and this file cannot say so`,
      );
    const text = formatNotes({ ...notes, ownPeriods: [...(notes.ownPeriods ?? []), ...periods] });
    return { ...variable, attributes: { ...variable.attributes, [NOTES]: text } };
  });
  const groups = group.groups?.map((child) =>
    withPeriodsNoted(child, added, `${path}/${child.name}`),
  );
  return { ...group, variables, groups };
}
