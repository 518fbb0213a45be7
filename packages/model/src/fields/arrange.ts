import type { WarningOptions } from "@grib/errors";
import { describePosition, describeTime, variableName } from "./describe";
import type { Field } from "./field";
import { axisOrders, byReferenceTime, byStep, byTime, groupBy, inTurn, rank } from "./positions";
import type { FieldOrder } from "./positions";

/** Fields that fill every place of a box, and so make one cube. */
export interface Box {
  readonly fields: readonly Field[];
  /** Whether valid times repeat, so that there is an axis of runs and one of steps. */
  readonly runsBySteps: boolean;
}

/**
 * Cuts fields, of which no two are in one place, into boxes without holes. The values of the first
 * axis that have the same fields on all other axes stay together, and so on: the last axis is the
 * least likely to be cut.
 */
function withoutHoles(
  fields: readonly Field[],
  orders: readonly FieldOrder[],
): (readonly Field[])[] {
  if (orders.length <= 1) return [fields];
  const [order, ...others] = orders;
  const here = rank(fields, order);
  if (here.examples.length === 1) return withoutHoles(fields, others);
  const elsewhere = rank(fields, inTurn(others)).ranks;
  const places = here.examples.map((): number[] => []);
  here.ranks.forEach((value, index) => places[value].push(elsewhere[index]));
  const kinds = new Map<string, number>();
  const kindOf = places.map((list) => {
    const signature = Int32Array.from(list).sort().join();
    return kinds.get(signature) ?? kinds.set(signature, kinds.size).size - 1;
  });
  return groupBy(fields, (_, index) => kindOf[here.ranks[index]]).flatMap((group) =>
    withoutHoles(group, others),
  );
}

function hasUniqueTimes(fields: readonly Field[]): boolean {
  const { examples } = rank(fields, byTime);
  if (examples.some((field, i) => i > 0 && field.time === examples[i - 1].time)) return false;
  return !fields[0].interval || new Set(examples.map(({ end }) => end)).size === examples.length;
}

/** Parts windows of one run that end together, such as 0-6 h and 3-6 h, into series of their own. */
function windowSeries(fields: readonly Field[]): (readonly Field[])[] {
  const clash = (some: readonly Field[]) =>
    groupBy(some, (field) => field.referenceTime).some((run) => !hasUniqueTimes(run));
  if (!fields[0].interval || !clash(fields)) return [fields];
  return groupBy(fields, (field) => field.start === field.referenceTime).flatMap((kind) =>
    clash(kind) ? groupBy(kind, (field) => field.end - field.start) : [kind],
  );
}

/** Leaves out totals over no time (step 0), where only they keep a series from having one axis. */
function withoutEmptyWindows(fields: readonly Field[], options: WarningOptions): readonly Field[] {
  const isTotal = fields[0].description.metadata.cellMethods?.at(-1)?.method === "sum";
  if (!isTotal || !fields[0].interval || hasUniqueTimes(fields)) return fields;
  const real = fields.filter((field) => field.end > field.start);
  if (real.length === 0 || !hasUniqueTimes(real)) return fields;
  options.onWarning?.({
    code: "empty-windows",
    severity: "note",
    message:
      `${variableName(fields[0])}: ${fields.length - real.length} totals over no time were left ` +
      "out, because totals over real intervals end at the same times",
  });
  return real;
}

/** Names the first few places that have no field. */
function listHoles(fields: readonly Field[], orders: readonly FieldOrder[]): string[] {
  const times = rank(fields, byTime);
  const places = rank(fields, inTurn(orders));
  const width = times.examples.length;
  const filled = new Set(fields.map((_, i) => places.ranks[i] * width + times.ranks[i]));
  const holes: string[] = [];
  for (let i = 0; i < places.examples.length * width && holes.length < 3; i++) {
    if (filled.has(i)) continue;
    const place = describePosition(places.examples[Math.floor(i / width)]);
    holes.push([...place, describeTime(times.examples[i % width])].join(", "));
  }
  return holes;
}

/** Arranges the fields of one variable, free of duplicates, into boxes. None is ever invented. */
export function arrange(all: readonly Field[], options: WarningOptions): Box[] {
  // Levels are cut first and times last, which keeps each time series whole.
  const orders = axisOrders(all[0].description.axes).reverse();
  return windowSeries(all).flatMap((series) => {
    const fields = withoutEmptyWindows(series, options);
    const boxes = withoutHoles(fields, [...orders, byTime]).flatMap((part): Box[] =>
      hasUniqueTimes(part)
        ? [{ fields: part, runsBySteps: false }]
        : withoutHoles(part, [byReferenceTime, byStep]).map((runs) => ({
            fields: runs,
            runsBySteps: !hasUniqueTimes(runs),
          })),
    );
    if (boxes.length > 1) {
      const holes = listHoles(fields, orders);
      const why =
        holes.length > 0
          ? `there is no field for ${holes.join("; ")}`
          : "its runs, members or levels do not all have the same fields";
      const message = `${variableName(fields[0])} makes ${boxes.length} cubes: ${why}`;
      options.onWarning?.({ code: "holes", message });
    }
    return boxes;
  });
}
