import { fromHex, joinBytes, unrepresentable, writeLayout } from "@grib/codec-common/internal";
import type { HeaderKeys } from "@grib/codec-common";
import type { Layout, Level } from "@grib/codec-common/internal";
import { missingRanges } from "@grib/codec-common/internal/writing";
import { isGribError } from "@grib/errors";
import { allLayouts, commonLayouts, productHeader, TEMPLATE_START } from "../templates/product";
import type { ProductLayouts } from "../templates/product";

/** A template that can state a product. */
export interface Candidate {
  readonly template: number;
  readonly layout: Layout;
}

/** Templates that others have replaced. A field that came in one still leaves in it. */
const DEPRECATED = [30, 44, 47, 56, 83];

/** Values for the keys of a template that a cube says nothing of. */
export function defaultKeys(): HeaderKeys {
  return {
    typeOfGeneratingProcess: 255,
    backgroundProcess: null,
    generatingProcessIdentifier: null,
    hoursAfterDataCutoff: null,
    minutesAfterDataCutoff: null,
    ...missingRanges(),
  };
}

function fitting(
  layouts: ProductLayouts,
  given: HeaderKeys,
  needed: readonly string[],
): Candidate[] {
  return Object.entries(layouts).flatMap(([template, layout]) =>
    layout &&
    needed.every((name) => name in layout) &&
    Object.keys(layout).every((name) => name in given)
      ? [{ template: Number(template), layout }]
      : [],
  );
}

/** The templates that have all the needed keys and none that is not given, the best first. */
export async function candidatesFor(
  given: HeaderKeys,
  { needed, preferred }: { needed: readonly string[]; preferred?: number },
): Promise<Candidate[]> {
  const common = fitting(commonLayouts, given, needed);
  const isLarge =
    Math.max(Number(given.numberOfForecastsInEnsemble) || 0, Number(given.largestMember) || 0) >=
    255;
  if (common.length > 0 && !isLarge && (preferred === undefined || preferred in commonLayouts))
    return common;
  const cost = ({ template, layout }: Candidate) =>
    template === preferred
      ? 0
      : Object.keys(layout).length + (DEPRECATED.includes(template) ? 100 : 0);
  const all = fitting(await allLayouts(), given, needed).sort((a, b) => cost(a) - cost(b));
  if (all.length > 0) return all;
  const telling = needed.filter(
    (name) => !(name in (commonLayouts[8] ?? {})) || name === "timeRanges",
  );
  throw unrepresentable(
    `no product template has all of the keys ${telling.join(", ")}; save it as netCDF`,
  );
}

function listOf({ coefficients = [], verticalGrid }: Partial<Level>): Uint8Array {
  if (verticalGrid) return fromHex(verticalGrid);
  const view = new DataView(new ArrayBuffer(4 * coefficients.length));
  coefficients.forEach((value, i) => view.setFloat32(4 * i, value));
  return new Uint8Array(view.buffer);
}

/** A whole section 4, in the first template whose keys are wide enough for the values. */
export function productSection(
  [best, ...others]: readonly Candidate[],
  keys: HeaderKeys,
  level: Partial<Level>,
): Uint8Array {
  try {
    const [body, list] = [writeLayout(best.layout, keys), listOf(level)];
    const header = writeLayout(productHeader, {
      section4Length: TEMPLATE_START + body.length + list.length,
      numberOfSection: 4,
      NV: list.length / 4,
      productDefinitionTemplateNumber: best.template,
    });
    return joinBytes([header, body, list]);
  } catch (error) {
    if (others.length === 0 || !isGribError(error, "unrepresentable")) throw error;
    return productSection(others, keys, level);
  }
}
