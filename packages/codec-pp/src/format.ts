import type { Format } from "@grib/model";
import { detectLayout } from "./framing/detect";

/** Met Office PP files and UM fieldsfiles. Only PP is written. All but `detect` loads on first use. */
export const pp: Format & Required<Pick<Format, "detect" | "scan" | "write">> = {
  name: "pp",
  extensions: [".pp"],
  writeOptions: [],
  detect: (head) => detectLayout(head) !== undefined,
  async *scan(source, options) {
    const { scanPp } = await import("./scan");
    yield* scanPp(source, options);
  },
  async write(cubes, sink, options) {
    const { writePp } = await import("./writing/write");
    return writePp(cubes, sink, options);
  },
  append: "concatenate",
  whyNotAppend(head) {
    const layout = detectLayout(head);
    if (layout?.kind !== "pp") return "the file is a UM fieldsfile; convert it to PP first";
    if (layout.words.size === 4 && !layout.words.littleEndian) return undefined;
    return "the file is not in the big-endian 32-bit words that we write; convert it first";
  },
};
