// What the two editions need to list and set keys. Any release may change it.

export type {
  EditionKeys,
  Expansion,
  KeyLookup,
  SectionHead,
  SetContext,
  StoredKey,
} from "../keys/entries";
export { keysIn } from "../keys/sections";
export { expandWith } from "../keys/settable";
export { badValue, stepsAfter, typedDate, typedNumber, typedParameter } from "../keys/typed-values";
