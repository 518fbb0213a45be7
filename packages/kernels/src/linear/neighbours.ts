import type { WeightedRun } from "./batches";
import { packedLength } from "./codes";

/** Past this length, a read of its own for each run costs little beside its bytes. */
const LONGEST_RUN = 2 ** 14;
/** Room for a message's headers between one run and the next. */
const WIDEST_GAP = 2 ** 10;

/** Reads short runs that follow one another in a source with one call, in place of one each. */
export class NeighbourReader {
  private scratch = new Uint8Array(0);

  /** The same runs from memory, until the next call; or as they are, if they lie apart. */
  async gather(runs: readonly WeightedRun[], points: number): Promise<readonly WeightedRun[]> {
    const [{ source, offset: start }] = runs;
    let end = start;
    for (const run of runs) {
      const length = packedLength(run.bitOffset, run.bits, points);
      const follows = run.source === source && run.offset >= end && run.offset - end <= WIDEST_GAP;
      if (!follows || length > LONGEST_RUN) return runs;
      end = run.offset + length;
    }
    if (this.scratch.length < end - start) this.scratch = new Uint8Array(end - start + WIDEST_GAP);
    const bytes = this.scratch.subarray(0, end - start);
    await source.readInto(bytes, start);
    const inMemory: WeightedRun["source"] = {
      readInto: (target, at) => target.set(bytes.subarray(at - start, at - start + target.length)),
    };
    // Spreading is several times slower.
    return runs.map(({ offset, bitOffset, bits, reference, scale, weight }) => {
      return { source: inMemory, offset, bitOffset, bits, reference, scale, weight };
    });
  }
}
