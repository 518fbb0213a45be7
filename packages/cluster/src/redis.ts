import { GribError } from "@grib/errors";
import { Redis } from "ioredis";

const CONNECT_MILLISECONDS = 3000;
const ANSWER_MILLISECONDS = 5000;
const RETRY_MILLISECONDS = 250;

/** A cluster's address as messages show it, without a password. Throws if it is not one. */
export function displayAddress(url: string): string {
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (address?.hostname && /^rediss?:$/.test(address.protocol)) {
    return `${address.protocol}//${address.host}${address.pathname}`;
  }
  const reason = "a cluster's address is that of its Redis, such as redis://host:6379";
  throw new GribError("invalid-argument", reason);
}

/** A connection for a worker's queue, whose commands wait for as long as Redis is away. */
export function patientConnection(url: string): Redis {
  const redis = new Redis(url, {
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_MILLISECONDS,
  });
  return redis.on("error", () => undefined);
}

/** Connects, or says why not. While Redis is away later on, commands fail and it reconnects. */
export async function connect(url: string): Promise<Redis> {
  const address = displayAddress(url);
  const redis = new Redis(url, {
    lazyConnect: true,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    connectTimeout: CONNECT_MILLISECONDS,
    commandTimeout: ANSWER_MILLISECONDS,
    retryStrategy: () => RETRY_MILLISECONDS,
  });
  let first: Error | undefined;
  redis.on("error", (error: Error) => (first ??= error));
  let timer: NodeJS.Timeout | undefined;
  const silence = new Promise((_, reject) => {
    timer = setTimeout(reject, ANSWER_MILLISECONDS, new Error("it does not answer"));
  });
  try {
    await Promise.race([redis.connect().then(() => redis.ping()), silence]);
    return redis;
  } catch (error) {
    redis.disconnect();
    const cause = first ?? (error as Error);
    const why = cause.message || "the connection was refused";
    throw new GribError("io", `cannot reach Redis at ${address}: ${why}`, { cause });
  } finally {
    clearTimeout(timer);
  }
}
