import { GribError } from "@grib/errors";
import type { Window } from "./window";

/** `GRIB` and `7777`, as big-endian integers. */
export const START_MARKER = 0x47524942;
export const END_MARKER = 0x37373737;

/** The octets that tell a message's start: the marker, three more, and the edition. */
export const SIGNATURE_OCTETS = 8;

/** The edition of the message that starts at `position`, or 0 where none does. */
export function editionAt(bytes: Uint8Array, position: number): number {
  const marked =
    bytes[position] === 0x47 &&
    bytes[position + 1] === 0x52 &&
    bytes[position + 2] === 0x49 &&
    bytes[position + 3] === 0x42;
  const edition = bytes[position + 7];
  return marked && (edition === 1 || edition === 2) ? edition : 0;
}

/** The position of the first message at or after `from`, or -1. */
export function findMessage(bytes: Uint8Array, from = 0): number {
  let position = bytes.indexOf(0x47, from);
  while (position >= 0 && !editionAt(bytes, position)) position = bytes.indexOf(0x47, position + 1);
  return position;
}

/** The edition of the first message in a file's first bytes, if there is one. */
export function firstEdition(head: Uint8Array): number | undefined {
  const position = findMessage(head);
  return position < 0 ? undefined : head[position + 7];
}

/**
 * Whether a file's first bytes hold the start of a GRIB message, perhaps after padding or a bulletin
 * header. Formats with a signature at a fixed place should be tried first.
 */
export function looksLikeGrib(head: Uint8Array): boolean {
  return firstEdition(head) !== undefined;
}

/** Throws unless a message's stated length lies within the source. */
export function checkLength(window: Window, offset: number, length: number): void {
  const left = window.source.size - offset;
  if (length <= left) return;
  const reason =
    `the message is ${length} bytes long, but the file ends after ${left} of them; ` +
    "the download or copy was probably cut short";
  throw new GribError("truncated", reason);
}

/** Throws unless the four octets before `end`, which the window must hold, are `7777`. */
export function checkEndMarker(window: Window, end: number): void {
  if (window.unsigned(end - 4, 4) === END_MARKER) return;
  const reason =
    `the message has no end marker (7777) at byte ${end - 4}; it was probably cut short and ` +
    "followed by other data, overwritten, or transferred as text";
  throw new GribError("damaged", reason);
}

/** The error for a section whose length cannot be right. */
export function misfitSection(section: number, length: number): GribError {
  const reason =
    `section ${section} claims ${length} bytes, which does not fit its message; ` +
    "part of the message was probably overwritten or lost";
  return new GribError("damaged", reason);
}
