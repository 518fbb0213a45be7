import { regularChunks } from "@grib/array/internal";
import { GribError } from "@grib/errors";

/** Nearly 500 years of hourly chunks. A few bytes of metadata can claim any number. */
const MOST_CHUNKS = 2 ** 22;

/** The lengths of the chunks along an axis. */
export type ChunkLister = (length: number, chunk: number) => readonly number[];

/** Lists chunks for one store. Axes that are cut alike share a list, so many variables cost no more. */
export function chunkLister(): ChunkLister {
  const lists = new Map<string, readonly number[]>();
  let listed = 0;
  return (length, chunk) => {
    const key = `${length}/${chunk}`;
    if (!lists.has(key) && (listed += Math.ceil(length / chunk)) > MOST_CHUNKS) {
      const reason = `the store is past the limit of ${MOST_CHUNKS} chunks along all its different axes`;
      throw new GribError("limit", reason);
    }
    const list = lists.get(key) ?? regularChunks(length, chunk);
    lists.set(key, list);
    return list;
  };
}
