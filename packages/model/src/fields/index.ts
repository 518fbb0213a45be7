export type {
  Field,
  FieldAxis,
  FieldDecoder,
  FieldDescription,
  FieldDomain,
  ScalarCoordinate,
} from "./field";
