import { isMissingCentre } from "../storage/load";
import type { Sense } from "../storage/schema";

// A note to code table 4.2 makes fluxes positive downwards, and ECMWF (98) and DWD (78) follow it.
// NCEP (7) and the Met Office (74) give turbulent fluxes as positive upwards under the same codes.
const SENSES: Readonly<Record<number, Sense>> = { 7: "up", 74: "up", 78: "down", 98: "down" };

/** Which way a centre's heat and moisture fluxes are positive, where that is known. */
export function fluxSense(centre: number | undefined): Sense | undefined {
  return centre === undefined || isMissingCentre(centre) ? "down" : SENSES[centre];
}
