export { unstatable } from "./cube-view";
export { isDeterministic } from "./mars-labels";
export type { MarsKeys } from "./mars-labels";
export type { GribWriteOptions, GribWriting, Warn } from "./options";
export type { CubeProduct } from "./product";
export { fitsForm, toFieldValues, valueForm } from "./value-form";
export type { ValueForm } from "./value-form";
export { writeGrib } from "./write";
export type { CubeEncoder, EditionWriter, EncodedMessage } from "./write";
