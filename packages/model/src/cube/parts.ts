import type { AnyArray } from "@grib/array";
import type { Coordinate } from "../coordinates/coordinate";
import type { Mesh, MeshLocation } from "../mesh/mesh";
import type { Attributes, CellMethod, CubeMetadata, Flags, Metadata } from "./metadata";

/** The area or volume of each cell. */
export interface CellMeasure extends Metadata {
  readonly measure: "area" | "volume";
  /** Absent for an external measure, which another file holds under `varName`. */
  readonly data?: AnyArray;
  /** The cube's axes that it spans; none for an external measure. */
  readonly dimensions: readonly string[];
}

/** Values that describe a cube's values, such as their error or a quality flag. */
export interface AncillaryVariable extends Metadata {
  readonly data: AnyArray;
  /** The cube's axes that it spans. */
  readonly dimensions: readonly string[];
  readonly flags?: Flags;
  readonly cellMethods?: readonly CellMethod[];
}

/** How a parametric vertical coordinate gives heights or pressures: CF's `formula_terms`. */
export interface Formula {
  /** CF's name for the form, such as `atmosphere_hybrid_height_coordinate`. */
  readonly standardName: string;
  /** For each of CF's terms (`a`, `b`, `orog`, …), the name of the coordinate that holds it. */
  readonly terms: Readonly<Record<string, string>>;
  /** The name of the coordinate that carries `formula_terms` in netCDF. */
  readonly coordinate?: string;
  /** CF's `computed_standard_name`, where it is not the form's usual result. */
  readonly computedName?: string;
}

/** Where and when a cube's values are, without the values. */
export interface Domain {
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly coordinates: readonly Coordinate[];
  readonly cellMeasures: readonly CellMeasure[];
  readonly formulas: readonly Formula[];
}

/** Where on a mesh a cube's values are. */
export interface CubeMesh {
  readonly mesh: Mesh;
  readonly location: MeshLocation;
  /** The axis along the mesh; absent once a single element has been picked. */
  readonly dimension?: string;
  /** The number in the mesh, from 0, of each of the cube's elements. */
  readonly index: Coordinate;
  /** Whether the cube has every element, in the mesh's order. */
  readonly complete: boolean;
}

/** The parts of a `Cube` without its methods, which is all that its checks and displays need. */
export interface CubeContents extends CubeMetadata, Domain {
  readonly name: string;
  readonly units: string;
  readonly attributes: Attributes;
  readonly globalAttributes: Attributes;
  readonly cellMethods: readonly CellMethod[];
  readonly codes: Readonly<Record<string, string | number>>;
  readonly data: AnyArray;
  readonly ancillaryVariables: readonly AncillaryVariable[];
  readonly flags?: Flags;
  readonly mesh?: CubeMesh;
}
