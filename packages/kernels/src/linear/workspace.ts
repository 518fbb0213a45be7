import { reserve } from "../webassembly";
import { type LinearKernel } from "./fallback";
import { createKernel, simdKernel, SLACK_BYTES } from "./kernel";

/** Values for each pass through the kernel: few enough to stay in the second-level cache. */
export const TILE = 65_536;
const CODE_BYTES = TILE * 4 + SLACK_BYTES;
const TILE_BYTES = CODE_BYTES + TILE * 8 + SLACK_BYTES;

/** A kernel, with room for a tile of codes at address 0, and for its values. */
export interface Workspace {
  readonly kernel: LinearKernel;
  readonly bytes: Uint8Array;
  readonly codes: Uint32Array;
  readonly float32: Float32Array;
  readonly float64: Float64Array;
  /** The address after the last array that was given out. */
  used: number;
}

let shared: Workspace | undefined;
const homes = /* @__PURE__ */ new WeakMap<ArrayBufferLike, Workspace>();

function createWorkspace(kernel: LinearKernel): Workspace {
  const buffer = reserve(kernel, TILE_BYTES);
  return {
    kernel,
    bytes: new Uint8Array(buffer),
    codes: new Uint32Array(buffer, CODE_BYTES, TILE),
    float32: new Float32Array(buffer, CODE_BYTES, TILE),
    float64: new Float64Array(buffer, CODE_BYTES, TILE),
    used: TILE_BYTES,
  };
}

/** The workspace in whose memory one of two arrays lies, or else the one that all others share. */
export function workspaceFor(first: ArrayBufferView, second: ArrayBufferView): Workspace {
  const home = homes.get(first.buffer) ?? homes.get(second.buffer);
  return home ?? (shared ??= createWorkspace(createKernel()));
}

/**
 * Unused bytes in a kernel's memory: that of `beside` if it has the room, or else a new one with
 * `spare` bytes more. The memory never grows, and is freed with the last array in it.
 */
export function claim(
  length: number,
  { beside, spare = 0 }: { beside?: ArrayBufferView; spare?: number },
): Uint8Array<ArrayBuffer> | undefined {
  const size = Math.ceil(length / SLACK_BYTES + 1) * SLACK_BYTES;
  let home = beside && homes.get(beside.buffer);
  if (!home || home.used + size > home.bytes.length) {
    const kernel = simdKernel(TILE_BYTES + size + spare);
    if (!kernel) return undefined;
    home = createWorkspace(kernel);
    homes.set(kernel.memory.buffer, home);
  }
  home.used += size;
  return new Uint8Array(home.kernel.memory.buffer, home.used - size, length);
}
