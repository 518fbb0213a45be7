import { fromOperation, wholeRegion } from "@grib/array";
import { expect, it } from "vitest";
import { running } from "./run";

it.each([
  [{}, /needs \d+M of memory, and the machine has \d+M/],
  [{ memory: 2 ** 33 }, /--memory is too small/],
])(
  "refuses a field that cannot be held before it reads any of it, with %j",
  async (flags, message) => {
    const operation = { name: "vast", read: () => expect.fail("it was read") };
    const { plan } = fromOperation(operation, {}, { dtype: "float64", shape: [2 ** 22, 2 ** 22] });
    const results = running(flags, {}).executor.run(
      [{ plan, region: wholeRegion(plan.shape) }],
      {},
    );
    await expect(results.next()).rejects.toThrow(message);
  },
);
