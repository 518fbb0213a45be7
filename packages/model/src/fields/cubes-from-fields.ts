import { isGribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { formatDate, fromSeconds } from "@grib/units";
import type { Cube } from "../cube/cube";
import { arrange } from "./arrange";
import type { Box } from "./arrange";
import { boxCube } from "./box-cube";
import { variableName } from "./describe";
import { resolveDuplicates } from "./duplicates";
import type { DuplicateOptions } from "./duplicates";
import type { Field } from "./field";
import { groupBy } from "./positions";
import { atField } from "./read-field";

/** Says which months of a series that mixes releases rest on the less final one. */
function reportReleases(fields: readonly Field[], { onWarning }: WarningOptions): void {
  const best = fields.reduce((least, field) => Math.min(least, field.release?.rank ?? 0), Infinity);
  const later = fields.filter(
    (field) => (field.release?.rank ?? 0) > best && !Number.isNaN(field.time),
  );
  const release = later.at(0)?.release;
  if (!release) return;
  const months = later.map(({ start, description }) =>
    formatDate(fromSeconds(start, description.calendar), { precision: "month" }),
  );
  onWarning?.({
    code: "preliminary-data",
    severity: "note",
    message:
      `${variableName(later[0])}: preliminary data (${release.name} ${release.label}) is used in ` +
      [...new Set(months)].sort().join(", "),
  });
}

/** Why a variable's fields can form no cube, where we do not implement their grid or product. */
function refusalOf(field: Field): unknown {
  try {
    field.description.domain();
    return undefined;
  } catch (error) {
    return atField(error, field);
  }
}

function build(boxes: readonly Box[], options?: WarningOptions): Cube[] {
  const drafts = boxes.map((box) => {
    try {
      return boxCube(box);
    } catch (error) {
      throw atField(error, box.fields[0]);
    }
  });
  return drafts.map(
    (cube, i) => boxes[i].fields[0].description.finish?.(cube, drafts, options) ?? cube,
  );
}

/**
 * Groups fields into cubes, reading no values but those of duplicates. Every field ends in exactly
 * one cube, or in a warning that says why not.
 */
export async function cubesFromFields(
  fields: readonly Field[],
  options: DuplicateOptions & { readonly salvage?: boolean } = {},
): Promise<Cube[]> {
  const variables = groupBy(fields, (field) => field.description.key);
  const refusals = variables.map(([first]) => refusalOf(first));
  if (refusals.length > 0 && refusals.every(Boolean)) throw refusals[0];
  const boxes: Box[] = [];
  for (const [index, variable] of variables.entries()) {
    const refusal = refusals[index];
    if (refusal) {
      if (!isGribError(refusal, options.salvage ? undefined : "unsupported"))
        throw refusal as Error;
      const { file, field, offset, reason } = refusal;
      const message = `${variableName(variable[0])} is left out (${variable.length} in all): ${reason}`;
      options.onWarning?.({ code: "unsupported-fields", message, file, field, offset });
      continue;
    }
    for (const list of await resolveDuplicates(variable, options)) {
      reportReleases(list, options);
      for (const box of arrange(list, options)) boxes.push(box);
    }
  }
  return build(boxes, options);
}

/** One field as a cube of its own, with scalar coordinates for its time and level. */
export function cubeFromField(field: Field): Cube {
  return build([{ fields: [field], runsBySteps: false }])[0];
}
