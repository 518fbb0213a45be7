export { formatLocation, GribError, isGribError, locate, throwIfAborted } from "./error";
export type { ErrorCode, ErrorDetails, Location } from "./error";
export type { Warning, WarningOptions } from "./warning";
