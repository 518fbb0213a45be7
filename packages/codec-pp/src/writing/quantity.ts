import { lbfcCode, stashCodes } from "@grib/tables/um";
import type { UmQuantity } from "@grib/tables/um";
import { areConvertible, isValidUnit } from "@grib/units";
import { stashOf } from "../framing/header";
import type { PpHeader } from "../framing/header";
import { keeps } from "../meaning/processing";
import { FROM_UM, quantityOf, standardNameOf, UM_SOURCE } from "../meaning/quantity";
import { unrepresentable } from "./view";
import type { CubeView } from "./view";

type Codes = Pick<PpHeader, "lbuser4" | "lbuser7" | "lbfc" | "lbsrce">;

/** The words that say what a cube holds. */
export interface StoredQuantity extends UmQuantity {
  readonly words: Codes;
  /** For a summary. */
  readonly code: string;
}

/** What decides between the codes of one name. */
export interface QuantityContext {
  readonly lbproc: number;
  readonly isRotated: boolean;
  readonly onPressure: boolean;
  /** In metres, where all fields have the same. */
  readonly height?: number;
  readonly hints: Partial<PpHeader>;
}

function sourceCode({ cube }: CubeView): number {
  const { source, um_version: version } = { ...cube.globalAttributes, ...cube.attributes };
  const [major, minor = 0] = /^(\d{1,2})\.(\d{1,2})$/
    .exec(String(version))
    ?.slice(1)
    .map(Number) ?? [0];
  return major > 0 || source === UM_SOURCE ? (100 * major + minor) * 10_000 + FROM_UM : 0;
}

function stashWords(code: string): Pick<Codes, "lbuser4" | "lbuser7"> {
  const parts = /^m(\d\d)s(\d\d)i(\d{3})$/.exec(code)?.slice(1).map(Number);
  if (!parts) throw unrepresentable(`"${code}" is not a STASH code such as m01s03i236`);
  return { lbuser7: parts[0], lbuser4: 1000 * parts[1] + parts[2] };
}

/** The codes that carry a cube's name, likeliest first. */
function codesNamed(
  name: string,
  { height, onPressure }: QuantityContext,
): Omit<Codes, "lbsrce">[] {
  const stash = stashCodes(name, { height });
  // Most sections hold a value after one part of a time step. These hold the model's state.
  const state = onPressure ? /^m01s(15|16|30)i2/ : /^m01s(00i|16i0)/;
  const likely = stash.filter((code) => state.test(code));
  const lbfc = lbfcCode(name) ?? 0;
  return [...[...likely, ...stash].map(stashWords), { lbuser4: 0, lbuser7: 0 }].map((words) => ({
    ...words,
    lbfc,
  }));
}

/** Chooses a cube's STASH and field codes: its own, or else those of its name. */
export function storeQuantity(view: CubeView, context: QuantityContext): StoredQuantity {
  const { cube, warn } = view;
  const lbsrce = sourceCode(view);
  const { um_stash_source: stash, um_lbfc: lbfc } = { ...cube.attributes, ...cube.codes };
  const stored = (codes: Omit<Codes, "lbsrce">): StoredQuantity => {
    const words = { ...codes, lbsrce };
    const code =
      words.lbuser4 > 0 ? stashOf(words) : words.lbfc > 0 ? `LBFC ${words.lbfc}` : "no code";
    return { ...quantityOf(words), words, code };
  };
  const hasUnits = ({ units }: UmQuantity) =>
    units !== undefined &&
    isValidUnit(units) &&
    isValidUnit(cube.units) &&
    areConvertible(cube.units, units);
  // On a plain grid, the wind along x is the eastward wind.
  const hasName = (quantity: UmQuantity) =>
    [
      standardNameOf(quantity) ?? quantity.longName,
      !context.isRotated && quantity.standardName,
    ].includes(cube.name);

  if (stash !== undefined || lbfc !== undefined) {
    const words = stashWords(String(stash ?? "m00s00i000"));
    const hinted = words.lbuser4 % 1000 > 0 && words.lbuser7 > 0 ? context.hints.lbfc : 0;
    const own = stored({ ...words, lbfc: Number(lbfc ?? hinted ?? 0) });
    if (![own.code, stash, "unknown"].includes(cube.name) && !hasName(own)) {
      warn(
        `its name: it is written as ${own.code}, ${standardNameOf(own) ?? own.longName ?? "which has none"}`,
      );
    }
    if (cube.units === "unknown" || cube.units === own.units) return { ...own, units: undefined };
    if (own.units === undefined || !keeps(context.lbproc).units) {
      warn(`its units, ${cube.units}`);
      return { ...own, units: undefined };
    }
    if (hasUnits(own)) return own;
    throw unrepresentable(`it is in ${cube.units}, but its code ${own.code} means ${own.units}`);
  }
  const found = codesNamed(cube.name, context)
    .map(stored)
    .find((each) => hasName(each) && hasUnits(each));
  if (found) return found;
  if (cube.name !== "unknown" || cube.units !== "unknown") {
    warn(
      `its name and units (${cube.units}), for which no STASH code is known; give one in codes.um_stash_source`,
    );
  }
  return stored({ lbuser4: 0, lbuser7: 0, lbfc: 0 });
}
