import { aggregationOfStream } from "./streams";
import type { Aggregation } from "./streams";

export type { Aggregation };

/** When running totals start again from zero. */
export interface Restarts {
  /** The hours from one start to the next. Absent where a single run goes on for good. */
  readonly every?: number;
  /** The hour of the day's first start, in UTC. */
  readonly at: number;
}

/** A reanalysis or forecast system, and how it states accumulated parameters such as rain. */
export interface Family {
  readonly name: string;
  /** Its MARS class, which ECMWF's GRIB headers give. */
  readonly marsClass?: string;
  /** The hours between its outputs. Without `restarts`, each amount covers one such step. */
  readonly step?: number;
  /** Present where an amount is the total since the start of its run. */
  readonly restarts?: Restarts;
  /** Whether its GRIB headers give a running total the step range of its last hour alone. */
  readonly understatesRange?: boolean;
}

const TABLE = {
  era5: { name: "ERA5", marsClass: "ea", step: 1 },
  "era5-ensemble": { name: "ERA5's ensemble", step: 3 },
  "era5-land": {
    name: "ERA5-Land",
    marsClass: "l5",
    step: 1,
    restarts: { every: 24, at: 0 },
    understatesRange: true,
  },
  "era-interim": { name: "ERA-Interim", marsClass: "ei", restarts: { every: 12, at: 0 } },
  "era-20c": { name: "ERA-20C", marsClass: "e2", restarts: { every: 24, at: 6 } },
  "cera-20c": { name: "CERA-20C", marsClass: "ep", restarts: { every: 24, at: 18 } },
  cerra: { name: "CERRA", marsClass: "rr", restarts: { every: 3, at: 0 } },
  "cerra-land": { name: "CERRA-Land", restarts: { every: 24, at: 6 } },
  seasonal: { name: "a seasonal forecast", marsClass: "c3", restarts: { at: 0 } },
  forecast: { name: "a forecast", restarts: { at: 0 } },
} as const satisfies Record<string, Family>;

/** The name of a row of `FAMILIES`. */
export type FamilyId = keyof typeof TABLE;

/** Every family that is known. A new one is one more row. */
export const FAMILIES: Readonly<Record<FamilyId, Family>> = TABLE;

/** A family's output in one aggregation, such as ERA5-Land's monthly means. */
export interface Product {
  /** Absent where only the aggregation is known. */
  readonly family?: FamilyId;
  readonly aggregation: Aggregation;
}

/** The product that a MARS class and stream name. */
export function productOfMars(marsClass: string | undefined, stream: string | undefined): Product {
  const ids = Object.keys(FAMILIES) as FamilyId[];
  const family = ids.find((id) => marsClass !== undefined && FAMILIES[id].marsClass === marsClass);
  // The names of all the streams of ERA5's ensemble start with an e.
  const isEnsemble = family === "era5" && stream?.startsWith("e");
  return {
    family: isEnsemble ? "era5-ensemble" : family,
    aggregation: aggregationOfStream(stream),
  };
}
