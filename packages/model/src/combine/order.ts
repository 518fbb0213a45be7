import type { Coordinate } from "../coordinates/coordinate";
import { classify, numbersOf } from "./comparable";
import type { Key } from "./keys";

/** One position along the key, in one of the cubes to be joined. */
export interface Slot {
  /** The cube's place in the list. */
  readonly cube: number;
  readonly at: number;
  readonly point: number;
  readonly start: number;
  readonly end: number;
}

function labelSlots(coordinates: readonly Coordinate[]): Slot[][] {
  const byLabel = new Map<string, Slot[]>();
  const lists = coordinates.map(({ labels }, cube) => ({ labels, cube }));
  lists.sort((a, b) => Number(a.labels[0] > b.labels[0]) - Number(a.labels[0] < b.labels[0]));
  for (const { labels, cube } of lists) {
    labels.forEach((label, at) => {
      const rivals = byLabel.get(label) ?? [];
      byLabel.set(label, rivals);
      rivals.push({ cube, at, point: NaN, start: NaN, end: NaN });
    });
  }
  return [...byLabel.values()].map((rivals) => rivals.sort((a, b) => a.cube - b.cube));
}

/** Whether one cube's interval lies in another's, as a day does in a month. Running totals may. */
function areNested(slots: readonly Slot[], noise: number, isTime: boolean): boolean {
  let outer: Slot | undefined;
  for (const slot of slots.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (!outer || slot.end > outer.end + noise) outer = slot;
    else if (isTime && slot.cube !== outer.cube && slot.end > slot.start) {
      const sameStart = slot.start - outer.start <= noise;
      const isRunning = sameStart && slot.point === slot.end && outer.point === outer.end;
      if (!isRunning && !(sameStart && outer.end - slot.end <= noise)) return true;
    }
  }
  return false;
}

function areInterleaved(slots: readonly Slot[]): boolean {
  const cubes = slots.filter((slot, i) => slot.cube !== slots[i - 1]?.cube).map(({ cube }) => cube);
  return new Set(cubes).size < cubes.length;
}

/**
 * The cells of the joined axis in order, each as the slots that claim it, in input order.
 * `undefined` if the cells cannot share an axis.
 */
export function orderSlots(coordinates: readonly Coordinate[], key: Key): Slot[][] | undefined {
  if (coordinates[0].isText) return labelSlots(coordinates);
  const slots: Slot[] = [];
  let noise = 0;
  coordinates.forEach((coordinate, cube) => {
    const { points, bounds, noise: own } = numbersOf(coordinate);
    const paired = bounds?.length === points.length * 2 ? bounds : undefined;
    noise = Math.max(noise, own);
    points.forEach((point, at) => {
      const [a, b] = paired ? [paired[2 * at], paired[2 * at + 1]] : [point, point];
      slots.push({ cube, at, point, start: Math.min(a, b), end: Math.max(a, b) });
    });
  });
  if (slots.some(({ point }) => Number.isNaN(point))) return undefined;
  const isTime = key.role === "time";
  const { climatological } = coordinates[0];
  if (coordinates[0].bounds && areNested(slots, noise, isTime && !climatological)) return undefined;

  // One interval may be labelled by its end in one file and its middle in another.
  const near = (a: number, b: number): boolean => Math.abs(a - b) <= noise;
  const cells: Slot[][] = [];
  for (const slot of slots.sort((a, b) => a.start - b.start || a.end - b.end)) {
    const rivals = cells.at(-1);
    if (rivals && near(rivals[0].start, slot.start) && near(rivals[0].end, slot.end))
      rivals.push(slot);
    else cells.push([slot]);
  }
  for (const rivals of cells) rivals.sort((a, b) => a.cube - b.cube);
  cells.sort(([a], [b]) => a.point - b.point);
  if (cells.some(([slot], i) => i > 0 && near(slot.point, cells[i - 1][0].point))) return undefined;
  // Two grids that overlap are two grids: their union would be neither.
  if (key.role === "x" || key.role === "y") {
    if (cells.length < slots.length || (!key.isTiled && areInterleaved(cells.flat())))
      return undefined;
  }
  const descends =
    coordinates.find(({ size, direction }) => size > 1 && direction !== 0)?.direction === -1;
  return descends ? cells.reverse() : cells;
}

/** Whether each coordinate is an unbroken run of the cells that they have among them. */
export function areTiles(coordinates: readonly Coordinate[], key: Key): boolean {
  if (coordinates.some(({ isLazy }) => isLazy)) return false;
  if (coordinates.every(({ grid, mesh }) => grid ?? mesh)) return true;
  const kinds = [
    ...new Map([...classify(coordinates)].map(([each, kind]) => [kind, each])).values(),
  ];
  const cells = orderSlots(kinds, { ...key, role: "other" });
  const latest = new Map<number, number>();
  const continues = ({ cube }: Slot, at: number): boolean => {
    const before = latest.get(cube) ?? at - 1;
    latest.set(cube, at);
    return before === at - 1;
  };
  return cells?.every((slots, at) => slots.every((slot) => continues(slot, at))) ?? false;
}

/** A rough class of the length of a coordinate's intervals: months of any length share one. */
export function lengthClass(coordinate: Coordinate): number {
  const bounds = coordinate.isText ? undefined : numbersOf(coordinate).bounds;
  return bounds ? Math.round(Math.log(Math.abs(bounds[1] - bounds[0]) / 2_592_000) * 4) : 0;
}
