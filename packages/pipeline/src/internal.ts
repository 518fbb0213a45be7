// What the command needs in order to offer the steps. Any release may change it.

export { keyReader, WHERE } from "./fields/where";
export { FIELD_OPTIONS, INPUT_OPTIONS } from "./input/options";
export { createReader } from "./input/reader";
export {
  byteCount,
  count,
  didYouMean,
  invalid,
  list,
  numbers,
  oneOf,
  positive,
} from "./options/parsers";
export { pick } from "./options/spec";
export { OUTPUT_OPTIONS } from "./output/options";
