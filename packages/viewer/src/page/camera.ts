import type { Area, Spot } from "../protocol";

/** The spot in the middle of the window, and how far in from the whole map. */
export interface Camera extends Spot {
  readonly zoom: number;
}

/** The whole map. */
export const WHOLE: Camera = { x: 0.5, y: 0.5, zoom: 1 };

const MOST_ZOOM = 512;

const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));

/** What a camera sees. `stretch` is the window's aspect over the map's. */
export function areaOf({ x, y, zoom }: Camera, stretch: number): Area {
  const [width, height] = [Math.max(1, stretch) / zoom, Math.max(1, 1 / stretch) / zoom];
  return { x: x - width / 2, y: y - height / 2, width, height };
}

/** Moves a camera by fractions of the map. Its middle stays on the map. */
export function panned({ x, y, zoom }: Camera, by: Spot): Camera {
  return { x: clamp(x + by.x, 0, 1), y: clamp(y + by.y, 0, 1), zoom };
}

/** Zooms so that `fixed` stays where it is in the window. */
export function zoomed(camera: Camera, factor: number, fixed: Spot = camera): Camera {
  const zoom = clamp(camera.zoom * factor, 1, MOST_ZOOM);
  if (zoom === 1 && factor < 1) return WHOLE;
  const share = 1 - camera.zoom / zoom;
  const by = { x: (fixed.x - camera.x) * share, y: (fixed.y - camera.y) * share };
  return panned({ ...camera, zoom }, by);
}
