export type {
  CodePolicy,
  EncodingOptions,
  Grib1Encoding,
  Grib2Encoding,
  ParameterQuery,
  StoredForm,
} from "./encoding/encoding";
export type {
  Grib1Code,
  Grib1Keys,
  Grib2Code,
  Grib2Keys,
  ImpliedLevel,
  Keys,
  Nature,
  Parameter,
  Surface,
  TableOptions,
  UserParameter,
} from "./parameters/parameter";
export { findParameter, grib1Encoding, grib2Encoding } from "./encoding/on-first-use";
export { loadGrib1Parameters } from "./parameters/grib1";
export type { Grib1Source } from "./parameters/grib1";
export { loadGrib2Parameters } from "./parameters/grib2";
export type { Grib2Source } from "./parameters/grib2";
