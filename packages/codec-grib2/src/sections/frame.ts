import { checkEndMarker, checkLength, joinBytes, misfitSection } from "@grib/codec-common/internal";
import type { Span, Steps, Window } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";

export const INDICATOR_OCTETS = 16;
const END_OCTETS = 4;
const SECTION_HEADER_OCTETS = 5;

/** The least length of each section, and the sections that may follow it. */
const LEAST_OCTETS = [INDICATOR_OCTETS, 21, 5, 14, 9, 11, 6, 5];
const SUCCESSORS = [[1], [2, 3], [3], [4], [5], [6], [7], [2, 3, 4]];

/** Code table 6.0, and where section 6 has it and its bits. */
export const BITMAP = { follows: 0, earlier: 254, none: 255, indicator: 5, start: 6 } as const;

/** The sections that hold for one field, by their numbers. Only section 2 may be absent. */
export interface FieldSections {
  readonly spans: readonly (Span | undefined)[];
  /** Octet 6 of the section 6 among them. */
  readonly bitmapIndicator: number;
}

/** Follows sections one after another, keeping the latest of each kind. */
export class SectionWalk {
  readonly fields: FieldSections[] = [];
  private readonly spans: (Span | undefined)[] = [];
  private lastBitmap?: Span;
  private bitmapIndicator: number = BITMAP.none;

  /** Takes in the section at `offset`, whose first six octets the window holds, and gives its length. */
  add(window: Window, offset: number, available: number): number {
    const length = window.unsigned(offset, 4);
    const section = window.unsigned(offset + 4, 1);
    if (!(length >= LEAST_OCTETS[section] && length <= available))
      throw misfitSection(section, length);
    this.spans[section] = { section, offset, length };
    if (section === 6) this.addBitmap(window.unsigned(offset + BITMAP.indicator, 1));
    if (section === 7) {
      this.fields.push({ spans: [...this.spans], bitmapIndicator: this.bitmapIndicator });
    }
    return length;
  }

  /** Notes where section 0 is. */
  begin(offset: number): void {
    this.spans[0] = { section: 0, offset, length: INDICATOR_OCTETS };
  }

  private addBitmap(indicator: number): void {
    this.bitmapIndicator = indicator;
    if (indicator === BITMAP.follows) this.lastBitmap = this.spans[6];
    if (indicator !== BITMAP.earlier) return;
    if (!this.lastBitmap) {
      throw new GribError("damaged", "a field refers to an earlier bitmap, but there is none");
    }
    this.spans[6] = this.lastBitmap;
    this.bitmapIndicator = BITMAP.follows;
  }
}

/** A message's length and its fields. */
export interface Frame {
  readonly length: number;
  readonly fields: readonly FieldSections[];
}

/** Finds the sections of the message at `offset`. It does not look at the end marker. */
export function* locateFrame(window: Window, offset: number): Steps<Frame> {
  if (!window.has(offset, INDICATOR_OCTETS)) yield window.load(offset, INDICATOR_OCTETS);
  const length = window.unsigned(offset + 8, 8);
  checkLength(window, offset, length);
  const walk = new SectionWalk();
  walk.begin(offset);
  const end = offset + length - END_OCTETS;
  let previous = 0;
  for (let position = offset + INDICATOR_OCTETS; position + SECTION_HEADER_OCTETS <= end;) {
    if (!window.has(position, BITMAP.start)) yield window.load(position, BITMAP.start);
    const section = window.unsigned(position + 4, 1);
    if (!SUCCESSORS[previous].includes(section)) {
      const reason =
        `section ${previous} is followed by section ${section} at byte ${position}; ` +
        "part of the message was probably overwritten or lost";
      throw new GribError("damaged", reason);
    }
    position += walk.add(window, position, end - position);
    previous = section;
  }
  if (previous !== 7) {
    throw new GribError(
      "damaged",
      `the message of ${length} bytes ends after its section ${previous}`,
    );
  }
  return { length, fields: walk.fields };
}

/** Throws unless the message that ends at `end` has its end marker. */
export function* checkEnd(window: Window, end: number): Steps<void> {
  if (!window.has(end - END_OCTETS, END_OCTETS)) yield window.load(end - END_OCTETS, END_OCTETS);
  checkEndMarker(window, end);
}

/** The sections that a field has, in order. */
export function presentSpans({ spans }: FieldSections): Span[] {
  return spans.filter((span) => span !== undefined);
}

/** A section that every field has. */
export function spanOf({ spans }: FieldSections, section: number): Span {
  const span = spans[section];
  if (!span) throw new GribError("damaged", `the field has no section ${section}`);
  return span;
}

/** The sections of each field of a message. */
export function* locateFields(window: Window, offset: number): Steps<Span[][]> {
  const { length, fields } = yield* locateFrame(window, offset);
  yield* checkEnd(window, offset + length);
  return fields.map(presentSpans);
}

/** Section 0, without its length. */
export function indicator(discipline: number): Uint8Array {
  const section = new Uint8Array(INDICATOR_OCTETS);
  section.set([0x47, 0x52, 0x49, 0x42, 0xff, 0xff, discipline, 2]);
  return section;
}

/** A message from its sections 0 to 7. Its length is set here. */
export function assemble(sections: readonly Uint8Array[]): Uint8Array {
  const message = joinBytes([...sections, Uint8Array.of(0x37, 0x37, 0x37, 0x37)]);
  new DataView(message.buffer).setBigUint64(8, BigInt(message.length));
  return message;
}
