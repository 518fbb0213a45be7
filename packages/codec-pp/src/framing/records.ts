import { GribError } from "@grib/errors";
import { startsWithHeader } from "./detect";
import type { PpLayout } from "./detect";
import { dataFormat, HEADER_WORDS, parseHeader } from "./header";
import type { Entry, Reader } from "./reader";
import { Words } from "./words";

const SEARCH_BYTES = 2 ** 20;
/** Records shorter than this are read many at a time. */
const SMALL_RECORD = 2 ** 14;

async function entryAt(reader: Reader, layout: PpLayout, offset: number, number: number) {
  const { words, marker } = layout;
  const before = HEADER_WORDS * words.size + 3 * marker.size;
  const bytes = await reader.read(offset, before);
  if (bytes.length < before) {
    throw new GribError("truncated", `the file ends ${bytes.length} bytes into a field's header`);
  }
  if (!startsWithHeader(bytes, layout)) {
    throw new GribError("damaged", "a field's header should start here, and does not");
  }
  const header = parseHeader(new Words(bytes.subarray(marker.size), words));
  const stored = new Words(bytes, marker).integer(before / marker.size - 1);
  const data = dataFormat(header, words);
  const extraBytes = Math.max(0, header.lbext) * data.size;
  if (stored < extraBytes) {
    const reason = `the data record claims ${stored} bytes, with ${extraBytes} of extra data (LBEXT)`;
    throw new GribError("damaged", reason);
  }
  const length = before + stored + marker.size;
  const left = reader.source.size - offset;
  if (length > left) {
    throw new GribError(
      "truncated",
      `the field needs ${length} bytes, but the file ends after ${left}`,
    );
  }
  reader.readAhead = length < SMALL_RECORD ? 2 ** 18 : 4096;
  // LBLREC places the extra data, since a record may be padded.
  const used = Math.max(extraBytes, Math.min(stored, header.lblrec * data.size));
  const values = extraBytes > 0 ? used - extraBytes : stored;
  const extra = await reader.extra(offset + before + values, header.lbext, data);
  const end = await reader.read(offset + before + stored, marker.size);
  const closing = new Words(end, marker).integer(0);
  if (closing !== stored) {
    const reason = `the data record starts with the length ${stored} but ends with ${closing}`;
    throw new GribError("damaged", reason);
  }
  const after = length - before - values;
  return {
    header,
    extra,
    number,
    headerOffset: offset + marker.size,
    offset,
    length,
    before,
    after,
  };
}

/** Where the next header starts, or the end of the file. */
async function nextHeader(reader: Reader, layout: PpLayout, from: number): Promise<number> {
  const { size, littleEndian } = layout.marker;
  // The only byte of a header's length, 256 or 512, that is not zero.
  const [mark, place] = [layout.words.size / 4, littleEndian ? 1 : size - 2];
  for (let start = from; start < reader.source.size; start += SEARCH_BYTES) {
    const bytes = await reader.read(start, SEARCH_BYTES + 1024);
    for (let at = bytes.indexOf(mark, place); at >= 0; at = bytes.indexOf(mark, at + 1)) {
      if (startsWithHeader(bytes.subarray(at - place), layout)) return start + at - place;
    }
  }
  return reader.source.size;
}

/** Whether only zeros are left, as tapes and block copies leave them. */
async function isPadding(reader: Reader, from: number): Promise<boolean> {
  for (let start = from, length = 8; start < reader.source.size; length = SEARCH_BYTES) {
    if ((await reader.read(start, length)).some(Boolean)) return false;
    start += length;
  }
  return true;
}

/** The fields of a PP file, in order. */
export async function* ppEntries(reader: Reader, layout: PpLayout): AsyncIterable<Entry> {
  for (let offset = 0, field = 1; offset < reader.source.size; field++) {
    let entry: Entry;
    try {
      entry = await entryAt(reader, layout, offset, field);
    } catch (error) {
      if (await isPadding(reader, offset)) {
        const message = `the last ${reader.source.size - offset} bytes are zeros: padding, or fields never written`;
        reader.options.onWarning?.({ code: "padding", message, file: reader.source.name, offset });
        return;
      }
      reader.lose(error, { offset, field });
      offset = await nextHeader(reader, layout, offset + 1);
      continue;
    }
    yield entry;
    offset += entry.length;
  }
}
