export {
  formatLocation,
  GribError,
  isGribError,
  locate,
  throwIfAborted,
  unsuitable,
} from "./error";
export type { ErrorCode, ErrorDetails, Location } from "./error";
export { option, optionsIn, spellOptions } from "./option";
export type { OptionMention } from "./option";
export type { Warning, WarningOptions } from "./warning";
