import type { Field, FieldAxis } from "./field";

/** Where each axis's coordinates start in a field's `scalars`. */
export function scalarOffsets(axes: readonly FieldAxis[]): number[][] {
  let offset = 0;
  return axes.map((axis) =>
    axis.coordinates.map((coordinate) => {
      const start = offset;
      offset += coordinate.bounded ? 3 : 1;
      return start;
    }),
  );
}

/** Fields numbered by one of their properties, with equal numbers for equal values. */
export interface Ranking {
  /** For each field, the place of its value in ascending order. */
  readonly ranks: Int32Array;
  /** For each distinct value in ascending order, a field that has it. */
  readonly examples: readonly Field[];
}

/** A comparison of two fields, as `sort` wants it. */
export type FieldOrder = (a: Field, b: Field) => number;

/** Orders numbers or text, with NaN equal to itself and last. */
export function compareValues(a: number | string, b: number | string): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** The ranking of fields that are in order already, in one pass; nothing for any others. */
function rankInOrder(fields: readonly Field[], order: FieldOrder): Ranking | undefined {
  const ranks = new Int32Array(fields.length);
  let last = 0;
  for (let i = 1; i < fields.length; i++) {
    const step = order(fields[i - 1], fields[i]);
    if (step > 0) return undefined;
    ranks[i] = step < 0 ? ++last : last;
  }
  if (last >= fields.length - 1) return { ranks, examples: fields };
  return { ranks, examples: fields.filter((_, i) => i === 0 || ranks[i] !== ranks[i - 1]) };
}

/** Ranks fields. Files are nearly always in order, which needs no sorting. */
export function rank(fields: readonly Field[], order: FieldOrder): Ranking {
  const known = rankInOrder(fields, order);
  if (known) return known;
  const sorted = fields.map((_, index) => index).sort((a, b) => order(fields[a], fields[b]));
  const ranks = new Int32Array(fields.length);
  const examples: Field[] = [];
  for (const index of sorted) {
    const field = fields[index];
    const last = examples.length - 1;
    if (last < 0 || order(examples[last], field) !== 0) examples.push(field);
    ranks[index] = examples.length - 1;
  }
  return { ranks, examples };
}

/** For each of a description's axes, the order of fields along it. */
export function axisOrders(axes: readonly FieldAxis[]): FieldOrder[] {
  return scalarOffsets(axes).map(([start], axis) => {
    const stop = start + (axes[axis].coordinates[0].bounded ? 3 : 1);
    return (a, b) => {
      for (let i = start; i < stop && a.scalars !== b.scalars; i++) {
        const order = compareValues(a.scalars[i], b.scalars[i]);
        if (order !== 0) return order;
      }
      return 0;
    };
  });
}

/** By the run that a field belongs to. */
export const byReferenceTime: FieldOrder = (a, b) =>
  compareValues(a.referenceTime, b.referenceTime);

/** By valid time, then by interval, then by run. */
export const byTime: FieldOrder = (a, b) =>
  compareValues(a.time, b.time) ||
  compareValues(a.end, b.end) ||
  compareValues(a.start, b.start) ||
  byReferenceTime(a, b);

/** By time since the start of the run. */
export const byStep: FieldOrder = (a, b) =>
  compareValues(a.end - a.referenceTime, b.end - b.referenceTime) ||
  compareValues(a.start - a.referenceTime, b.start - b.referenceTime);

/** The first order that tells two fields apart. */
export function inTurn(orders: readonly FieldOrder[]): FieldOrder {
  if (orders.length === 1) return orders[0];
  return (a, b) => {
    for (const order of orders) {
      const result = order(a, b);
      if (result !== 0) return result;
    }
    return 0;
  };
}

/** Items gathered by a key, in the order in which the keys first appear. */
export function groupBy<Item, Key>(
  items: readonly Item[],
  keyOf: (item: Item, index: number) => Key,
): (readonly Item[])[] {
  // One group is the usual case, and a long series is dear to copy.
  const first = items.length > 0 && keyOf(items[0], 0);
  if (items.length > 0 && items.every((item, index) => keyOf(item, index) === first))
    return [items];
  const groups = new Map<Key, Item[]>();
  items.forEach((item, index) => {
    const key = keyOf(item, index);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  });
  return [...groups.values()];
}
