import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { binary } from "../generated/linear";
import { instanceMaker } from "../webassembly";
import { simdKernel } from "./kernel";
import { plainKernel } from "./fallback";

const [CODES, VALUES, RESULTS] = [2048, 4096, 8192];

describe("the linear kernel", () => {
  afterEach(() => vi.unstubAllGlobals());

  it("gives the same bits as its fallback", () => {
    const kernels = [simdKernel(), plainKernel()];
    const real = fc.double({ min: -1e9, max: 1e9, noNaN: true });
    const bytes = fc.uint8Array({ minLength: 1024, maxLength: 1024 });
    const layout = fc.tuple(fc.nat(7), fc.integer({ min: 1, max: 32 }), fc.nat(100));
    fc.assert(
      fc.property(bytes, layout, real, real, real, (data, codes, reference, scale, weight) => {
        const count = codes[2];
        const [simd, plain] = kernels.map((kernel) => {
          const memory = new Uint8Array(kernel.memory.buffer, 0, 16384).fill(0);
          memory.set(data);
          const steps = [];
          const note = (at, size) => steps.push(memory.slice(at, at + count * size).join());
          kernel.storeCodes(0, ...codes, CODES);
          kernel.addCodes(5, ...codes, CODES);
          kernel.addFourFields(0, 256, count, CODES);
          note(CODES, 4);
          kernel.drainCodes(CODES, count, RESULTS, reference, scale, weight);
          note(CODES, 4);
          note(RESULTS, 8);
          kernel.storeFloat32(0, ...codes, VALUES, reference, scale);
          note(VALUES, 4);
          kernel.storeFloat64(0, ...codes, VALUES, reference, scale);
          kernel.keepLeast(VALUES, count, RESULTS);
          note(RESULTS, 8);
          kernel.storeFloat64(9, ...codes, VALUES, reference, scale);
          kernel.keepGreatest(VALUES, count, RESULTS);
          note(RESULTS, 8);
          return steps;
        });
        expect(simd).toEqual(plain);
      }),
    );
  });

  it("is unavailable, without an error, where WebAssembly is", () => {
    vi.stubGlobal("WebAssembly", undefined);
    expect(instanceMaker(binary)()).toBeUndefined();
  });
});
