import { healpixGrid } from "@grib/geo";
import { gridDomain, indexCoordinate, isLatitude, isLongitude } from "@grib/model";
import { numbersOf, pairsOf, textOf, wordsOf } from "../dataset/attributes";
import type { Entry } from "../dataset/catalogue";
import { crsOf, isMapped } from "../dataset/grid-mappings";
import type { Draft } from "./draft";
import { breach, tolerate } from "./problems";
import { referent } from "./reading";

/** CF's HEALPix mapping, and the earlier form that CDO writes, which has no index coordinate. */
function addHealpix(draft: Draft, { attributes }: Entry): void {
  const [level] = numbersOf(attributes, "refinement_level");
  const [nside = 2 ** level] = numbersOf(attributes, "healpix_nside");
  const scheme = textOf(attributes, "indexing_scheme") ?? textOf(attributes, "healpix_order") ?? "";
  if (!/^(nest(ed)?|ring)$/.test(scheme)) breach(`the HEALPix order "${scheme}" is not supported`);
  const domain = gridDomain(healpixGrid(nside, scheme === "ring" ? "ring" : "nested"));
  const [cells, ...positions] = domain.coordinates;
  const [key, index] =
    [...draft.coordinates].find(([, each]) => /^healpix_index$/.test(each.name)) ?? [];
  const axis = draft.entry.data.shape.lastIndexOf(cells.size);
  if (!index && axis < 0) breach(`no axis has the ${cells.size} cells of the HEALPix grid`);
  const dimensions = index?.dimensions ?? [draft.dimensions[axis]];
  draft.put(key ?? "cell", (index ?? cells).with({ dimensions, grid: cells.grid }));
  if ([...draft.coordinates.values()].some(isLatitude)) return;
  for (const position of positions) {
    const picked = index ? indexCoordinate(position, { cell: [...index.values] }) : position;
    draft.put(position.name, picked.with({ dimensions }));
  }
}

function applyMapping(draft: Draft, mapping: Entry, names?: readonly string[]): void {
  const { reading, coordinates } = draft;
  const kind = textOf(mapping.attributes, "grid_mapping_name");
  if (kind === "healpix") return addHealpix(draft, mapping);
  const paths = names?.map((name) => referent(reading, name, draft.entry).path);
  let mapped = [...coordinates].filter(
    ([key, each]) => paths?.includes(key) ?? isMapped(each, kind),
  );
  if (mapped.length === 0 && !names && kind !== "latitude_longitude") {
    // Many files give their projected axes neither a standard name nor an axis.
    const axisOf = (name = "") => /^(?:(x|rlon)|y|rlat)c?$/i.exec(name);
    mapped = [...coordinates]
      .filter(([, each]) => axisOf(each.varName) && !isLatitude(each) && !isLongitude(each))
      .map(([key, each]) => {
        const axis = axisOf(each.varName)?.[1] ? "X" : "Y";
        return [key, each.with({ attributes: { ...each.attributes, axis } })];
      });
  }
  const crs = crsOf(
    mapping.attributes,
    mapped.map(([, each]) => each),
  );
  if (mapped.length === 0) breach("there are no coordinates for it");
  for (const [key, coordinate] of mapped) coordinates.set(key, coordinate.with({ crs }));
}

function applyNotedEarth({ coordinates }: Draft, earth: Readonly<Record<string, number>>): void {
  const figure = Object.entries(earth).map(
    ([name, value]) => [name, Float64Array.of(value)] as const,
  );
  const crs = crsOf({ ...Object.fromEntries(figure), grid_mapping_name: "latitude_longitude" }, []);
  for (const [key, coordinate] of coordinates) {
    if (isMapped(coordinate, crs.kind)) coordinates.set(key, coordinate.with({ crs }));
  }
}

/**
 * Gives coordinates their reference systems, from either form of `grid_mapping`. A mapping that we
 * cannot follow stays as a scalar coordinate with its attributes, and is written back as it was.
 */
export async function readGridMappings(draft: Draft, from: Entry = draft.entry): Promise<void> {
  const { reading, entry } = draft;
  const earth = "grid_mapping" in from.attributes ? undefined : from.notes?.earth;
  if (earth) applyNotedEarth(draft, earth);
  const pairs = pairsOf(from.attributes, "grid_mapping");
  const simple = wordsOf(from.attributes, "grid_mapping").map((name) => [name, undefined] as const);
  for (const [name, coordinates] of pairs.length > 0 ? pairs : simple) {
    const applied = await tolerate(entry.problems, `grid mapping ${name} was not applied`, () => {
      const mapping = referent(reading, name, from);
      applyMapping(draft, mapping, coordinates);
      return reading.used.add(mapping);
    });
    const mapping = applied ? undefined : reading.catalogue.find(name, from);
    if (mapping?.dimensions.length === 0 && mapping !== entry) await draft.addVariable(mapping);
  }
}
