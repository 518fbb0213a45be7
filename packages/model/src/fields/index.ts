export { cubesFromFields } from "./cubes-from-fields";
export type { DuplicateOptions } from "./duplicates";
export type {
  Field,
  FieldAxis,
  FieldDecoder,
  FieldDescription,
  FieldDomain,
  ScalarCoordinate,
} from "./field";
