import { copyBlock, index, LazyArray, regionShape, regionSize, viewRegion } from "@grib/array";
import type { DenseArray, Operation, Reducer, Region } from "@grib/array";
import { containsRegion } from "@grib/array/internal";
import { haveTerms, several, severalTerms } from "../reducers/several";

/** One output of a shared pass. Its two inputs are the shared pass, and a pass for this output alone. */
interface Part {
  readonly output: number;
  /** The same object for every part of one reduction. */
  readonly family: object;
}

interface Held {
  readonly region: Region;
  readonly values: DenseArray;
  /** The values that have yet to be asked for. */
  left: number;
}

/** The most regions to hold, since they are searched one by one. */
const MOST_HELD = 4096;

/** Results that were made along with another and wait to be read, for as long as their cubes live. */
const waiting = new WeakMap<object, Held[]>();

function withOutputs({ start, stop }: Region, from: number, to: number): Region {
  return { start: [from, ...start], stop: [to, ...stop] };
}

/** Computes all results of a region at once, if a quarter of the memory can hold them until read. */
export const partOperation: Operation<Part> = {
  name: "analysis.part",
  cost: (_, [, alone]) => alone,
  async read({ inputs: [all, alone], parameters: { output, family } }, region, context) {
    const held = waiting.get(family) ?? [];
    waiting.set(family, held);
    const wanted = withOutputs(region, output, output + 1);
    let found = held.find((each) => containsRegion(each.region, wanted));
    if (!found) {
      const whole = withOutputs(region, 0, all.shape[0]);
      const count = held.reduce((sum, each) => sum + regionSize(each.region), regionSize(whole));
      if (8 * count > context.memory / 4 || held.length >= MOST_HELD)
        return context.read(alone, region);
      const values = await context.read(all, whole);
      found = held.find((each) => containsRegion(each.region, whole));
      if (!found) held.push((found = { region: whole, values, left: regionSize(whole) }));
    }
    if ((found.left -= regionSize(wanted)) <= 0) held.splice(held.indexOf(found), 1);
    const { start } = found.region;
    const within = (at: number, axis: number): number => at - start[axis];
    const part = viewRegion(found.values, {
      start: wanted.start.map(within),
      stop: wanted.stop.map(within),
    });
    return copyBlock(index(part, [0]), context.allocate("float64", regionShape(region)));
  },
};

/** The results of several reducers with one output each, which read their input once between them. */
export function inOnePass(
  parts: readonly Reducer[],
  run: (reducer: Reducer) => LazyArray,
): LazyArray[] {
  const kind = haveTerms(parts) ? severalTerms : several;
  const together = (parts: readonly Reducer[]) => {
    const reducer = { ...kind, parts, outputs: parts.length };
    return run(reducer);
  };
  const all = together(parts).plan;
  const family = {};
  return parts.map((part, output) => {
    // The pass for one output uses the same wrapper as the shared one, so both round identically.
    const alone = index(together([part]), [0]).plan;
    const parameters: Part = { output, family };
    return new LazyArray({ ...alone, operation: partOperation, parameters, inputs: [all, alone] });
  });
}
