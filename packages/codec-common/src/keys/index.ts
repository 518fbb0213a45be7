export type {
  EditionKeys,
  Expansion,
  KeyLookup,
  SectionHead,
  SetContext,
  StoredKey,
} from "./entries";
export { readKeys } from "./read-keys";
export type { KeyEntry, KeyValue, MessageKeys } from "./read-keys";
export { keysIn } from "./sections";
export { setKeys } from "./set-keys";
export type { KeyChanges } from "./set-keys";
export { badValue, stepsAfter, typedDate, typedNumber, typedParameter } from "./typed-values";
