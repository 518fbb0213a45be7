import { GribError } from "@grib/errors";
import type { Edition } from "../framing/edition";
import type { GribField } from "../framing/field";
import { toHex } from "../framing/grid-section";
import { scanGrib } from "../framing/scan";
import { finishSteps, memorySource, Window } from "../framing/window";
import { listLayout } from "../layout/layout";
import type { Layout } from "../layout/layout";
import type { EditionKeys, KeyLookup, SectionHead, StoredKey } from "./entries";

/** A field's stored keys, and where their sections are. */
export interface StoredKeys {
  readonly edition: EditionKeys;
  readonly sections: readonly SectionHead[];
  readonly stored: readonly StoredKey[];
  readonly lookup: KeyLookup;
}

/** Reads a field's headers again, and none of its data. */
export async function storedKeysOf(field: GribField): Promise<StoredKeys> {
  const window = new Window(field.source);
  const spans =
    field.sections ??
    (await finishSteps(field.meaning.edition.locateFields(window, field.messageOffset)))[0];
  const edition = await field.meaning.edition.keys();
  const sections: SectionHead[] = [];
  for (const span of spans) {
    const octets = Math.min(span.length, edition.headOctets(span));
    sections.push({ ...span, bytes: await finishSteps(window.copy(span.offset, octets)) });
  }
  const stored = await edition.list(sections);
  return {
    edition,
    sections,
    stored,
    lookup: (name) => stored.find((key) => key.name === name)?.value,
  };
}

/** The fields of messages in memory. */
export async function fieldsIn(
  bytes: Uint8Array,
  editions: readonly Edition[],
): Promise<GribField[]> {
  if (editions.length === 0) {
    throw new GribError("invalid-argument", "to read bytes, pass the editions that they may be in");
  }
  const batches = [];
  for await (const batch of scanGrib(memorySource(bytes), editions)) batches.push(batch);
  return batches.flat();
}

/** The keys of a layout in a section, from `position` on. */
export function keysIn({ section, bytes }: SectionHead, layout: Layout, position = 0): StoredKey[] {
  return listLayout(layout, bytes, position).map((entry) => ({ ...entry, section }));
}

/** A stored value as it is shown: octets that mean nothing to us are in hexadecimal. */
export function shown(value: unknown): string | number | null {
  if (value instanceof Uint8Array) return toHex(value);
  return typeof value === "string" || typeof value === "number" ? value : null;
}
