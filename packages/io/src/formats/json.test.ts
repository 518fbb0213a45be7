import { expect, it } from "vitest";
import { withinJsonLimit } from "./json";

/** How many pieces of 1 MiB pass, of 600 that follow a start given in two parts. */
async function passed(start) {
  async function* chunks() {
    for (const part of [start.slice(0, 5), start.slice(5)]) yield Buffer.from(part);
    yield* Array(600).fill(new Uint8Array(2 ** 20));
  }
  let count = 0;
  try {
    for await (const chunk of withinJsonLimit(chunks(), "in")) count += chunk.length >> 20;
    return { count };
  } catch ({ code }) {
    return { count, code };
  }
}

it("stops a stream of cube JSON at the limit, and no other stream", async () => {
  expect(await passed('{"format":"@grib/cube",')).toEqual({ count: 499, code: "limit" });
  expect(await passed("GRIB and more")).toEqual({ count: 600 });
});
