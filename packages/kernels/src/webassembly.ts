/** What every kernel exports besides its functions. */
export interface KernelMemory {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): unknown };
}

/** The unit in which WebAssembly memory grows, in bytes. */
export const PAGE_BYTES = 65_536;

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
 * A maker of instances of a module, which it compiles on first use. It gives undefined where
 * WebAssembly or its SIMD is absent, or forbidden as by a page's content security policy.
 */
export function instanceMaker<Exports>(base64: string): () => Exports | undefined {
  let module: WebAssembly.Module | undefined;
  let unavailable = false;
  return () => {
    if (unavailable) return undefined;
    try {
      module ??= compile(base64);
      return new WebAssembly.Instance(module).exports as Exports;
    } catch {
      unavailable = true;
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
