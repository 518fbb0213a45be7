// Threads load this as it is, so it is JavaScript.
import process from "node:process";
import { threadId } from "node:worker_threads";
import { arrayOperations, reducers, regionShape, regionSize } from "@grib/array";
import { GribError } from "@grib/errors";

/** Rows of made-up values. `mode` makes it tell its thread instead, or misbehave from row 5 on. */
export const rows = {
  name: "test.rows",
  timeCost: ({ parameters }) => parameters.timeCost,
  read({ parameters: { mode, started } }, region, context) {
    const result = context.allocate("float64", regionShape(region));
    const [first, left] = region.start;
    const width = result.shape[1];
    if (started) Atomics.add(started, 0, result.shape[0]);
    if (region.stop[0] > 5) {
      const cause = Object.assign(new Error("no such file"), { code: "ENOENT" });
      const details = { file: "a.grib", field: Math.max(first, 5), offset: 80, cause };
      if (mode === "fail") throw new GribError("damaged", "bad length", details);
      if (mode === "exit") process.exit(1);
      while (mode === "hang");
    }
    for (let at = 0; at < result.data.length; at++) {
      const [row, column] = [first + Math.floor(at / width), left + (at % width)];
      result.data[at] = mode === "thread" ? threadId : Math.sin(row * 1000 + column);
    }
    context.advance(regionSize(region));
    return result;
  },
};

export const library = [...arrayOperations, ...Object.values(reducers), rows];

export function openSource() {
  throw new Error("these plans have no sources");
}
