import { fillBlocks, identifierBits, SEGMENT_BLOCKS, WRITTEN } from "./stream";

const { blockSize: BLOCK, interval: INTERVAL } = WRITTEN;

class Output {
  readonly bytes: number[] = [];
  private free = 0;

  put(value: number, width: number): void {
    for (let bit = width - 1; bit >= 0; bit--) {
      if (this.free === 0) this.bytes.push(0);
      this.free = (this.free + 7) % 8;
      if (bit < 32) this.bytes[this.bytes.length - 1] |= ((value >>> bit) & 1) << this.free;
    }
  }

  unary(zeros: number): void {
    this.put(1, zeros + 1);
  }
}

const sum = (numbers: readonly number[]) => numbers.reduce((a, b) => a + b, 0);

/** Each sample's difference from the one before, mapped to a number of the same width. */
function predict(samples: Uint32Array, largest: number): number[] {
  return Array.from(samples, (value, i) => {
    const before = samples[Math.max(0, i - 1)];
    const distance = Math.abs(value - before);
    const headroom = Math.min(before, largest - before);
    return distance > headroom ? headroom + distance : 2 * distance - (value < before ? 1 : 0);
  });
}

function writeBlock(output: Output, block: number[], bits: number, reference?: number): void {
  const idBits = identifierBits({ bits });
  const uncompressed = 2 ** idBits - 1;
  const samples = reference === undefined ? block : block.slice(1);
  const pairs = block
    .map((second, i) => (i % 2 ? ((block[i - 1] + second) * (block[i - 1] + second + 1)) / 2 : 0))
    .flatMap((triangle, i) => (i % 2 ? [triangle + block[i]] : []));
  const guess = Math.min(31 - Math.clz32(sum(block) / BLOCK), uncompressed - 2);
  let id = uncompressed;
  let least = samples.length * bits;
  for (let k = Math.max(0, guess - 1); k <= Math.min(guess + 1, uncompressed - 2); k++) {
    const cost = sum(samples.map((sample) => (sample >>> k) + k + 1));
    if (cost < least) [least, id] = [cost, k + 1];
  }
  if (sum(block) < BLOCK && 1 + pairs.length + sum(pairs) < least) id = 0;

  output.put(id, idBits);
  if (id === 0) output.put(1, 1);
  if (reference !== undefined) output.put(reference, bits);
  if (id === 0) {
    for (const pair of pairs) output.unary(pair);
    return;
  }
  if (id !== uncompressed) for (const sample of samples) output.unary(sample >>> (id - 1));
  for (const sample of samples) output.put(sample, id === uncompressed ? bits : id - 1);
}

/** assembly/ccsds-encode.ts in plain TypeScript. */
export function plainEncode(codes: Uint32Array, bits: number): Uint8Array {
  const output = new Output();
  const samples = new Uint32Array(BLOCK * INTERVAL);
  for (let done = 0; done < codes.length; done += samples.length) {
    const part = codes.subarray(done, done + samples.length);
    samples.set(part);
    const blocks = fillBlocks(samples, part.length);
    const mapped = predict(samples.subarray(0, blocks * BLOCK), 2 ** bits - 1);
    const blockAt = (block: number) => mapped.slice(block * BLOCK, (block + 1) * BLOCK);
    for (let block = 0; block < blocks; block++) {
      const toSegmentEnd = SEGMENT_BLOCKS - (block % SEGMENT_BLOCKS);
      let run = 0;
      while (run < Math.min(toSegmentEnd, blocks - block) && sum(blockAt(block + run)) === 0) run++;
      if (run === 0) {
        writeBlock(output, blockAt(block), bits, block === 0 ? part[0] : undefined);
        continue;
      }
      output.put(0, identifierBits({ bits }) + 1);
      if (block === 0) output.put(part[0], bits);
      output.unary(run < 5 ? run - 1 : run === toSegmentEnd ? 4 : run);
      block += run - 1;
    }
  }
  return Uint8Array.from(output.bytes);
}
