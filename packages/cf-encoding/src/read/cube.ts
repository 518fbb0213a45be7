import { broadcastTo, bytesPerElement, dense, lazy } from "@grib/array";
import { Cube } from "@grib/model";
import type { Attributes, AttributeValue, Origin } from "@grib/model";
import { GROUP, isCodeName, numbersOf, textOf, wordsOf } from "../dataset/attributes";
import type { Entry } from "../dataset/catalogue";
import { isInteger } from "../values/types";
import { readAncillaries, readCellMeasures, readCellMethods } from "./companions";
import { Draft } from "./draft";
import { readFormulas } from "./formulas";
import { readGeometry } from "./geometry";
import { readGridMappings } from "./grid-mapping";
import { attachMesh } from "./mesh";
import { metadataOf, plainAttributes } from "./metadata";
import { tolerate } from "./problems";
import { referent } from "./reading";
import type { Reading } from "./reading";
import { restoreCube } from "./restore";
import { readSubsampled } from "./subsampling";

/** The conventions that are followed in reading, and stated afresh in writing. */
const DECODED_CONVENTIONS = /(^|[\s,/]+)((CF|UGRID|CFA)[- ]?)?\d[\d.]*(?=$|[\s,/])/gi;

function globalsOf({ reading, entry }: Draft): Attributes {
  const raw = reading.catalogue.inherited(entry.group);
  const others = textOf(raw, "Conventions")
    ?.replace(DECODED_CONVENTIONS, "")
    .replace(/^[\s,]+/, "");
  const attributes = plainAttributes(raw, ["Conventions", "external_variables"]);
  return { ...attributes, ...(others && { Conventions: others }), ...entry.notes?.globals };
}

function splitCodes(all: Attributes, { notes }: Entry) {
  const attributes: Record<string, AttributeValue> = {};
  const codes: Record<string, string | number> = {};
  for (const [name, value] of Object.entries(all)) {
    const isCode =
      notes?.codes?.includes(name) || (isCodeName(name) && !(name in (notes?.attributes ?? {})));
    if (!isCode || typeof value === "object") attributes[name] = value;
    else {
      // Older Met Office files have the STASH code under other names.
      const isStash = !notes && /^(STASH|ukmo__.*)$/.test(name) && /^m\d\ds/.test(String(value));
      codes[isStash ? "um_stash_source" : name] = value;
    }
  }
  return { attributes, codes };
}

function originOf({ reading, entry, sources }: Draft): Origin {
  const problems = [...sources].flatMap(({ path, problems }) =>
    problems.map((problem) => `${path.slice(1)}: ${problem}`),
  );
  const stored = entry.variable.data.dtype;
  const [scale] = isInteger(stored) ? numbersOf(entry.attributes, "scale_factor") : [];
  return {
    ...(reading.file && { files: [reading.file] }),
    ...(scale && { bitsPerValue: 8 * bytesPerElement(stored), packingError: Math.abs(scale) / 2 }),
    ...(problems.length > 0 && { problems: [...new Set(problems)] }),
  };
}

/** A domain variable (CF 5.8) has axes but no values, so all of its cube's are missing. */
function fillDomain({ catalogue }: Reading, entry: Entry): boolean {
  const names = wordsOf(entry.attributes, "dimensions");
  const paths = names.flatMap((name) => catalogue.dimension(name, entry.group) ?? []);
  if (entry.dimensions.length > 0 || paths.length === 0 || paths.length < names.length)
    return false;
  entry.dimensions = paths;
  entry.data = broadcastTo(
    lazy(dense(NaN)),
    paths.map((path) => catalogue.size(path)),
  );
  return true;
}

/** The cube of one data variable, with the draft that says which variable each part came from. */
export async function readCube(
  reading: Reading,
  entry: Entry,
): Promise<{ cube: Cube; draft: Draft }> {
  const { attributes: raw, problems } = entry;
  const taken = fillDomain(reading, entry) ? ["dimensions"] : [];
  const draft = new Draft(reading, entry);
  await draft.addAxes();
  for (const name of wordsOf(raw, "coordinates")) {
    await tolerate(problems, `coordinate ${name} was left out`, () =>
      draft.addVariable(referent(reading, name, entry)),
    );
  }
  await readSubsampled(draft);
  if ("mesh" in raw || "location_index_set" in raw) {
    await tolerate(problems, "it was not put on its mesh", () => attachMesh(draft));
    if ([...draft.coordinates.values()].some(({ mesh }) => mesh)) taken.push("location");
  }
  const geometry = textOf(raw, "geometry");
  if (geometry) {
    await tolerate(problems, `geometry ${geometry} was left out`, () =>
      readGeometry(draft, geometry),
    );
  }
  const formulas = await readFormulas(draft);
  await readGridMappings(draft);
  const { cellMethods, unread } = await readCellMethods(draft, entry);
  const metadata = metadataOf(reading, entry, taken);
  const { attributes, codes } = splitCodes(metadata.attributes, entry);
  const cube = new Cube({
    ...metadata,
    attributes: { ...attributes, ...unread, ...(entry.group && { [GROUP]: entry.group }) },
    globalAttributes: globalsOf(draft),
    codes,
    cellMethods,
    data: entry.data,
    dimensions: draft.dimensions,
    coordinates: [...draft.coordinates.values()],
    formulas,
    cellMeasures: await readCellMeasures(draft),
    ancillaryVariables: await readAncillaries(draft),
    origin: originOf(draft),
  });
  return { cube: restoreCube(cube, entry.notes), draft };
}
