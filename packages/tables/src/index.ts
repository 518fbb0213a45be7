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
