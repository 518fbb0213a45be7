import type { Attributes, Cube } from "@grib/model";
import { GROUP } from "../dataset/attributes";
import type { Group, RawAttributes } from "../dataset/dataset";
import type { EncodeOptions } from "../options";
import { sortAttributes } from "./attributes";
import type { Written } from "./output";

/** The attributes of groups below the root, by path. */
export type GroupAttributes = ReadonlyMap<string, RawAttributes>;

/** The path of the group that a cube asks for, if the container has groups and the path is legal. */
export function groupOf(cube: Cube, { capabilities }: EncodeOptions): string {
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

/** The global attributes on which all the cubes agree. */
export function sharedGlobals(cubes: readonly Cube[]): Attributes {
  return Object.fromEntries(
    Object.entries(cubes.at(0)?.globalAttributes ?? {}).filter(([name, value]) =>
      cubes.every((cube) => JSON.stringify(cube.globalAttributes[name]) === JSON.stringify(value)),
    ),
  );
}

/** The attributes that a group has from itself and from those above it, the root aside. */
export function inheritedBy(path: string, groups: GroupAttributes): RawAttributes {
  const above = [...groups].filter(([each]) => `${path}/`.startsWith(`${each}/`));
  return Object.fromEntries(above.flatMap(([, attributes]) => Object.entries(attributes)));
}

/** For each group, the global attributes that are first shared there by all the cubes in it. */
export function groupAttributesOf(
  cubes: readonly Cube[],
  root: Attributes,
  options: EncodeOptions,
): GroupAttributes {
  const homes = cubes.map((cube) => groupOf(cube, options));
  const paths = homes.flatMap((home) =>
    home.split("/").map((_, depth, parts) => parts.slice(0, depth + 1).join("/")),
  );
  const groups = new Map<string, RawAttributes>();
  for (const path of new Set(paths.filter(Boolean))) {
    const inside = cubes.filter((_, at) => `${homes[at]}/`.startsWith(`${path}/`));
    const above = { ...root, ...inheritedBy(path, groups) };
    // CF allows these two in the root alone.
    const isTaken = (name: string): boolean =>
      Object.hasOwn(above, name) || name === "Conventions" || name === "external_variables";
    groups.set(path, sortAttributes(sharedGlobals(inside), options.capabilities, isTaken).stored);
  }
  return groups;
}

/** A group whose subgroups have the given attributes. */
export function withGroupAttributes(group: Group, groups: GroupAttributes, path = ""): Group {
  const below = group.groups?.map((each) =>
    withGroupAttributes(each, groups, `${path}/${each.name}`),
  );
  return {
    ...group,
    attributes: groups.get(path) ?? group.attributes,
    ...(below && { groups: below }),
  };
}
