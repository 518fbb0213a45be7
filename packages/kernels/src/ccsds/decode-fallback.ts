import { readCode } from "../linear/codes";
import { corrupt, identifierBits, SEGMENT_BLOCKS } from "./stream";
import type { CcsdsStream, ScaledStream } from "./stream";

class Input {
  position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  take(width: number): number {
    if ((this.position += width) > 8 * this.bytes.length) throw corrupt();
    return width === 0 ? 0 : readCode(this.bytes, this.position - width, width);
  }

  unary(): number {
    let zeros = 0;
    while (this.take(1) === 0) zeros++;
    return zeros;
  }
}

/** Appends one block's samples to those of its interval, or several blocks of zeros. */
function readBlock(input: Input, stream: CcsdsStream, samples: number[]): void {
  const { bits, blockSize, interval } = stream;
  const idBits = identifierBits(stream);
  const block = samples.length / blockSize;
  const end = samples.length + blockSize;
  const id = input.take(idBits);
  const pairs = id === 0 && input.take(1) === 1;
  if (stream.preprocessed && block === 0) samples.push(input.take(bits));

  if (pairs) {
    while (samples.length < end) {
      let second = input.unary();
      let sum = 0;
      while (second > sum) second -= ++sum;
      if (samples.length % 2 === 0) samples.push(sum - second);
      samples.push(second);
    }
  } else if (id === 0) {
    const code = input.unary();
    const toSegmentEnd = Math.min(interval - block, SEGMENT_BLOCKS - (block % SEGMENT_BLOCKS));
    const run = code < 4 ? code + 1 : code === 4 ? toSegmentEnd : code;
    if (block + run > interval) throw corrupt();
    while (samples.length < (block + run) * blockSize) samples.push(0);
  } else if (id === 2 ** idBits - 1) {
    while (samples.length < end) samples.push(input.take(bits));
  } else {
    const high = Array.from({ length: end - samples.length }, () => input.unary());
    for (const part of high) samples.push(part * 2 ** (id - 1) + input.take(id - 1));
  }
}

function undoPrediction(samples: number[], { bits, signed }: CcsdsStream): number[] {
  const largest = 2 ** bits - 1;
  const flip = (sample: number) => (signed ? (sample ^ (2 ** (bits - 1))) >>> 0 : sample);
  let value = flip(samples[0]);
  return samples.map((mapped, i) => {
    if (mapped > largest) throw corrupt();
    if (i === 0) return mapped;
    const headroom = Math.min(value, largest - value);
    if (mapped > 2 * headroom) value = headroom === value ? mapped : largest - mapped;
    else value += mapped % 2 === 0 ? mapped / 2 : -(mapped + 1) / 2;
    return flip(value);
  });
}

/** assembly/ccsds-decode.ts in plain TypeScript. */
export function plainDecode(
  bytes: Uint8Array,
  stream: ScaledStream,
  output: Float32Array | Float64Array,
): void {
  const input = new Input(bytes);
  const length = stream.blockSize * stream.interval;
  for (let done = 0; done < output.length; done += length) {
    const count = Math.min(length, output.length - done);
    const samples: number[] = [];
    while (samples.length < count) readBlock(input, stream, samples);
    if (stream.padded) input.position = 8 * Math.ceil(input.position / 8);
    samples.length = count;
    const codes = stream.preprocessed ? undoPrediction(samples, stream) : samples;
    for (let i = 0; i < count; i++) output[done + i] = stream.reference + stream.scale * codes[i];
  }
}
