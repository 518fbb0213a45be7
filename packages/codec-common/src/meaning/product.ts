import type { Parameter } from "@grib/tables";
import type { HeaderKeys } from "./header-keys";
import type { ListedLevel } from "./level-names";
import type { PartialMetadata } from "./partial-metadata";
import type { Level } from "./surfaces";
import type { Timing } from "./timing";

/** A field's headers, less its date and packing, in terms that both editions share. */
export interface Product {
  readonly parameter: Parameter;
  readonly level: Level;
  readonly listed: ListedLevel;
  readonly timing: Timing;
  /** The keys of the producer: section 1 and ECMWF's local section. */
  readonly producer: HeaderKeys;
  /** The keys of the product template, less its parameter, level and time. */
  readonly qualifiers: HeaderKeys;
  /** What only this edition can say. */
  readonly partial?: PartialMetadata;
  /** Why the field cannot become a cube. It is thrown when that is tried. */
  readonly refusal?: Error;
}
