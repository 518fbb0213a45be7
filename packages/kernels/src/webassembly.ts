/** What every kernel exports besides its functions. */
export interface KernelMemory {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): unknown };
}

/** The unit in which WebAssembly memory grows, in bytes. */
export const PAGE_BYTES = 65_536;

/**
 * Memory costs nothing until it is touched. With this much it seldom has to grow: once any buffer
 * has been detached, V8 slows every loop over a typed array by about a third.
 */
const USUAL_BYTES = 20 * 2 ** 20;

function compile(base64: string): WebAssembly.Module {
  // Node's own decoder spares a short run the loop below.
  const decoded = globalThis.Buffer?.from(base64, "base64");
  if (decoded) return new WebAssembly.Module(decoded);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new WebAssembly.Module(bytes);
}

/**
 * A maker of instances of a module, which it compiles on first use. Each has a memory of its own,
 * of `bytes` if that is given. It gives undefined where WebAssembly or its SIMD is absent, or
 * forbidden as by a page's content security policy, or where the system has no such memory to give.
 */
export function instanceMaker<Exports>(base64: string): (bytes?: number) => Exports | undefined {
  let module: WebAssembly.Module | undefined;
  let hasWorked: boolean | undefined;
  return (bytes = USUAL_BYTES) => {
    if (hasWorked === false) return undefined;
    try {
      module ??= compile(base64);
      const initial = Math.ceil(bytes / PAGE_BYTES);
      const env = { memory: new WebAssembly.Memory({ initial }) };
      const { exports } = new WebAssembly.Instance(module, { env });
      hasWorked = true;
      return exports as Exports;
    } catch {
      if (bytes <= USUAL_BYTES) hasWorked ??= false;
      return undefined;
    }
  };
}

/** Grows a kernel's memory to at least so many bytes. Growing detaches every view of it. */
export function reserve({ memory }: KernelMemory, bytes: number): ArrayBuffer {
  const lacking = bytes - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
  return memory.buffer;
}
