import { GribError, option, throwIfAborted } from "@grib/errors";
import type { Cube, WrittenCube } from "@grib/model";
import { attributeValue, numbersOf, textOf, wordsOf } from "../dataset/attributes";
import { Catalogue } from "../dataset/catalogue";
import type { Dataset, RawAttributes } from "../dataset/dataset";
import type { EncodeOptions } from "../options";
import { sortAttributes } from "./attributes";
import { addCube } from "./cube";
import {
  groupAttributesOf,
  groupOf,
  inheritedBy,
  sharedGlobals,
  withGroupAttributes,
  withVariables,
} from "./groups";
import type { GroupAttributes } from "./groups";
import { variableNameOf } from "./names";
import { Output } from "./output";
import type { Written } from "./output";
import { prepareCubes } from "./prepare";

/** Scripts take a file's first variable for its data, and a grid mapping is no coordinate to skip. */
function withMappingsLast(variables: readonly Written[]): Written[] {
  const rank = ({ attributes }: Written) => Number("grid_mapping_name" in attributes);
  return variables.toSorted((a, b) => rank(a) - rank(b));
}

/** Refuses a type or a style of names that there is not, and two ways of storing at once. */
export function checkEncodeOptions({ type, names, packing }: EncodeOptions): void {
  const invalid = (reason: string): never => {
    throw new GribError("invalid-argument", reason);
  };
  if (type !== undefined && !["float32", "float64", "int16"].includes(type)) {
    invalid(`${option("type")} is float32, float64 or int16, not ${type}`);
  }
  if (type && packing) invalid(`give ${option("type")} or ${option("packAs")}, not both`);
  if (names !== undefined && names !== "cfgrib") {
    invalid(`${option("names")} can only be cfgrib, not ${String(names)}`);
  }
}

/** Adds cubes to an output whose global and group attributes are given. Their others go into their notes. */
export async function addCubes(
  out: Output,
  cubes: readonly Cube[],
  globals: RawAttributes,
  ofGroups: GroupAttributes = new Map(),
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
    const wanted = variableNameOf(cube, options);
    const name =
      claimed.has(wanted) && !paths.has(`${groups[at]}/${wanted}`) ? wanted : out.claim(wanted);
    claimed.add(name);
    paths.add(`${groups[at]}/${name}`);
    return name;
  });
  for (const [at, prepared] of prepareCubes(cubes, options).entries()) {
    throwIfAborted(options.signal);
    const stated = { ...globals, ...inheritedBy(groups[at], ofGroups) };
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

/** Says which global attributes neither the file nor a group can state. */
function noteDiffering(
  cubes: readonly Cube[],
  groups: GroupAttributes,
  options: EncodeOptions,
): void {
  const shared = sharedGlobals(cubes);
  const differing = cubes.flatMap((cube) => {
    const stated = { ...shared, ...inheritedBy(groupOf(cube, options), groups) };
    return Object.keys(cube.globalAttributes).filter((name) => !(name in stated));
  });
  if (differing.length === 0) return;
  const message = `the global attributes ${[...new Set(differing)].join(", ")} differ between cubes, and are kept in each variable's grib_notes`;
  options.onWarning?.({ code: "global-attributes", severity: "note", message });
}

/**
 * A dataset that holds the cubes, with what they share stored once. Its data is lazy. Coordinates,
 * text and integers are read now, and so is data that is to be packed or compressed.
 */
export async function encodeCubes(
  cubes: readonly Cube[],
  options: EncodeOptions = {},
): Promise<Dataset> {
  checkEncodeOptions(options);
  const out = new Output(options);
  const globals = { ...sharedGlobals(cubes), ...options.globalAttributes };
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
  const groups = groupAttributesOf(cubes, globals, options);
  noteDiffering(cubes, groups, options);
  await addCubes(out, cubes, attributes, groups);
  const external: RawAttributes =
    out.external.size > 0 ? { external_variables: [...out.external].join(" ") } : {};
  const dimensions = [...out.dimensions.values()];
  const dataset = withVariables(
    { name: "", attributes: { ...attributes, ...external }, dimensions, variables: [] },
    withMappingsLast(out.variables),
  );
  return withGroupAttributes(dataset, groups);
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
