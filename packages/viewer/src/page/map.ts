import type { Area, Legend, Slice, Spot } from "../protocol";
import { areaOf, panned, WHOLE, zoomed } from "./camera";
import type { Camera } from "./camera";
import { coalesced, reasonOf } from "./client";
import type { Ask } from "./client";
import { fill, html } from "./dom";
import { listenToGestures } from "./gestures";
import { iconButton } from "./icons";
import { noticeBox } from "./notices";

/** A map that can be moved, and read under the pointer. */
export interface MapView {
  readonly element: HTMLElement;
  /** Draws the current field, and settles once it is on the screen. */
  draw(options?: { readonly refit: boolean }): Promise<void>;
  mark(spot: Spot | undefined): void;
  dispose(): void;
}

interface MapOptions {
  readonly ask: Ask;
  readonly aspect: number;
  readonly slice: () => Slice;
  readonly onLegend: (legend: Legend) => void;
  readonly onPick: (spot: Spot) => void;
}

const HELP =
  "Map. Arrow keys pan, plus and minus zoom, 0 shows it all, and Enter shows the series at the middle.";

/** Variables on maps of one shape are most likely on one grid, and keep their place. */
let remembered = { aspect: 0, camera: WHOLE };

/** Makes the map. While the worker draws, the last picture is moved to where it belongs. */
export function createMap({ ask, aspect, slice, onLegend, onPick }: MapOptions): MapView {
  const canvas = html("canvas", { tabindex: 0, role: "application", "aria-label": HELP });
  const marker = html("div", { class: "marker", hidden: true });
  const readout = html("output", { class: "readout" });
  const trouble = html("div", { class: "trouble" });
  let camera = remembered.aspect === aspect ? remembered.camera : WHOLE;
  let picture: { readonly image: ImageBitmap; readonly area: Area } | undefined;
  let [pointer, marked]: (Spot | undefined)[] = [];
  let mustRefit = false;

  const area = () => areaOf(camera, canvas.clientWidth / canvas.clientHeight / aspect);
  const onMap = ({ x, y }: Spot, seen = area()): Spot => ({
    x: seen.x + x * seen.width,
    y: seen.y + y * seen.height,
  });

  function compose(): void {
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
    const seen = area();
    const [across, down] = [canvas.width / seen.width, canvas.height / seen.height];
    if (picture) {
      const { x, y, width, height } = picture.area;
      const corner = [(x - seen.x) * across, (y - seen.y) * down] as const;
      canvas.getContext("2d")?.drawImage(picture.image, ...corner, width * across, height * down);
    }
    marker.hidden = !marked;
    marker.style.left = `${(100 * ((marked?.x ?? 0) - seen.x)) / seen.width}%`;
    marker.style.top = `${(100 * ((marked?.y ?? 0) - seen.y)) / seen.height}%`;
  }

  const read = coalesced(async () => {
    // A field that cannot be read is reported by the drawing.
    const reading =
      pointer && (await ask("read", { ...slice(), spot: onMap(pointer) }).catch(() => undefined));
    fill(readout, reading ? [html("strong", {}, reading.value), ` at ${reading.place}`] : []);
  });

  const draw = coalesced(async () => {
    compose();
    const { width, height } = canvas;
    if (width === 0 || height === 0) return;
    const view = { area: area(), width, height, pixelRatio: devicePixelRatio, refit: mustRefit };
    mustRefit = false;
    element.ariaBusy = "true";
    const frame = await ask("frame", { ...slice(), ...view }).catch(reasonOf);
    element.ariaBusy = "false";
    picture?.image.close();
    // An earlier field must not stand in for one that failed.
    picture = typeof frame === "string" ? undefined : { image: frame.image, area: view.area };
    fill(trouble, [typeof frame === "string" && noticeBox({ severity: "error", text: frame })]);
    if (typeof frame !== "string") onLegend(frame.legend);
    compose();
    if (element.isConnected) void read();
  });

  function move(to: Camera): void {
    camera = to;
    remembered = { aspect, camera };
    compose();
    void draw();
  }

  listenToGestures(canvas, {
    pan: ({ x, y }) => move(panned(camera, { x: x * area().width, y: y * area().height })),
    zoom: (factor, at) => move(zoomed(camera, factor, at && onMap(at))),
    reset: () => move(WHOLE),
    pick: (at) => onPick(onMap(at)),
    point(at) {
      pointer = at;
      void read();
    },
  });
  const buttons = html(
    "div",
    { class: "zoom" },
    iconButton("plus", "Zoom in", () => move(zoomed(camera, 2))),
    iconButton("minus", "Zoom out", () => move(zoomed(camera, 0.5))),
    iconButton("whole", "Show the whole map", () => move(WHOLE)),
  );
  const sight = html("div", { class: "sight" });
  const element = html("div", { class: "map" }, canvas, sight, marker, readout, buttons, trouble);
  const observer = new ResizeObserver(() => {
    // The map has moved from under a resting mouse.
    if (!canvas.matches(":focus-visible")) pointer = undefined;
    move(camera);
  });
  observer.observe(canvas);

  return {
    element,
    draw(options) {
      mustRefit ||= options?.refit ?? false;
      return draw();
    },
    mark(spot) {
      marked = spot;
      compose();
    },
    dispose() {
      observer.disconnect();
      pointer = undefined;
    },
  };
}
