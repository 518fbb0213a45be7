import { PAGE_BYTES, type KernelMemory } from "../webassembly";
import { readCode } from "./codes";

/** The fallback of assembly/linear.ts in plain TypeScript. It gives the same bits. */
export function plainKernel(): LinearKernel {
  let bytes = new Uint8Array(PAGE_BYTES);
  const uint32 = (address: number, count: number) => new Uint32Array(bytes.buffer, address, count);
  const float64 = (address: number, count: number) =>
    new Float64Array(bytes.buffer, address, count);

  return {
    memory: {
      get buffer() {
        return bytes.buffer;
      },
      grow(pages) {
        const old = bytes;
        bytes = new Uint8Array(old.length + pages * PAGE_BYTES);
        bytes.set(old);
      },
    },
    storeCodes(source, bitOffset, bits, count, target) {
      const codes = uint32(target, count);
      for (let i = 0, bit = source * 8 + bitOffset; i < count; i++, bit += bits) {
        codes[i] = readCode(bytes, bit, bits);
      }
    },
    addCodes(source, bitOffset, bits, count, target) {
      const totals = uint32(target, count);
      for (let i = 0, bit = source * 8 + bitOffset; i < count; i++, bit += bits) {
        totals[i] += readCode(bytes, bit, bits);
      }
    },
    addFourFields(source, gap, count, target) {
      for (let field = 0; field < 4; field++)
        this.addCodes(source + field * gap, 0, 16, count, target);
    },
    storeFloat32(source, bitOffset, bits, count, target, reference, scale) {
      const values = new Float32Array(bytes.buffer, target, count);
      for (let i = 0, bit = source * 8 + bitOffset; i < count; i++, bit += bits) {
        values[i] = reference + scale * readCode(bytes, bit, bits);
      }
    },
    storeFloat64(source, bitOffset, bits, count, target, reference, scale) {
      const values = float64(target, count);
      for (let i = 0, bit = source * 8 + bitOffset; i < count; i++, bit += bits) {
        values[i] = reference + scale * readCode(bytes, bit, bits);
      }
    },
    drainCodes(codes, count, sums, reference, scale, weight) {
      const [from, to] = [uint32(codes, count), float64(sums, count)];
      for (let i = 0; i < count; i++) to[i] += weight * (reference + scale * from[i]);
      from.fill(0);
    },
    keepLeast(source, count, target) {
      const [from, to] = [float64(source, count), float64(target, count)];
      for (let i = 0; i < count; i++) if (from[i] < to[i]) to[i] = from[i];
    },
    keepGreatest(source, count, target) {
      const [from, to] = [float64(source, count), float64(target, count)];
      for (let i = 0; i < count; i++) if (from[i] > to[i]) to[i] = from[i];
    },
  };
}

/** The functions of assembly/linear.ts, which documents them. */
export interface LinearKernel extends KernelMemory {
  storeCodes(...codes: Codes): void;
  addCodes(...codes: Codes): void;
  addFourFields(source: number, gap: number, count: number, target: number): void;
  storeFloat32(...codes: [...Codes, reference: number, scale: number]): void;
  storeFloat64(...codes: [...Codes, reference: number, scale: number]): void;
  drainCodes(
    codes: number,
    count: number,
    sums: number,
    reference: number,
    scale: number,
    weight: number,
  ): void;
  keepLeast(source: number, count: number, target: number): void;
  keepGreatest(source: number, count: number, target: number): void;
}

type Codes = [source: number, bitOffset: number, bits: number, count: number, target: number];
