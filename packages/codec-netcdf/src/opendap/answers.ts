import { bytesPerElement, size } from "@grib/array";
import type { StorageOf } from "@grib/array";
import { createStorage, formatShape } from "@grib/array/internal";
import { GribError } from "@grib/errors";
import { bytesOf, swapBytes } from "../byte-order";
import { padded } from "../classic/types";
import { decodeText } from "../text";
import { type DapType, type Declaration, parseDds } from "./dds";

/** The DDS of an answer declares one variable, and perhaps its maps. */
const LONGEST_DDS = 2 ** 16;

/** Throws what an answer says, if it is DAP2's `Error` or does not start with `keyword`. */
export function checkAnswer(bytes: Uint8Array, keyword: "Dataset" | "Attributes"): void {
  const start = decodeText(bytes.subarray(0, 2048)).replace(/^(\s|#.*\n)+/, "");
  if (new RegExp(`^${keyword}\\s*\\{`, "i").test(start)) return;
  if (/^Error\s*\{/i.test(start)) {
    const message = /message\s*=\s*"((?:[^"\\]|\\.)*)/.exec(start)?.[1] ?? "it gave no reason";
    throw new GribError("io", `the OPeNDAP server refused: ${message.replace(/\p{Cc}+/gu, " ")}`);
  }
  const what = start.startsWith("<")
    ? "a web page, perhaps one to log in on"
    : "not OPeNDAP (DAP2)";
  throw new GribError("unknown-format", `the server's answer is ${what}`);
}

function firstValues([first]: readonly Declaration[]): Declaration | undefined {
  return first && first.kind !== "values" ? firstValues(first.members) : first;
}

/** Reads XDR, in which every item takes a multiple of four bytes. */
function xdrReader(bytes: Uint8Array, start: number) {
  let at = start;
  const take = (length: number): Uint8Array => {
    if (at + length > bytes.length)
      throw new GribError("truncated", "the server's answer is cut short");
    const taken = bytes.subarray(at, at + length);
    at += padded(length);
    return taken;
  };
  return { take, count: () => take(4).reduce((value, byte) => value * 256 + byte, 0) };
}

/** The values in the answer to a request for one variable, which must be just what was asked for. */
export function decodeValues(
  bytes: Uint8Array,
  { dtype, shape }: { readonly dtype: DapType; readonly shape: readonly number[] },
): StorageOf[DapType] {
  checkAnswer(bytes, "Dataset");
  // One character for each byte, so that a position in the text is one in the bytes.
  const head = new TextDecoder("latin1").decode(bytes.subarray(0, LONGEST_DDS));
  const mark = /\nData:\r?\n/.exec(head);
  if (!mark) throw new GribError("truncated", "the server's answer has no data");
  const sent = firstValues(parseDds(head.slice(0, mark.index)));
  const asked = `${dtype} ${formatShape(shape)}`;
  const got =
    sent?.kind === "values"
      ? `${sent.dtype} ${formatShape(sent.axes.map((axis) => axis.size))}`
      : "nothing";
  if (got !== asked)
    throw new GribError("mismatch", `the server sent ${got} when asked for ${asked}`);

  const xdr = xdrReader(bytes, mark.index + mark[0].length);
  const count = size(shape);
  // An array starts with its length, which all but strings give twice.
  for (let times = shape.length === 0 ? 0 : dtype === "string" ? 1 : 2; times > 0; times--) {
    if (xdr.count() === count) continue;
    throw new GribError(
      "damaged",
      `the server's answer does not hold the ${count} values that it declares`,
    );
  }
  if (dtype === "string")
    return Array.from({ length: count }, () => decodeText(xdr.take(xdr.count())));
  if (dtype === "uint8") {
    if (shape.length > 0) return xdr.take(count);
    // Servers differ on which end of its four bytes a lone byte is at.
    const word = xdr.take(4);
    return Uint8Array.of(word[3] || word[0]);
  }
  const wire = createStorage(bytesPerElement(dtype) === 2 ? "int32" : dtype, count);
  swapBytes(xdr.take(wire.byteLength), bytesOf(wire), wire.BYTES_PER_ELEMENT);
  return dtype === "int16"
    ? new Int16Array(wire)
    : dtype === "uint16"
      ? new Uint16Array(wire)
      : wire;
}
