import { END_MARKER, findMessage, SIGNATURE_OCTETS, START_MARKER } from "./markers";
import type { Steps, Window } from "./window";

/** The bytes between two messages. */
export interface Gap {
  /** Where the next message starts, or the size of the source. */
  readonly end: number;
  /** How many of the bytes are not padding. */
  readonly content: number;
  /** Whether they hold the end of a message, whose start must then be lost. */
  readonly orphan: boolean;
  /** Whether the source ends within the first octets of a message. */
  readonly cutShort: boolean;
}

const BUFR_MARKER = 0x42554652;
const SEARCH_OCTETS = 2 ** 16;
/** An end marker follows binary data. In a bulletin header, `7777` follows other text. */
const BINARY_REACH = 32;

const isDigit = (byte: number) => byte >= 0x30 && byte <= 0x39;
const isText = (byte: number) => (byte >= 0x20 && byte < 0x7f) || byte === 10 || byte === 13;

function zerosAt(bytes: Uint8Array, start: number): number {
  let end = start;
  while (end < bytes.length && bytes[end] === 0) end++;
  return end - start;
}

/** Looks through bytes that belong to no message, one piece after another. */
class GapInspector {
  content = 0;
  orphan = false;
  private length = 0;
  private recent = 0;
  private sinceBinary = Infinity;
  private sinceStart = Infinity;
  private digits = 0;
  private inBufr = false;

  add(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at++) {
      // After four zeros, more of them change only two counts. A gap may hold gigabytes of them.
      if (this.recent === 0 && this.length >= 4) {
        const zeros = zerosAt(bytes, at);
        this.length += zeros;
        this.sinceStart += zeros;
        if ((at += zeros) === bytes.length) break;
      }
      const byte = bytes[at];
      this.length++;
      this.recent = (this.recent << 8) | byte;
      this.sinceBinary = isText(byte) ? this.sinceBinary + 1 : 0;
      this.sinceStart = this.recent === START_MARKER ? 4 : this.sinceStart + 1;
      this.digits = isDigit(byte) ? this.digits + 1 : 0;
      if (byte !== 0 && byte !== 0x20 && byte !== 0xff) this.content++;
      if (this.recent === BUFR_MARKER) this.inBufr = true;
      if (this.recent !== END_MARKER) continue;
      // A bulletin's length has eight or ten digits, and so at least four before these.
      const ends = this.sinceBinary < BINARY_REACH && this.digits < 7 && this.length > 12;
      if (ends && !this.inBufr) this.orphan = true;
      this.inBufr = false;
    }
  }

  get endsInSignature(): boolean {
    const partly = [1, 2, 3].some(
      (octets) => this.length === octets && this.recent === START_MARKER >>> (8 * (4 - octets)),
    );
    return partly || this.sinceStart < SIGNATURE_OCTETS;
  }
}

/** Finds the next message from `offset` on, and says what lay before it. */
export function* crossGap(window: Window, offset: number): Steps<Gap> {
  const { size } = window.source;
  const inspector = new GapInspector();
  let position = offset;
  for (;;) {
    const least = Math.min(SIGNATURE_OCTETS, size - position);
    if (!window.has(position, least)) {
      const far = position > offset ? Math.min(SEARCH_OCTETS, size - position) : least;
      yield window.load(position, far);
    }
    const { bytes, start } = window;
    const found = findMessage(bytes, position - start);
    const isLast = start + bytes.length === size;
    // A signature may straddle the end of the window.
    const searched = isLast ? bytes.length : bytes.length - SIGNATURE_OCTETS + 1;
    const stop = found >= 0 ? found : searched;
    inspector.add(bytes.subarray(position - start, stop));
    position = start + stop;
    if (found < 0 && !isLast) continue;
    const { content, orphan } = inspector;
    return { end: position, content, orphan, cutShort: found < 0 && inspector.endsInSignature };
  }
}

/** ECMWF pads messages to a multiple of this. */
const PADDING_OCTETS = 120;

/**
 * Whether the end of a message in a gap is what a longer file left when this one was written over
 * it. It then closes the file, starts in the middle of packed data, and has no message's length.
 */
export function* isLeftover(
  window: Window,
  offset: number,
  gap: Gap,
  lastLength: number,
): Steps<boolean> {
  const isLikeLast = Math.abs(gap.end - offset - lastLength) <= PADDING_OCTETS;
  if (gap.end < window.source.size || lastLength === 0 || isLikeLast) return false;
  const head = yield* window.copy(offset, SIGNATURE_OCTETS);
  const marked = [..."GRIB"].filter((letter, i) => head[i] === letter.charCodeAt(0)).length;
  return head[0] !== 0 && marked < 2 && head[7] !== 1 && head[7] !== 2;
}
