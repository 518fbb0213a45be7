export { foldTerms } from "./fold";
export { mergeTerms } from "./merge";
export { emptyTerm } from "./term";
export type { Operand, SampleBlock, Term } from "./term";
