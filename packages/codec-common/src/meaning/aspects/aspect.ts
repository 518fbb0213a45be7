import type { Parameter } from "@grib/tables";
import type { CubeView } from "../../writing/cube-view";
import type { Facet } from "../facet";
import type { HeaderKeys } from "../header-keys";

/** The keys of each field of a cube, by the field's number. */
export type KeysOfField = (field: number) => HeaderKeys;

/** A group of keys that product templates share, and what it means both ways. */
export interface Aspect {
  /** The key whose presence shows that a product has this aspect. */
  readonly trigger: string;
  /** All the keys that it accounts for. */
  readonly keys: readonly string[];
  /** Undefined where it cannot follow the keys, which then travel as they are. */
  read(keys: HeaderKeys, parameter: Parameter): Facet | undefined | Promise<Facet | undefined>;
  /** Takes what it can state from a cube. Undefined where the cube lacks this aspect. */
  write(view: CubeView): KeysOfField | undefined;
}
