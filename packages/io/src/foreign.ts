import { GribError, option } from "@grib/errors";
import type { ByteSource, Format } from "@grib/model";

/** Beginnings of files that people take for data, and what to say about each. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [
    /^\s*<(!doctype html|html|head|body|!--)/i,
    "is a web page, not data; the download probably failed",
  ],
  [/^\s*<\?xml/i, "is an XML document, not data; the download probably failed"],
  [/^\s*[{[]\s*["{]/, "is JSON text, not data; the download probably failed"],
  [/^version https:\/\/git-lfs/, "is a Git LFS pointer, not the data; run `git lfs pull`"],
  [/^BZh[1-9]/, "is compressed with bzip2; unpack it first"],
  [/^\xfd7zXZ/, "is compressed with xz; unpack it first"],
  [/^\(\xb5\/\xfd/, "is compressed with Zstandard; unpack it first"],
  [/^[^]{257}ustar/, "is a tar archive; unpack it first"],
  [/^[^]{0,80}BUFR/, "holds BUFR observations, which we do not read"],
  [/^\x89PNG/, "is a PNG picture, not data"],
  [/^%PDF/, "is a PDF document, not data"],
];

/** Says what a file in none of our formats seems to be. */
export function foreignFile(
  source: ByteSource,
  head: Uint8Array,
  formats: readonly Format[],
): GribError {
  const start = String.fromCharCode(...head.subarray(0, 300)).replace(/^\xef\xbb\xbf/, "");
  const names = formats
    .filter((format) => "detect" in format || "detectStore" in format)
    .map(({ name }) => name);
  const isPipedText = source.name === "(standard input)" && !start.includes("\0");
  const hint = isPipedText
    ? `; a small result is piped as a table, unless it has ${option("output", "-")}`
    : "";
  const what =
    source.size === 0
      ? "is empty; the download or copy probably failed"
      : (SIGNATURES.find(([signature]) => signature.test(start))?.[1] ??
        `is in none of the formats that we read (${names.join(", ")})${hint}`);
  return new GribError("unknown-format", `the file ${what}`, { file: source.name });
}
