import { cacheOperation } from "./cache";
import { alongAxisOperation } from "./elementwise/along-axis";
import { elementwiseOperation } from "./elementwise/apply";
import { convertOperation } from "./elementwise/cast";
import { mapOperation } from "./elementwise/map";
import { memoryOperation, rechunkOperation } from "./lazy";
import { encodeOperation } from "./plan/encode";
import type { Operation } from "./plan/plan";
import { reduceOperation } from "./reduce/operation";
import { partOperation } from "./reduce/parts";
import { chunksOperation, tileByTileOperation } from "./source";
import { sparseOperation } from "./sparse/from-sparse";
import { assignOperation } from "./structure/assign";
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
  tileByTileOperation,
  sparseOperation,
  indexOperation,
  mergeOperation,
  splitOperation,
  transposeOperation,
  broadcastOperation,
  concatenateOperation,
  assignOperation,
  cacheOperation,
  convertOperation,
  elementwiseOperation,
  mapOperation,
  alongAxisOperation,
  encodeOperation,
  reduceOperation,
  partOperation,
];
