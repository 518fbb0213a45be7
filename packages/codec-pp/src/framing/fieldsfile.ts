import { GribError } from "@grib/errors";
import { FIXED_WORDS } from "./detect";
import { fileGrid } from "./file-grid";
import type { FileConstants } from "./file-grid";
import { dataFormat, HEADER_WORDS, parseHeader } from "./header";
import type { PpHeader } from "./header";
import { Reader } from "./reader";
import type { Entry } from "./reader";
import { Words } from "./words";
import type { WordFormat } from "./words";

const UNUSED = -99;
const BOUNDARY_FILE = 5;

/** A word of the fixed header, by its number in F03 (from 1). */
type Fixed = (number: number) => number;

/** The columns of one of the tables of reals that the fixed header points to. */
async function table(reader: Reader, format: WordFormat, [start, rows, columns]: number[]) {
  if (start <= 0 || rows <= 0 || columns <= 0) return [];
  const [offset, length] = [(start - 1) * format.size, rows * columns * format.size];
  if (offset + length > reader.source.size) {
    const reason = `the file ends before the ${length} bytes of constants that its header promises`;
    throw new GribError("truncated", reason, { file: reader.source.name, offset });
  }
  const words = new Words(await reader.read(offset, length), format);
  return Array.from({ length: Math.min(columns, 2) }, (_, column) =>
    Float64Array.from({ length: rows }, (_, row) => words.real(column * rows + row)),
  );
}

async function constantsOf(
  reader: Reader,
  format: WordFormat,
  fixed: Fixed,
): Promise<FileConstants> {
  return {
    staggering: fixed(9),
    reals: (await table(reader, format, [fixed(105), fixed(106), 1])).at(0),
    rows: await table(reader, format, [115, 116, 117].map(fixed)),
    columns: await table(reader, format, [120, 121, 122].map(fixed)),
  };
}

/** Where a field's data is, and its extra data. */
async function dataOf(reader: Reader, header: PpHeader, offset: number, format: WordFormat) {
  const packing = header.lbpack % 10;
  const stored = dataFormat(header, format);
  const extraWords = Math.max(0, header.lbext);
  const needed = header.lblrec * stored.size;
  const left = reader.source.size - offset;
  if (header.lblrec < extraWords || offset < FIXED_WORDS * format.size) {
    const { lbegin, lblrec, lbext } = header;
    throw new GribError(
      "damaged",
      `LBEGIN ${lbegin}, LBLREC ${lblrec} and LBEXT ${lbext} give no data`,
    );
  }
  if (needed > left) {
    const reason = `the field needs ${needed} bytes from byte ${offset}, but the file ends at ${reader.source.size}`;
    throw new GribError("truncated", reason);
  }
  const after = extraWords * stored.size;
  // Writers disagree on the unit of LBLREC for WGDOS data, which states its own length.
  const padded = packing === 1 && after === 0 ? Math.min(left, header.lbnrec * format.size) : 0;
  const extra = await reader.extra(offset + needed - after, extraWords, stored);
  return { offset, length: Math.max(needed, padded), before: 0, after, extra };
}

/** The fields of a fieldsfile, dump or ancillary file, in the order of its lookup table. */
export async function* fieldsfileEntries(reader: Reader, format: WordFormat): AsyncIterable<Entry> {
  const { source, options } = reader;
  const head = new Words(await reader.read(0, FIXED_WORDS * format.size), format);
  const fixed: Fixed = (number) => head.integer(number - 1);
  if (fixed(5) >= BOUNDARY_FILE) {
    const kind = fixed(5) === BOUNDARY_FILE ? "lateral boundary conditions" : "observations";
    const reason = `this UM file holds ${kind} (dataset type ${fixed(5)}), which we do not read`;
    throw new GribError("unsupported", reason, { file: source.name });
  }
  const completeGrid = fileGrid(await constantsOf(reader, format, fixed));
  const lookups = new Reader(source, options);
  lookups.readAhead = 2 ** 18;
  let next = fixed(160) - 1;
  for (let number = 1; number <= fixed(152); number++) {
    const headerOffset = (fixed(150) - 1 + (number - 1) * fixed(151)) * format.size;
    const place = { field: number, offset: headerOffset };
    const words = new Words(await lookups.read(headerOffset, HEADER_WORDS * format.size), format);
    if (words.length < HEADER_WORDS) {
      const reason = `the file ends inside its lookup table of ${fixed(152)} entries`;
      return reader.lose(new GribError("truncated", reason), place);
    }
    const header = parseHeader(words);
    if (header.lbyr === UNUSED) return;
    // Old dumps give no addresses: their fields follow each other.
    const start = header.lbegin > 0 ? header.lbegin : next;
    next = start + Math.ceil((header.lblrec * dataFormat(header, format).size) / format.size);
    if (header.lbrel !== 2 && header.lbrel !== 3) {
      const message = `left out: an entry with header release ${header.lbrel} is the model's working space`;
      options.onWarning?.({ code: "not-a-field", message, file: source.name, ...place });
      continue;
    }
    let entry: Entry;
    try {
      const data = await dataOf(reader, header, start * format.size, format);
      entry = completeGrid({ header, number, headerOffset, ...data });
    } catch (error) {
      reader.lose(error, place);
      continue;
    }
    yield entry;
  }
}
