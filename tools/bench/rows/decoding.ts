import { join } from "node:path";
import { checkFiles, peerFile } from "../agreement";
import type { Row } from "../row";
import { PYTHON } from "../workloads";

/** ecCodes gives float64 and we float32, whose step is 0.008 for the largest of these values. */
const TOLERANCE = 0.004;

function decoding(
  packing: string,
  target: number,
  { fields = 100, passes = 1, plain = false } = {},
): Row {
  return {
    name: `decode-${plain ? "copied" : packing}`,
    peer: "ecCodes",
    target,
    runs: 5,
    timesItself: true,
    prepare({ packed }, folder) {
      const words = [packed(packing), String(fields), String(passes)];
      const script = join(import.meta.dirname, "../decode.mjs");
      return {
        ours: [process.execPath, script, ...words, "ours.f64", ...(plain ? ["plain"] : [])],
        peer: [PYTHON, peerFile("decode.py"), ...words, "peer.f64"],
        check: () => checkFiles(folder, ["ours.f64", "peer.f64"], TOLERANCE),
      };
    },
  };
}

/** Decoding on one thread. Each row takes enough fields, of 1,038,240 values, to last a while. */
export const DECODING: readonly Row[] = [
  decoding("simple12", 5, { passes: 10 }),
  decoding("simple16", 5, { passes: 10 }),
  // The same between ordinary arrays, from and to which each tile must be copied.
  decoding("simple16", 5, { passes: 10, plain: true }),
  decoding("complex", 1.2),
  decoding("ccsds", 1.2),
  decoding("png", 1.2, { fields: 30 }),
  decoding("jpeg", 1.2, { fields: 10 }),
];
