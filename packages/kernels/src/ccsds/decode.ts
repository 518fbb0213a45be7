import { GribError } from "@grib/errors";
import { binary } from "../generated/ccsds-decode";
import { loadReversed, type ReversingKernel } from "../reversed-input";
import { instanceMaker } from "../webassembly";
import { plainDecode } from "./decode-fallback";
import { corrupt, identifierBits, type CcsdsStream, type ScaledStream } from "./stream";

/** The functions of assembly/ccsds-decode.ts, which documents them. */
interface DecodeKernel extends ReversingKernel {
  start(...stream: number[]): void;
  readInterval(samples: number, count: number, hasReference: boolean, padded: boolean): number;
  undoPrediction(samples: number, count: number, sign: number): number;
  scaleSamples(...run: number[]): void;
}

const makeKernel = /* @__PURE__ */ instanceMaker<DecodeKernel>(binary);
let kernel: DecodeKernel | undefined;

function check({ bits, blockSize, interval }: CcsdsStream): void {
  const validBlock = blockSize >= 2 && blockSize <= 256 && blockSize % 2 === 0;
  if (bits >= 1 && bits <= 32 && validBlock && interval >= 1 && interval <= 4096) return;
  const given = `${bits} bits, blocks of ${blockSize} and an interval of ${interval}`;
  throw new GribError("damaged", `no CCSDS stream has ${given}`);
}

/** Fills `output` from a CCSDS stream. Throws `damaged` where that is corrupt or too short. */
export function decodeCcsds(
  bytes: Uint8Array,
  stream: ScaledStream,
  output: Float32Array | Float64Array,
): void {
  check(stream);
  kernel ??= makeKernel();
  if (!kernel) return plainDecode(bytes, stream, output);
  const { bits, blockSize, interval, preprocessed, padded = false, reference, scale } = stream;
  const length = blockSize * interval;
  const target = 4 * length;
  const input = loadReversed(kernel, bytes, target + 8 * length);
  kernel.start(input, bytes.length, bits, identifierBits(stream), blockSize, interval);

  const size = output.BYTES_PER_ELEMENT;
  const tile = new (size === 4 ? Float32Array : Float64Array)(kernel.memory.buffer, target, length);
  const sign = stream.signed ? 2 ** (bits - 1) : 0;
  for (let done = 0; done < output.length; done += length) {
    const count = Math.min(length, output.length - done);
    if (!kernel.readInterval(0, count, preprocessed, padded)) throw corrupt();
    if (preprocessed && !kernel.undoPrediction(0, count, sign)) throw corrupt();
    kernel.scaleSamples(0, count, target, size, reference, scale);
    output.set(count === length ? tile : tile.subarray(0, count), done);
  }
}
