import { reserve, type KernelMemory } from "./webassembly";

/** A kernel that reads its input back to front, as assembly/parts/reversed.ts explains. */
export interface ReversingKernel extends KernelMemory {
  reverse(start: number, length: number): void;
}

/** More than a kernel reads past the end before it notices. */
const OVERRUN_BYTES = 2048;

/** Puts bytes last in a kernel's memory, from `start`, and gives their first word's address. */
export function loadReversed(kernel: ReversingKernel, bytes: Uint8Array, start: number): number {
  const length = 32 * Math.ceil((bytes.length + OVERRUN_BYTES) / 32);
  const area = new Uint8Array(reserve(kernel, start + length), start, length);
  area.fill(0, bytes.length).set(bytes);
  kernel.reverse(start, length);
  return start + length - 8;
}
