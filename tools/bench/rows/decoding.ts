import { join } from "node:path";
import { checkFiles, peerFile } from "../agreement";
import type { Row } from "../row";

/** ecCodes gives float64 and we float32, whose step is 0.008 for the largest of these values. */
const TOLERANCE = 0.004;

function decoding(
  packing: string,
  target: number,
  { fields = 100, passes = 1, inPlace = false } = {},
): Row {
  return {
    name: `decode-${inPlace ? "in-place" : packing}`,
    peer: "ecCodes",
    target,
    runs: 5,
    timesItself: true,
    prepare({ packed, eccodes }, folder) {
      const words = [packed(packing), String(fields), String(passes)];
      const script = join(import.meta.dirname, "../decode.mjs");
      return {
        ours: [process.execPath, script, ...words, "ours.f64", ...(inPlace ? [] : ["plain"])],
        peer: [join(eccodes, "python"), peerFile("decode.py"), ...words, "peer.f64"],
        check: () => checkFiles(folder, ["ours.f64", "peer.f64"], TOLERANCE),
      };
    },
  };
}

/** Decoding on one thread. Each row takes enough fields, of 1,038,240 values, to last a while. */
export const DECODING: readonly Row[] = [
  decoding("simple12", 4, { passes: 10 }),
  decoding("simple16", 4, { passes: 10 }),
  // The same in WebAssembly's own memory, which spares copying each tile in and out.
  decoding("simple16", 4, { passes: 10, inPlace: true }),
  decoding("complex", 2),
  decoding("ccsds", 2),
  decoding("png", 2, { fields: 30 }),
  decoding("jpeg", 2, { fields: 10 }),
];
