// h5wasm holds HDF5's WebAssembly in a string of 4 MB, which takes longer to parse than a small job
// takes to run. The bundle has the same bytes as a file of their own.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";

const FILE = "hdf5.wasm";
const CALL = "return binaryDecode(";

/** Where the string that starts with a quote at `start` ends. */
function endOfString(code, start) {
  let at = start + 1;
  while (at < code.length && code[at] !== code[start]) at += code[at] === "\\" ? 2 : 1;
  return at + 1;
}

/** A plugin that moves the WebAssembly out of h5wasm's source, and into `folder`. */
export function separateHdf5(folder) {
  return {
    name: "separate-hdf5",
    load: {
      filter: { id: /[\\/]h5wasm[\\/].*hdf5_util\.js$/ },
      handler(file) {
        const code = readFileSync(file, "utf8");
        const call = code.indexOf(CALL);
        if (call < 0) throw new Error("h5wasm no longer holds its WebAssembly as it did");
        const end = endOfString(code, call + CALL.length);
        const text = runInNewContext(code.slice(call + CALL.length, end));
        // Emscripten writes a byte as the character of that number, and zero as any past 255.
        const bytes = Uint8Array.from(text, (sign) => (sign > "\xff" ? 0 : sign.charCodeAt(0)));
        if (!WebAssembly.validate(bytes))
          throw new Error("h5wasm's WebAssembly is not as expected");
        writeFileSync(join(folder, FILE), bytes);
        const read = `process.getBuiltinModule("node:fs").readFileSync(new URL("${FILE}", $url())`;
        return `${code.slice(0, call)}return ${read}${code.slice(end)}`;
      },
    },
  };
}
