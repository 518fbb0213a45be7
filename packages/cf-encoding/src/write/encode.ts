import { throwIfAborted } from "@grib/errors";
import type { Attributes, Cube, WrittenCube } from "@grib/model";
import { attributeValue, GROUP, numbersOf, textOf, wordsOf } from "../dataset/attributes";
import { Catalogue } from "../dataset/catalogue";
import type { Dataset, Group, RawAttributes } from "../dataset/dataset";
import type { EncodeOptions } from "../options";
import { sortAttributes } from "./attributes";
import { addCube } from "./cube";
import { legalName, Output } from "./output";
import type { Written } from "./output";
import { prepareCubes } from "./prepare";
import { wantedName } from "./variable";

/** The path of the group that a cube asks for, if the container has groups and the path is legal. */
function groupOf(cube: Cube, { capabilities }: EncodeOptions): string {
  const path = cube.attributes[GROUP];
  const isLegal = typeof path === "string" && /^(\/\w[\w.+@-]*)+$/.test(path);
  return isLegal && capabilities?.groups !== false ? path : "";
}

/** A group with more variables, each in the group below it that it names. */
export function withVariables(group: Group, variables: readonly Written[], path = ""): Group {
  const below = variables.filter((each) => each.group.startsWith(`${path}/`));
  const existing = group.groups ?? [];
  const names = [
    ...existing.map(({ name }) => name),
    ...below.map((each) => each.group.slice(path.length + 1).split("/")[0]),
  ];
  const groups = [...new Set(names)].map((name) => {
    const child = existing.find((each) => each.name === name) ?? {
      name,
      attributes: {},
      dimensions: [],
      variables: [],
    };
    return withVariables(child, below, `${path}/${name}`);
  });
  const own = variables.flatMap(({ group: where, ...variable }) =>
    where === path ? [variable] : [],
  );
  return {
    ...group,
    variables: [...group.variables, ...own],
    ...(groups.length > 0 && { groups }),
  };
}

/** Adds cubes to an output whose global attributes are given. Their others go into their notes. */
export async function addCubes(
  out: Output,
  cubes: readonly Cube[],
  stated: RawAttributes,
): Promise<void> {
  const { options } = out;
  const groups = cubes.map((cube) => groupOf(cube, options));
  for (const part of groups.flatMap((group) => group.split("/"))) out.reserve(part);
  for (const { data, varName } of cubes.flatMap(({ cellMeasures }) => cellMeasures)) {
    // A variable of that name would be taken for the external one.
    if (!data && varName) out.reserve(varName);
  }
  // Data variables choose their names first, and those in different groups may have the same.
  const paths = new Set<string>();
  const claimed = new Set<string>();
  const names = cubes.map((cube, at) => {
    const wanted = legalName(wantedName(cube, "unknown"));
    const name =
      claimed.has(wanted) && !paths.has(`${groups[at]}/${wanted}`) ? wanted : out.claim(wanted);
    claimed.add(name);
    paths.add(`${groups[at]}/${name}`);
    return name;
  });
  for (const [at, prepared] of prepareCubes(cubes, options).entries()) {
    throwIfAborted(options.signal);
    const own = Object.entries(cubes[at].globalAttributes).filter(([name, value]) => {
      if (name in (options.globalAttributes ?? {})) return false;
      if (name === "Conventions") return !textOf(stated, name)?.endsWith(String(value));
      return (
        !(name in stated) || JSON.stringify(attributeValue(stated[name])) !== JSON.stringify(value)
      );
    });
    await addCube(out, prepared, {
      name: names[at],
      group: groups[at],
      cube: at,
      globals: Object.fromEntries(own),
    });
  }
}

/** The global attributes on which all cubes agree. */
function sharedGlobals(cubes: readonly Cube[], { onWarning }: EncodeOptions): Attributes {
  const all = cubes.flatMap(({ globalAttributes }) => Object.entries(globalAttributes));
  const shared = Object.fromEntries(
    Object.entries(cubes.at(0)?.globalAttributes ?? {}).filter(([name, value]) =>
      cubes.every((cube) => JSON.stringify(cube.globalAttributes[name]) === JSON.stringify(value)),
    ),
  );
  const differing = [...new Set(all.map(([name]) => name))].filter((name) => !(name in shared));
  if (differing.length > 0) {
    const message = `the global attributes ${differing.join(", ")} differ between cubes, and are kept in each variable's grib_notes`;
    onWarning?.({ code: "global-attributes", severity: "note", message });
  }
  return shared;
}

/**
 * A dataset that holds the cubes, with what they share stored once. Its data is lazy. Coordinates,
 * text and integers are read now, and so is data that is to be packed or compressed.
 */
export async function encodeCubes(
  cubes: readonly Cube[],
  options: EncodeOptions = {},
): Promise<Dataset> {
  const out = new Output(options);
  const globals = { ...sharedGlobals(cubes, options), ...options.globalAttributes };
  const { stored } = sortAttributes(
    globals,
    options.capabilities,
    (name) => name === "external_variables",
  );
  // CF 1.11 takes in UGRID, and 1.13 aggregation.
  const version = options.aggregate ? "CF-1.13" : "CF-1.11";
  const others = wordsOf(stored, "Conventions").filter((word) => !/^CF-/.test(word));
  const { Conventions: given, ...rest } = stored;
  const attributes = { Conventions: [version, ...(given ? others : [])].join(" "), ...rest };
  await addCubes(out, cubes, attributes);
  const external: RawAttributes =
    out.external.size > 0 ? { external_variables: [...out.external].join(" ") } : {};
  const dimensions = [...out.dimensions.values()];
  return withVariables(
    { name: "", attributes: { ...attributes, ...external }, dimensions, variables: [] },
    out.variables,
  );
}

/** What a format's `write` returns for a dataset from `encodeCubes` or `planAppend`. */
export function describeWritten(cubes: readonly Cube[], dataset: Dataset): WrittenCube[] {
  const entries = [...new Catalogue(dataset).entries.values()];
  return cubes.map(({ name, units }, at) => {
    const entry = entries.find(({ variable }) => variable.cube === at);
    if (!entry) return { name, units, details: [] };
    const { path, variable, attributes } = entry;
    const [scale] = numbersOf(attributes, "scale_factor");
    const packing = scale ? [`packed to within ${(Math.abs(scale) / 2).toPrecision(2)}`] : [];
    const form = `${variable.char ? "char" : variable.data.dtype} ${path.slice(1)}(${variable.dimensions.join(", ")})`;
    return { name, units: textOf(attributes, "units") ?? units, details: [form, ...packing] };
  });
}
