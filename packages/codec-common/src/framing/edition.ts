import type { Scan } from "./field";
import type { MessageCodec } from "./message-codec";
import type { Steps } from "./window";

/** What the shared code needs from an edition of GRIB. */
export interface Edition extends MessageCodec {
  /** Adds the fields of the message at `offset` to the scan, and gives the message's length. */
  scanMessage(scan: Scan, offset: number): Steps<number>;
  /** A quicker `scanMessage` for a message that needs no pause. It gives nothing for any other. */
  scanFamiliar?(scan: Scan, offset: number): number | undefined;
}
