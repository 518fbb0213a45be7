import { bytesPerElement, contiguous, execute, wholeRegion } from "@grib/array";
import type { Region, Task } from "@grib/array";
import { bandRegions, withRange } from "@grib/array/internal";
import type { Dataset } from "@grib/cf-encoding";
import type { ByteSink, WriteOptions } from "@grib/model";
import { bytesOf, swapBytes } from "../byte-order";
import { type ClassicFile, layOut, type Placed, type Version } from "./layout";
import { padded, recordLength } from "./types";

/** A task, and where its values go: in `runs` equal runs, `stride` bytes apart, from `offset` on. */
interface Piece extends Task {
  readonly offset: number;
  readonly runs: number;
  readonly stride: number;
}

/** A stretch of the file that is put together in memory and written at once. */
interface Stretch {
  readonly length: number;
  readonly pieces: readonly Piece[];
}

const USUAL_STRETCH = 2 ** 20;
const LONGEST_STRETCH = 2 ** 25;

/** The bytes to take at once so that a variable's own chunks are each computed once. */
function stretchFor({ variable: { data } }: Placed, longest: number): number {
  let span = bytesPerElement(data.dtype);
  let inner = span;
  for (let axis = data.shape.length - 1; axis >= 0; inner *= data.shape[axis--]) {
    const chunk = data.chunks[axis].reduce((a, b) => Math.max(a, b), 1);
    if (chunk > 1) span = chunk * inner;
  }
  return Math.min(Math.max(span, USUAL_STRETCH), longest);
}

/** A region of one variable in consecutive stretches, and then its padding. */
function* bands(placed: Placed, region: Region, options: { longest: number; pad: boolean }) {
  const { plan } = placed.variable.data;
  const width = bytesPerElement(plan.dtype);
  for (const band of bandRegions(
    plan.chunks,
    region,
    stretchFor(placed, options.longest) / width,
  )) {
    const length = band.stop.reduce((bytes, at, axis) => bytes * (at - band.start[axis]), width);
    yield { length, pieces: [{ plan, region: band, offset: 0, runs: 1, stride: 0 }] };
  }
  const padding = padded(placed.length) - placed.length;
  if (options.pad && padding > 0) yield { length: padding, pieces: [] };
}

function* stretchesOf(
  { fixed, inRecords, records }: ClassicFile,
  longest: number,
): Generator<Stretch> {
  const whole = ({ variable }: Placed): Region => wholeRegion(variable.data.shape);
  for (const placed of fixed) yield* bands(placed, whole(placed), { longest, pad: true });
  if (inRecords.length === 0) return;

  const stride = recordLength(inRecords.map(({ length }) => length));
  const largest = inRecords.reduce((a, b) => (b.length > a.length ? b : a));
  const wanted = Math.floor(stretchFor(largest, longest) / largest.length);
  const together = Math.max(1, Math.min(wanted, Math.floor(longest / stride)));
  for (let first = 0; first < records; first += together) {
    const runs = Math.min(together, records - first);
    const part = (placed: Placed): Region => withRange(whole(placed), 0, first, first + runs);
    if (stride > longest) {
      const pad = inRecords.length > 1;
      for (const placed of inRecords) yield* bands(placed, part(placed), { longest, pad });
      continue;
    }
    let end = 0;
    const pieces = inRecords.map((placed) => {
      const offset = end;
      end += padded(placed.length);
      return { plan: placed.variable.data.plan, region: part(placed), offset, runs, stride };
    });
    yield { length: runs * stride, pieces };
  }
}

/** Streams a dataset to a sink as a classic, 64-bit offset or CDF-5 file. */
export async function writeClassic(
  dataset: Dataset,
  sink: ByteSink,
  options: WriteOptions & { readonly version: Version },
): Promise<void> {
  const layout = layOut(dataset, options.version);
  const longest = Math.max(8, Math.min(LONGEST_STRETCH, (options.memory ?? Infinity) / 8));
  const stretches = [...stretchesOf(layout, longest)];
  const buffer = new Uint8Array(stretches.reduce((most, { length }) => Math.max(most, length), 0));
  const tasks = stretches.flatMap(({ pieces }) =>
    pieces.map(({ plan, region }) => ({ plan, region })),
  );
  await sink.write(layout.header);

  let next = 0;
  let done = 0;
  /** Writes the stretches that lack nothing. Padding must be zero, and the buffer is reused. */
  async function flush(): Promise<void> {
    while (next < stretches.length && done === stretches[next].pieces.length) {
      await sink.write(buffer.subarray(0, stretches[next++].length));
      done = 0;
      if (stretches[next]?.pieces.length !== 1) buffer.fill(0, 0, stretches[next]?.length);
    }
  }
  await flush();
  for await (const block of execute(tasks, options)) {
    const { offset, runs, stride } = stretches[next].pieces[done++];
    const { data, dtype } = contiguous(block);
    const bytes = Array.isArray(data) ? new Uint8Array() : bytesOf(data);
    const length = bytes.length / runs;
    for (let run = 0; run < runs; run++) {
      const values = bytes.subarray(run * length, (run + 1) * length);
      swapBytes(values, buffer.subarray(offset + run * stride), bytesPerElement(dtype));
    }
    await flush();
  }
}
