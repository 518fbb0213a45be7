import type { Spot } from "../protocol";

/** What a person can do to a map. Places and distances are in fractions of its window. */
export interface Gestures {
  pan(by: Spot): void;
  zoom(factor: number, at?: Spot): void;
  reset(): void;
  point(at: Spot | undefined): void;
  pick(at: Spot): void;
}

const MIDDLE = { x: 0.5, y: 0.5 };
/** A press that travels fewer pixels than this is a click. */
const CLICK_SLACK = 5;

function listenToPointers(element: HTMLElement, gestures: Gestures): void {
  const pressed = new Map<number, PointerEvent>();
  let travelled = 0;
  const spotOf = ({ clientX, clientY }: MouseEvent): Spot => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return { x: (clientX - left) / width, y: (clientY - top) / height };
  };
  const apart = (a: MouseEvent, b: MouseEvent) =>
    Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    travelled = pressed.size === 0 ? 0 : Infinity;
    pressed.set(event.pointerId, event);
  });
  element.addEventListener("pointermove", (event) => {
    const last = pressed.get(event.pointerId);
    if (!last) return gestures.point(spotOf(event));
    const other = [...pressed.values()].find((each) => each !== last);
    pressed.set(event.pointerId, event);
    travelled += apart(event, last);
    const [from, to] = [spotOf(last), spotOf(event)];
    if (other) gestures.zoom(apart(event, other) / (apart(last, other) || 1), spotOf(other));
    else if (travelled >= CLICK_SLACK) gestures.pan({ x: from.x - to.x, y: from.y - to.y });
  });
  element.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travelled < CLICK_SLACK) gestures.pick(spotOf(event));
  });
  element.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  element.addEventListener("pointerleave", () => gestures.point(undefined));
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    gestures.zoom(2 ** (-pixels / (event.ctrlKey ? 100 : 300)), spotOf(event));
  };
  element.addEventListener("wheel", onWheel, { passive: false });
}

/** The keyboard's pointer is the middle of the window. */
function listenToKeys(element: HTMLElement, gestures: Gestures): void {
  element.addEventListener("keydown", (event) => {
    const step = event.shiftKey ? 0.005 : 0.05;
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => gestures.pan({ x: -step, y: 0 }),
      ArrowRight: () => gestures.pan({ x: step, y: 0 }),
      ArrowUp: () => gestures.pan({ x: 0, y: -step }),
      ArrowDown: () => gestures.pan({ x: 0, y: step }),
      "+": () => gestures.zoom(2),
      "=": () => gestures.zoom(2),
      "-": () => gestures.zoom(0.5),
      "0": () => gestures.reset(),
      Enter: () => gestures.pick(MIDDLE),
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
    gestures.point(MIDDLE);
  });
  element.addEventListener("focus", () => {
    if (element.matches(":focus-visible")) gestures.point(MIDDLE);
  });
  element.addEventListener("blur", () => gestures.point(undefined));
}

/** Turns a mouse, fingers and keys on an element into gestures. */
export function listenToGestures(element: HTMLElement, gestures: Gestures): void {
  listenToPointers(element, gestures);
  listenToKeys(element, gestures);
}
