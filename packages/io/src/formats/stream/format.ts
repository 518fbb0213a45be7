import type { Format } from "@grib/model";
import { looksLikeStream } from "./layout";

/** Cubes on their way from one process to the next. All but `detect` loads on first use. */
export const stream: Format = {
  name: "stream",
  extensions: [],
  writeOptions: [],
  append: "concatenate",
  detect: looksLikeStream,
  read: async (source, options) => (await import("./read")).readStream(source, options),
  write: async (cubes, sink, options) =>
    (await import("./write")).writeStream(cubes, sink, options),
};
