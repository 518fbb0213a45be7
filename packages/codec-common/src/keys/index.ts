export type {
  EditionKeys,
  Expansion,
  KeyLookup,
  SectionHead,
  SetContext,
  StoredKey,
} from "./entries";
