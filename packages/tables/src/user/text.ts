import { GribError } from "@grib/errors";

/** The largest table that is read, in bytes or characters. */
const LIMIT = 10_000_000;

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) {
    throw new GribError("unknown-format", "this is a workbook or a zip file. Save it as CSV");
  }
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    // Which code page it is in cannot be told, and a wrong guess would change units such as µg.
    const [before] = new TextDecoder(encoding).decode(bytes).split("\ufffd");
    const line = before.split(/\r\n?|\n/).length;
    throw new GribError("syntax", `line ${line} is not UTF-8 text. Save the table as UTF-8`, {
      cause,
    });
  }
}

/** A table's text, from UTF-8 or UTF-16, with no byte-order mark and with plain line ends. */
export function tableText(input: string | Uint8Array): string {
  if (input.length > LIMIT) {
    throw new GribError("limit", `a parameter table may have at most ${LIMIT / 1e6} MB`);
  }
  const text = typeof input === "string" ? input : decode(input);
  // DOS tools end a file with Ctrl-Z.
  const body = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return body.replaceAll("\ufeff", "").replace(/\r\n?/g, "\n").normalize();
}
