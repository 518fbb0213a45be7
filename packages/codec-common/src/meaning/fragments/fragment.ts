import type { Parameter } from "@grib/tables";
import type { CubeView } from "../../writing/cube-view";
import type { PartialMetadata } from "../partial-metadata";
import type { HeaderKeys } from "../header-keys";

/** The keys of each field of a cube, by the field's number. */
export type KeysOfField = (field: number) => HeaderKeys;

/** A group of keys that product templates share, and what it means both ways. */
export interface TemplateFragment {
  /** The key whose presence shows that a product has this fragment. */
  readonly trigger: string;
  /** All the keys that it accounts for. */
  readonly keys: readonly string[];
  /** Undefined where it cannot follow the keys, which then travel as they are. */
  read(
    keys: HeaderKeys,
    parameter: Parameter,
  ): PartialMetadata | undefined | Promise<PartialMetadata | undefined>;
  /** Takes what it can state from a cube. Undefined where the cube lacks this fragment. */
  write(view: CubeView): KeysOfField | undefined;
}
