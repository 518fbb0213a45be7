import type { CubeMetadata } from "@grib/model";
import { lbfcQuantity, stashQuantity } from "@grib/tables/um";
import type { UmQuantity } from "@grib/tables/um";
import { isUnset, stashOf } from "../framing/header";
import type { PpHeader } from "../framing/header";
import { decimal } from "../framing/words";
import { keeps } from "./processing";

/** The last four digits of LBSRCE in the Unified Model's output. Its version comes before them. */
export const FROM_UM = 1111;
/** The `source` attribute of such output. */
export const UM_SOURCE = "Data from Met Office Unified Model";

type Codes = Pick<PpHeader, "lbuser4" | "lbuser7" | "lbfc" | "lbsrce">;

function hasStash({ lbuser4, lbuser7 }: Codes): boolean {
  return lbuser7 > 0 && lbuser4 % 1000 > 0;
}

/** Such as 705 for version 7.5; 0 where the header does not say. */
function versionOf({ lbsrce }: Codes): number {
  return lbsrce % 10_000 === FROM_UM ? Math.floor(lbsrce / 10_000) : 0;
}

/** What a header's STASH code stands for, or its field code where it has no whole STASH code. */
export function quantityOf(codes: Codes): UmQuantity {
  if (!hasStash(codes)) return lbfcQuantity(codes.lbfc) ?? {};
  const stash = stashOf(codes);
  return stashQuantity(stash, versionOf(codes) || undefined) ?? stashQuantity(stash) ?? {};
}

/** The model's vectors follow its grid, so they have the grid's names: `x_wind`. */
export function standardNameOf({ rotatedName, standardName }: UmQuantity): string | undefined {
  return rotatedName ?? standardName;
}

/** What to say of a header that gives its values a scale or an offset, if it does. */
export function scalingWarning(header: PpHeader): string | undefined {
  const stated = [
    header.bmks !== 0 &&
      header.bmks !== 1 &&
      !isUnset(header.bmks, header) &&
      `BMKS ${decimal(header.bmks)}`,
    header.bdatum !== 0 && !isUnset(header.bdatum, header) && `BDATUM ${decimal(header.bdatum)}`,
  ].filter(Boolean);
  if (stated.length === 0) return undefined;
  return `${stashOf(header)} has ${stated.join(" and ")}, so it may not be in its code's units; its values are given as stored`;
}

/** A field's names, units, codes and source. */
export function identityOf(header: PpHeader, quantity: UmQuantity): CubeMetadata {
  const stash = header.lbuser4 > 0 || header.lbuser7 > 0 ? stashOf(header) : undefined;
  const name = standardNameOf(quantity);
  const kept = keeps(header.lbproc);
  const version = versionOf(header);
  return {
    ...(name && kept.name
      ? { standardName: name }
      : { longName: name ?? quantity.longName ?? stash }),
    units: (kept.units && quantity.units) || "unknown",
    codes: {
      ...(stash && { um_stash_source: stash }),
      ...(!hasStash(header) && header.lbfc > 0 && { um_lbfc: header.lbfc }),
    },
    attributes: {
      ...(header.lbsrce % 10_000 === FROM_UM && { source: UM_SOURCE }),
      ...(version > 0 && { um_version: `${Math.floor(version / 100)}.${version % 100}` }),
    },
  };
}
