import type { Operation } from "@grib/array";
import { formulaOperation } from "./derived/derive";
import { fieldOperations } from "./fields/field-array";
import { cellPositionsOperation } from "./grids/cell-positions";
import { meshCornersOperation } from "./mesh/mesh-coordinates";

/** The operations that this package puts in plans, for executors to find by name. */
export const modelOperations: readonly Operation[] = [
  ...fieldOperations,
  cellPositionsOperation,
  formulaOperation,
  meshCornersOperation,
];
