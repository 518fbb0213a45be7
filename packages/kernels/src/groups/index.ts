export type { GroupedCodes } from "./codes";
export { unpackGroups } from "./unpack";
