import lbfcText from "./generated/lbfc";
import stashText from "./generated/stash";
import { allRows, readRows } from "./storage/rows";

/** What a Unified Model code stands for. */
export interface UmQuantity {
  readonly standardName?: string;
  /** The standard name on a rotated grid, where that differs: `x_wind` for `eastward_wind`. */
  readonly rotatedName?: string;
  readonly longName?: string;
  readonly units?: string;
  /** The height in metres that the code implies: 1.5 for screen temperature. */
  readonly height?: number;
  /** The part of each cell that the values are for, as a CF area type. */
  readonly where?: string;
  /** The first and last model versions with this meaning, where limited: 405 is version 4.5. */
  readonly firstVersion?: number;
  readonly lastVersion?: number;
}

const stash = /* @__PURE__ */ readRows<UmQuantity>(stashText);
const lbfc = /* @__PURE__ */ readRows<UmQuantity>(lbfcText);

/** The meaning of a STASH code such as `m01s03i236`, in a model version or else the latest. */
export function stashQuantity(code: string, version?: number): UmQuantity | undefined {
  const rows = stash.get(code);
  if (version === undefined) return rows.at(0);
  return rows.find(
    ({ firstVersion = 0, lastVersion = Infinity }) =>
      firstVersion <= version && version <= lastVersion,
  );
}

/** The meaning of a PP field code. */
export function lbfcQuantity(code: number): UmQuantity | undefined {
  return lbfc.get(code).at(0);
}

function isNamed({ standardName, rotatedName, longName }: UmQuantity, name: string): boolean {
  return standardName === name || rotatedName === name || (!standardName && longName === name);
}

/**
 * The STASH codes whose latest meaning has this name, in ascending order. With a height, the codes
 * that imply it if there are any; otherwise those that imply none.
 */
export function stashCodes(name: string, { height }: { height?: number } = {}): string[] {
  const named = [...stash.keys()].filter((code) => isNamed(stash.get(code)[0], name));
  const at = (level?: number) => named.filter((code) => stash.get(code)[0].height === level);
  return at(height).length > 0 ? at(height) : at(undefined);
}

/** The lowest PP field code with this name. */
export function lbfcCode(name: string): number | undefined {
  const found = allRows(lbfc).find(([, quantity]) => isNamed(quantity, name));
  return found && Number(found[0]);
}
