import { without } from "./coded";
import type { Coded, Codes } from "./coded";

/** Whether a vector's components point along its grid, or east and north. */
export type Frame = "grid" | "earth";

/** The frame that a variable's codes imply. GRIB marks only the components that follow the grid. */
export function codedFrame({ codes = {} }: Coded): Frame | undefined {
  if (Number(codes.GRIB_uvRelativeToGrid) === 1) return "grid";
  return Object.keys(codes).some((key) => key.startsWith("GRIB_")) ? "earth" : undefined;
}

/** Whether the codes are from a message's own header, so that the lack of a mark can be trusted. */
export function statesFrame({ codes = {} }: Coded): boolean {
  return "GRIB_edition" in codes;
}

/** Codes or attributes, less the mark of a frame. */
export function withoutFrame<Value>(
  record: Readonly<Record<string, Value>>,
): Record<string, Value> {
  return without(record, /^GRIB_uvRelativeToGrid$/);
}

/**
 * The codes of a component that has been rotated into a frame. `isNamed` says that its standard name
 * states the frame, and `isTurned` that its grid's axes do not point east and north.
 */
export function codesInFrame(
  codes: Codes,
  frame: Frame,
  { isNamed, isTurned }: { readonly isNamed: boolean; readonly isTurned: () => boolean },
): Codes {
  const { um_stash_source: stash, ...rest } = withoutFrame(codes);
  // A STASH code means the grid's axes, so it would bring a second rotation on loading.
  const keepsStash = stash !== undefined && (frame === "grid" || !isTurned());
  return {
    ...rest,
    ...(keepsStash && { um_stash_source: stash }),
    ...((frame === "grid" || !isNamed) && { GRIB_uvRelativeToGrid: Number(frame === "grid") }),
  };
}

/** Whether a variable's centre stores spectral winds times the cosine of latitude, as ECMWF does. */
export function scalesSpectralWinds({ codes = {} }: Coded): boolean {
  return [98, "98", "ecmf"].includes(codes.GRIB_centre);
}
