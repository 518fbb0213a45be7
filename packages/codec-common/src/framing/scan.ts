import { GribError, isGribError, locate, option, throwIfAborted } from "@grib/errors";
import type { Warning } from "@grib/errors";
import type { ByteSource } from "@grib/model";
import type { Edition } from "./edition";
import type { GribField, Scan } from "./field";
import { crossGap, isLeftover } from "./gaps";
import type { Gap } from "./gaps";
import { editionAt, SIGNATURE_OCTETS } from "./markers";
import type { GribReading, GribReadOptions } from "./reading";
import { Window } from "./window";
import type { Steps } from "./window";

/** After a message this short, read through its neighbours and not around them. */
const SMALL_MESSAGE = 2 ** 15;
const LEAST_READ = 2 ** 12;
/** Fresh memory is slow to touch, and longer reads save little. */
const LONGEST_READ = 2 ** 18;
/** Few enough that a listing is done with them before the garbage collector has to move them. */
const BATCH_FIELDS = 1024;
/** More than any bulletin header, record marker or archive header holds. */
const NOTABLE_CONTENT = 512;

let lastReading: GribReading = {};

/** The same object as last time where the options are the same, so that caches span files. */
function readingOf({ userTable, accumulation, gridPositions }: GribReading): GribReading {
  if (![undefined, "running", "interval"].includes(accumulation)) {
    const reason = `${option("accumulation")} must be "running" or "interval", not "${accumulation}"`;
    throw new GribError("invalid-argument", reason);
  }
  const same =
    userTable === lastReading.userTable &&
    accumulation === lastReading.accumulation &&
    gridPositions === lastReading.gridPositions;
  if (!same) lastReading = { userTable, accumulation, gridPositions };
  return lastReading;
}

function gapFault(gap: Gap, offset: number): GribError | undefined {
  if (gap.orphan) {
    const reason =
      `the ${gap.end - offset} bytes from here hold the end of a message but not its start ` +
      '("GRIB", edition 1 or 2); the start was probably overwritten or cut off';
    return new GribError("damaged", reason, { offset });
  }
  if (!gap.cutShort) return undefined;
  const reason = "the file ends in the first bytes of a message; it was probably cut short";
  return new GribError("truncated", reason, { offset });
}

function editionNumbered(editions: readonly Edition[], number: number): Edition {
  for (const edition of editions) if (edition.number === number) return edition;
  const reason =
    `this message is in GRIB edition ${number}: read it with @grib/codec-grib${number}, ` +
    "or read both editions with scanGrib or @grib/io";
  throw new GribError("unsupported", reason);
}

/** Walks a source message by message. */
class Walk {
  private offset = 0;
  private lastLength = 0;
  /** The first fault since the last sound message, when salvaging. */
  private loss?: GribError;

  constructor(
    private readonly scan: Scan,
    private readonly editions: readonly Edition[],
    private readonly salvage: boolean,
  ) {}

  *steps(): Steps<void> {
    const { scan } = this;
    const { window } = scan;
    const { size } = window.source;
    while (this.offset < size) {
      const { offset } = this;
      const number = window.has(offset, SIGNATURE_OCTETS)
        ? editionAt(window.bytes, offset - window.start)
        : 0;
      if (number === 0) {
        if (!this.skipZeros()) yield* this.passGap(yield* crossGap(window, offset));
        continue;
      }
      const count = scan.fields.length;
      // A small message that crossed the window's end would move it there and back again.
      const likely = this.lastLength < SMALL_MESSAGE ? Math.min(this.lastLength, size - offset) : 0;
      if (!window.has(offset, likely)) yield window.load(offset, likely);
      try {
        const edition = editionNumbered(this.editions, number);
        const length =
          edition.scanFamiliar?.(scan, offset) ?? (yield* edition.scanMessage(scan, offset));
        if (this.loss) this.reportLoss(this.loss);
        this.offset += length;
        this.lastLength = length;
        window.readAhead =
          length < SMALL_MESSAGE ? Math.min(LONGEST_READ, window.readAhead * 2) : LEAST_READ;
      } catch (error) {
        scan.fields.length = count;
        this.fail(locate(error, { offset, field: scan.earlier + count + 1 }));
        this.offset += 4;
      }
      if (scan.fields.length >= BATCH_FIELDS) yield BETWEEN_MESSAGES;
    }
    if (this.loss) this.reportLoss(this.loss);
  }

  /** ECMWF pads every message with zeros, which must cost next to nothing. */
  private skipZeros(): boolean {
    const { bytes, start } = this.scan.window;
    let position = this.offset - start;
    while (bytes[position] === 0) position++;
    if (!editionAt(bytes, position)) return false;
    this.offset = start + position;
    return true;
  }

  private *passGap(gap: Gap): Steps<void> {
    const { offset, scan } = this;
    this.offset = gap.end;
    if (this.loss) return;
    if (gap.orphan && (yield* isLeftover(scan.window, offset, gap, this.lastLength))) {
      const message =
        `the last ${gap.end - offset} bytes are the end of a message without its start, and were ` +
        "passed over; the file was probably written over a longer one";
      return scan.onWarning?.({ code: "leftover-bytes", message, offset });
    }
    const fault = gapFault(gap, offset);
    if (fault) return this.fail(fault);
    const isWholeFile = offset === 0 && gap.end === scan.window.source.size;
    if (gap.content <= NOTABLE_CONTENT || isWholeFile) return;
    const message = `${gap.end - offset} bytes that are not GRIB were passed over`;
    scan.onWarning?.({ code: "foreign-bytes", message, offset });
  }

  private fail(error: unknown): void {
    const isDamage = isGribError(error, "damaged") || isGribError(error, "truncated");
    if (!this.salvage || !isDamage) throw locate(error, { file: this.scan.window.source.name });
    this.loss ??= error;
  }

  private reportLoss({ offset = 0, reason }: GribError): void {
    const message = `${this.offset - offset} bytes were lost: ${reason}`;
    this.scan.onWarning?.({ code: "lost-message", message, offset });
    this.loss = undefined;
  }
}

/** Yielded where the batch holds whole, checked messages and may be handed over. */
const BETWEEN_MESSAGES = /* @__PURE__ */ Promise.resolve();

/**
 * The fields of a GRIB file, in batches, in file order, from their headers alone. The file may mix
 * the given editions. Damage is an error, or with `salvage` a `lost-message` warning.
 */
export async function* scanGrib(
  source: ByteSource,
  editions: readonly Edition[],
  options: GribReadOptions = {},
): AsyncGenerator<readonly GribField[]> {
  const said = new Set<string>();
  const onWarning = (warning: Warning) => {
    // A quirk of one producer's headers is said once for a file; each loss is said.
    const isNew = warning.code === "lost-message" || !said.has(warning.code);
    said.add(warning.code);
    if (isNew) options.onWarning?.({ file: source.name, ...warning });
  };
  const window = new Window(source);
  const scan: Scan = { window, reading: readingOf(options), fields: [], earlier: 0, onWarning };
  throwIfAborted(options.signal);
  for (const pause of new Walk(scan, editions, options.salvage ?? false).steps()) {
    await pause;
    throwIfAborted(options.signal);
    if (pause !== BETWEEN_MESSAGES) continue;
    scan.earlier += scan.fields.length;
    yield scan.fields;
    scan.fields = [];
  }
  if (scan.fields.length > 0) yield scan.fields;
  else if (scan.earlier === 0 && !said.has("lost-message")) {
    const reason = source.size === 0 ? "the file is empty" : "the file holds no GRIB message";
    throw new GribError("unknown-format", reason, { file: source.name });
  }
}
