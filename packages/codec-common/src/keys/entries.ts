import type { Field } from "@grib/model";
import type { Span } from "../framing/window";
import type { LayoutEntry } from "../layout/layout";

/** The start of a section, as far as it holds keys. */
export interface SectionHead extends Span {
  readonly bytes: Uint8Array;
}

/** A key as stored, with the number of its section. */
export interface StoredKey extends LayoutEntry {
  readonly section: number;
}

/** Looks up a stored key's first value by name. */
export type KeyLookup = (name: string) => unknown;

/** What `readKeys` and `setKeys` need from an edition. */
export interface EditionKeys {
  /** How many octets at the start of a section hold keys; the rest are data. */
  headOctets(section: Span): number;
  /** Every key of a field's sections, in the order of their octets. */
  list(sections: readonly SectionHead[]): Promise<StoredKey[]>;
  /** What a code or flag table says of a value. */
  meaning(key: StoredKey, lookup: KeyLookup): string | undefined;
  /** Whether changing a key would change how the data decodes, or where later keys lie. */
  isStructural(key: StoredKey): boolean;
  /** The stored keys that state a computed one. Undefined for a key that cannot be set. */
  expand(name: string, value: string | number, context: SetContext): Promise<Expansion | undefined>;
  /** The stored keys that must follow once others have changed, for the headers to agree. */
  follow?(before: KeyLookup, after: KeyLookup, given: readonly string[]): Expansion;
  /** Keys that only this edition computes. */
  computed(lookup: KeyLookup): Expansion;
  /** Stored units in one degree. */
  perDegree(lookup: KeyLookup): number;
}

/** The field in which a computed key is being set. */
export interface SetContext {
  readonly lookup: KeyLookup;
  readonly field: Pick<Field, "referenceTime" | "start" | "end" | "interval"> & {
    readonly typeOfLevel: string;
  };
}

/** New values of stored keys. */
export type Expansion = Readonly<Record<string, unknown>>;
