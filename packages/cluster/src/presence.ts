import { setTimeout as sleep } from "node:timers/promises";
import { GribError, option, throwIfAborted } from "@grib/errors";
import type { Redis } from "ioredis";
import { PREFIX, queueName } from "./protocol";

/** What a worker says of itself. */
export interface Presence {
  readonly version?: string;
  readonly queue: string;
  readonly scratch: string;
  /** Its working memory in bytes, if it was given a budget. */
  readonly memory?: number;
}

/** How often a worker says that it is there. */
export const HEARTBEAT_MILLISECONDS = 1000;
const LIFE_MILLISECONDS = 5000;
/** Long enough for a worker to find a Redis that has just started. */
const FIRST_WAIT_MILLISECONDS = 2000;

const ROLL = `${PREFIX}:workers`;
const keyOf = (id: string): string => `${PREFIX}:worker:${id}`;

/** Says that a worker is there, for the next few seconds. */
export async function announce(redis: Redis, id: string, presence: Presence): Promise<void> {
  await redis.set(keyOf(id), JSON.stringify(presence), "PX", LIFE_MILLISECONDS);
  await redis.sadd(ROLL, id);
}

/** Says that a worker has left. */
export async function withdraw(redis: Redis, id: string): Promise<void> {
  await Promise.all([redis.del(keyOf(id)), redis.srem(ROLL, id)]);
}

/** The workers that are there now. */
export async function listWorkers(redis: Redis): Promise<Presence[]> {
  const ids = await redis.smembers(ROLL);
  const texts = ids.length > 0 ? await redis.mget(ids.map(keyOf)) : [];
  const gone = ids.filter((_, at) => texts[at] === null);
  if (gone.length > 0) await redis.srem(ROLL, gone);
  return texts.flatMap((text) => (text === null ? [] : [JSON.parse(text) as Presence]));
}

/** The workers that can take a job: at least one, all with one scratch folder. */
export async function findWorkers(
  redis: Redis,
  { address, version, signal }: { address: string; version?: string; signal?: AbortSignal },
): Promise<Presence[]> {
  const deadline = performance.now() + FIRST_WAIT_MILLISECONDS;
  let all: Presence[];
  do {
    throwIfAborted(signal);
    all = await listWorkers(redis);
    const workers = all.filter(({ queue }) => queue === queueName(version));
    const folders = [...new Set(workers.map(({ scratch }) => scratch))];
    if (folders.length === 1) return workers;
    if (folders.length > 1) {
      const reason = `the workers must share one scratch folder, but have ${folders.join(" and ")}`;
      throw new GribError("mismatch", reason);
    }
    await sleep(100);
  } while (performance.now() < deadline);
  if (all.length > 0) {
    const [theirs, ours] = [all[0].version, version].map((each) => each ?? "(none)");
    const reason = `the workers at ${address} run version ${theirs}, but this is version ${ours}`;
    throw new GribError("mismatch", reason);
  }
  const advice = `start one with ${option("startWorker")}`;
  throw new GribError("not-found", `no worker is connected to ${address}; ${advice}`);
}
