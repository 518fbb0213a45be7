// Moving windows in a time that does not depend on their length (van Herk, 1992). Windows that hold
// a common pivot share two sweeps from it, one back and one on, and each merges what the sweeps have
// gathered when they reach its ends. Nothing is subtracted, so no error builds up along the axis.
import type { Plan } from "../plan/plan";
import { regionSize } from "../plan/region";
import { Accumulator, type Statistic } from "./accumulator";
import { borrowBlock, spansFor, type BlockSource } from "./blocks";
import { prepareGroup } from "./groups";
import type { Group } from "./reducer";
import type { Reduction } from "./reduction";
import { termsOf } from "./terms";

/** Groups overlap if a position is in more than this many of them, on average. */
const OVERLAP = 2;
/** For shorter windows or fewer points, sweeping costs more than the additions that it saves. */
const SHORTEST_SWEPT = 6;
const FEWEST_SWEPT = 2 ** 11;

/** How the groups of a reduction overlap. */
export interface Overlap {
  /** For windows that can be swept: where each one's samples are cut in two. */
  readonly pivots?: Float64Array;
}

function isWindow({ indices, weights }: Group): boolean {
  for (let at = 0; at < indices.length; at++) {
    if (indices[at] !== indices[0] + at || (weights && weights[at] !== 1)) return false;
  }
  return true;
}

/** Each window takes the pivot of the one before if it holds that, or else its own end. */
function pivotsOf(groups: readonly Group[]): Float64Array {
  let pivot = -1;
  return Float64Array.from(groups, ({ indices }) => {
    if (indices.length === 0) return NaN;
    const stop = indices[0] + indices.length;
    return indices[0] < pivot && pivot <= stop ? pivot : (pivot = stop);
  });
}

function findOverlap({ inputs: [input], parameters }: Plan<Reduction>): Overlap | undefined {
  const { axis, groups, reducer, pointWeights } = parameters;
  const length = input.shape[axis];
  const samples = groups.reduce((sum, { indices }) => sum + indices.length, 0);
  if (samples <= OVERLAP * length) return undefined;
  const points = input.shape.reduce((a, b) => a * b) / length;
  const pays =
    samples >= SHORTEST_SWEPT * length && (points * samples) / groups.length >= FEWEST_SWEPT;
  const isSwept =
    pays && termsOf(reducer) && reducer.merge && !pointWeights && groups.every(isWindow);
  return isSwept ? { pivots: pivotsOf(groups) } : {};
}

const known = new WeakMap<Reduction, Overlap | undefined>();

/** Undefined if the groups hardly overlap. It looks at all of them, so every region is summed alike. */
export function overlapOf(plan: Plan<Reduction>): Overlap | undefined {
  if (!known.has(plan.parameters)) known.set(plan.parameters, findOverlap(plan));
  return known.get(plan.parameters);
}

type SweepSource = BlockSource & { readonly statistic: Statistic; readonly steps: number };

/** Goes from a pivot in one direction, and gives each window the samples up to its end there. */
async function sweep(
  windows: readonly Accumulator[],
  { pivot, isBack, state }: { pivot: number; isBack: boolean; state: Float64Array },
  source: SweepSource,
): Promise<void> {
  const reachOf = ({ state: { group } }: Accumulator): number =>
    isBack ? pivot - group.indices[0] : group.indices[0] + group.indices.length - pivot;
  const waiting = windows
    .filter((each) => reachOf(each) > 0)
    .sort((a, b) => reachOf(b) - reachOf(a));
  if (waiting.length === 0) return;
  const length = reachOf(waiting[0]);
  const low = isBack ? pivot - length : pivot;
  const group = prepareGroup({ indices: new Float64Array(length).map((_, at) => low + at) });
  const running = new Accumulator(source.statistic, group, regionSize(source.tile), state.fill(0));
  running.start();
  const spans = spansFor(group.indices, source.inputs[0].chunks[source.axis], source.steps);
  let taken = 0;
  for (const [start, stop] of isBack ? spans.reverse() : spans) {
    await borrowBlock(source, [start, stop], (block) => {
      for (let step = start; step < stop; step++) {
        const sample = isBack ? length - 1 - taken : taken;
        running.addSamples(block, sample, sample + 1);
        taken++;
        while (waiting.length > 0 && reachOf(waiting[waiting.length - 1]) === taken) {
          waiting.pop()?.merge(running.state, running.tally.results, taken);
        }
      }
    });
  }
}

/** Feeds windows, each with its pivot, all their samples over one tile. */
export async function sweepWindows(
  windows: readonly Accumulator[],
  pivots: Float64Array,
  source: SweepSource,
): Promise<void> {
  const state = new Float64Array(windows[0].state.values.length);
  for (let from = 0, to = 1; from < windows.length; from = to++) {
    const pivot = pivots[from];
    while (pivots[to] === pivot) to++;
    await sweep(windows.slice(from, to), { pivot, isBack: true, state }, source);
    await sweep(windows.slice(from, to), { pivot, isBack: false, state }, source);
  }
}
