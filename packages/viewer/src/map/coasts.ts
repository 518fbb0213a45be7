import { coastlines } from "@grib/plot/parts";
import type { GridPlane, Line } from "@grib/plot/parts";
import type { FrameRequest } from "../protocol";

/** A longer step between neighbours has crossed a cut in the map. */
const LONGEST_STEP_DEGREES = 25;
/** Views lower than this many degrees get the finer coastlines. */
const FINE_BELOW_DEGREES = 70;

/** Makes the function that gives the coasts in a view of a plane, in its pixels. */
export function coastTracer(plane: GridPlane): (view: FrameRequest) => Promise<Path2D> {
  const placed = new Map<string, Line[]>();
  return async ({ area, width, height }) => {
    const detail = plane.degrees * area.height < FINE_BELOW_DEGREES ? "50m" : "110m";
    const lines =
      placed.get(detail) ??
      (await coastlines(detail)).map((line) => line.map((place) => plane.forward(...place)));
    placed.set(detail, lines);

    const longest = (LONGEST_STEP_DEGREES / plane.degrees / area.height) * height;
    const path = new Path2D();
    for (const line of lines) {
      let [lastX, lastY, isDown] = [NaN, NaN, false];
      for (const [across, down] of line) {
        const x = ((across - area.x) / area.width) * width;
        const y = ((down - area.y) / area.height) * height;
        const isDrawn =
          Math.abs(x - lastX) + Math.abs(y - lastY) < longest &&
          Math.max(x, lastX) >= 0 &&
          Math.min(x, lastX) <= width &&
          Math.max(y, lastY) >= 0 &&
          Math.min(y, lastY) <= height;
        if (isDrawn && !isDown) path.moveTo(lastX, lastY);
        if (isDrawn) path.lineTo(x, y);
        [lastX, lastY, isDown] = [x, y, isDrawn];
      }
    }
    return path;
  };
}
