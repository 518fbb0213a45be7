import { dense, fromOperation, lazy, regionSize, regionShape, toScalars } from "@grib/array";
import type { DenseArray, LazyArray, Operation } from "@grib/array";
import { GribError } from "@grib/errors";

function decodeText(bytes: Uint8Array, trim: boolean): string {
  const end = bytes.indexOf(0);
  const used = end < 0 ? bytes : bytes.subarray(0, end);
  let text: string;
  try {
    text = new TextDecoder("utf-8", { fatal: true }).decode(used);
  } catch {
    text = new TextDecoder("latin1").decode(used);
  }
  return trim ? text.trimEnd() : text;
}

/** Joins the bytes along the last axis into strings: UTF-8 where they are that, else Latin-1. */
export const textOperation: Operation<{ readonly trim: boolean }> = {
  name: "cf.text",
  async read({ inputs: [input], parameters }, region, context) {
    const width = input.shape[input.shape.length - 1];
    const whole = { start: [...region.start, 0], stop: [...region.stop, width] };
    const bytes = Uint8Array.from((await context.read(input, whole)).data as Uint8Array);
    const strings = Array.from({ length: regionSize(region) }, (_, at) =>
      decodeText(bytes.subarray(at * width, (at + 1) * width), parameters.trim),
    );
    return dense(strings, regionShape(region), "string");
  },
};

/** The strings in an array of characters. `trim` removes the blanks that Fortran pads with. */
export function joinCharacters(characters: LazyArray, trim: boolean): LazyArray {
  const shape = characters.shape.slice(0, -1);
  const chunks = shape.includes(0) ? undefined : characters.chunks.slice(0, -1);
  return fromOperation(
    textOperation,
    { trim },
    { dtype: "string", shape, chunks, inputs: [characters] },
  );
}

/** Strings as UTF-8 along a new last axis, padded with zeros to `width` or to the longest. */
export function splitCharacters(strings: DenseArray, width?: number): LazyArray {
  const encoder = new TextEncoder();
  const rows = toScalars(strings).map((text) => encoder.encode(String(text ?? "")));
  const longest = rows.reduce((most, row) => Math.max(most, row.length), 1);
  if (width !== undefined && longest > width) {
    const reason = `a text of ${longest} bytes does not fit the ${width} that the file has for it`;
    throw new GribError("unrepresentable", reason);
  }
  const stride = width ?? longest;
  const bytes = new Uint8Array(rows.length * stride);
  rows.forEach((row, at) => bytes.set(row, at * stride));
  return lazy(dense(bytes, [...strings.shape, stride]));
}
