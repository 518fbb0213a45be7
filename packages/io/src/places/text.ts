import { GribError, locate, option } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";

/** Options of every reader of a text file of places. */
export interface TextOptions extends WarningOptions {
  /** The file's name, for messages. */
  readonly file?: string;
  /** Such as `windows-1250`. Default: UTF-8 or UTF-16 where the bytes are that, else Windows-1252. */
  readonly encoding?: string;
}

/** The largest file that is read, in bytes or characters. */
const LIMIT = 100_000_000;

function markedEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    throw new GribError("unknown-format", "this is not UTF-8 or UTF-16 text. Save it as UTF-8");
  }
  if (first === 0x50 && second === 0x4b && third === 3) {
    throw new GribError("unknown-format", "this is a workbook or a zip file, not text");
  }
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : undefined;
}

function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  let decoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch (cause) {
    throw new GribError("invalid-argument", `${encoding} is not an encoding that is known`, {
      cause,
    });
  }
  try {
    // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function decode(bytes: Uint8Array, { encoding, onWarning }: TextOptions): string {
  const stated = markedEncoding(bytes) ?? encoding;
  const text = decodeAs(bytes, stated ?? "utf-8");
  if (text !== undefined) return text;
  const lenient = stated ? "" : new TextDecoder().decode(bytes);
  const faults = lenient.split("\ufffd");
  if ((lenient.match(/[^\p{ASCII}\ufffd]/gu)?.length ?? 0) >= faults.length) {
    const line = faults[0].split(/\r\n?|\n/).length;
    throw new GribError(
      "syntax",
      `line ${line} has a byte that is not UTF-8, as the rest is. Retype it, or give ${option("encoding")}`,
    );
  }
  const guessed = stated ? undefined : decodeAs(bytes, "windows-1252");
  if (guessed === undefined) throw new GribError("syntax", `this is not valid ${stated} text`);
  const message = `not UTF-8, so read as Windows-1252. If names look wrong, give ${option("encoding")}`;
  onWarning?.({ code: "encoding-assumed", message, severity: "note" });
  return guessed;
}

/**
 * Hands a file's text to `parse`, with plain line ends and no byte-order mark, and adds the file's
 * name to every error and warning.
 */
export async function readText<Options extends TextOptions, Result>(
  input: string | Uint8Array,
  given: Options,
  parse: (text: string, options: Options) => Result | Promise<Result>,
): Promise<Result> {
  const { file } = given;
  const options: Options = {
    ...given,
    onWarning: (warning) => given.onWarning?.({ file, ...warning }),
  };
  try {
    if (input.length > LIMIT)
      throw new GribError("limit", `the most that is read is ${LIMIT / 1e6} MB`);
    const text = typeof input === "string" ? input : decode(input, options);
    // DOS tools end a file with Ctrl-Z.
    const body = text.endsWith("\x1a") ? text.slice(0, -1) : text;
    return await parse(body.replaceAll("\ufeff", "").replace(/\r\n?/g, "\n").normalize(), options);
  } catch (error) {
    throw locate(error, { file });
  }
}
