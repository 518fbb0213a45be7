import { convertOperation } from "./elementwise/cast";
import { memoryOperation, rechunkOperation } from "./lazy";
import type { Operation } from "./plan/plan";
import { chunksOperation } from "./source";
import { broadcastOperation } from "./structure/broadcast";
import { concatenateOperation } from "./structure/concatenate";
import { indexOperation } from "./structure/indexing";
import { mergeOperation, splitOperation } from "./structure/regroup";
import { transposeOperation } from "./structure/transpose";

/** Every operation of this package, for other threads and machines to find by name. */
export const arrayOperations: readonly Operation[] = [
  memoryOperation,
  rechunkOperation,
  chunksOperation,
  indexOperation,
  mergeOperation,
  splitOperation,
  transposeOperation,
  broadcastOperation,
  concatenateOperation,
  convertOperation,
];
