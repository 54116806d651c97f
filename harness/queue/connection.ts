import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { Unavailable } from "../../language/backend.ts";
import { InputError } from "../../language/input-error.ts";

export const QUEUE_NAME = "parity";

export interface Connection {
  readonly bullmq: typeof import("bullmq");
  readonly redis: Redis;
  /** The server, without any password. */
  readonly place: string;
}

const RETRY_MS = 1000;
const GRACE_MS = 2000;

/** Waits a short while for last words with Redis. While it is down, they would never end. */
export async function withinGrace(closing: Promise<unknown>): Promise<void> {
  await Promise.race([closing, sleep(GRACE_MS, undefined, { ref: false })]);
}

/** Fails at once if the server is not there. After that, a lost connection is tried again. */
export async function connect(url: string): Promise<Connection> {
  if (!/^rediss?:\/\/./.test(url) || !URL.canParse(url))
    throw new InputError("--queue must be a URL such as redis://127.0.0.1:6379");
  const [bullmq, { Redis }] = await Promise.all([import("bullmq"), import("ioredis")]).catch(() => {
    throw new Unavailable("a queue needs two optional packages: npm install bullmq ioredis");
  });
  const place = new URL(url).host;
  let cause = "";
  let connected = false;
  const redis = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => (connected ? RETRY_MS : null),
  });
  redis.on("error", (error: Error) => {
    cause = error.message;
  });
  await redis.connect().catch((error: Error) => {
    throw new Unavailable(`cannot reach Redis at ${place}: ${cause || error.message}`);
  });
  connected = true;
  return { bullmq, redis, place };
}
