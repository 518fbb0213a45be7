import type { FieldDecoder } from "@grib/model";
import type { EditionKeys } from "../keys/entries";
import type { Span, Steps, Window } from "./window";

/** What a field needs from its edition of GRIB, once it has been scanned. */
export interface MessageCodec {
  readonly number: 1 | 2;
  readonly decoder: FieldDecoder;
  /** For each field of the message at `offset`, the sections that hold for it. */
  locateFields(window: Window, offset: number): Steps<Span[][]>;
  /** A message of one field from its sections, of which the first is section 0. */
  assemble(sections: readonly Uint8Array[]): Uint8Array;
  /** Loads what `readKeys` and `setKeys` need, which a scan does not. */
  keys(): Promise<EditionKeys>;
}
