import { InputError, messageOf } from "@bafsa/qkp";
import { troubleOf } from "@bafsa/queue/redis/trouble";
import { Redis } from "ioredis";
import { dropZeroTail, needsRedis7 } from "./data/append-only-file.ts";
import { closeHoles } from "./data/holes.ts";
import { findRedisServer, type RedisServer } from "./find.ts";
import { claimFolder, type DataFolder, explainFullDisk, storedPassword } from "./folder.ts";
import { launch, type RedisExit, type RedisProcess } from "./launch.ts";
import { checkSettings, freePort, type Settings, urlOf } from "./settings.ts";
import { lastPort, saveUrl } from "./url-file.ts";

/** By default: loopback, the last port or else a free one, the password kept in `dataDir`, and no memory limit. */
export interface PrivateRedisOptions extends Partial<Settings> {
  dataDir: string;
  log(message: string): void;
}

export interface PrivateRedis {
  /** Holds the password, so keep it out of logs. */
  url: string;
  port: number;
  /** Redis's process, or that of `docker run` when Redis is in a container. */
  pid: number;
  /** Resolves once Redis has ended, for whatever reason, and its folder is free. */
  exited: Promise<RedisExit>;
  /** Flushes to disk and waits for the end. Rejects if Redis could not stop cleanly; does nothing if it had ended. */
  stop(): Promise<void>;
}

const PORT_ATTEMPTS = 3;

/** Starts a Redis that persists to `dataDir` and ends with this process. Resolves once it has loaded and answers. */
export function startPrivateRedis(options: PrivateRedisOptions): Promise<PrivateRedis> {
  return start(options).catch((error: unknown) => {
    throw explainFullDisk(error, options.dataDir);
  });
}

async function start(options: PrivateRedisOptions): Promise<PrivateRedis> {
  checkSettings(options);
  const folder = await claimFolder(options.dataDir);
  try {
    const server = await findRedisServer(options.log, needsRedis7(folder.path) ? 7 : undefined);
    await dropZeroTail(folder.path, options.log);
    const { redis, settings } = await listen(server, folder, options);
    const url = urlOf(settings);
    await ping(url).catch(async (error: unknown) => {
      await redis.stop();
      throw new InputError(`Redis started on port ${settings.port} but does not answer: ${messageOf(error)}`);
    });
    const exited = redis.exited.finally(folder.release);
    const stop = async (): Promise<void> => {
      const { requested, forced, code, output } = await redis.stop();
      await exited;
      if (forced) throw new Error(`Redis did not stop in time and was killed:\n${output}`);
      if (requested && code) throw new Error(`Redis stopped with status ${code}:\n${output}`);
    };
    return { url, port: settings.port, pid: redis.pid, exited, stop };
  } catch (error) {
    folder.release();
    throw error;
  }
}

async function listen(
  server: RedisServer,
  folder: DataFolder,
  { bind = "127.0.0.1", port = 0, password, maxMemory, log }: PrivateRedisOptions,
): Promise<{ redis: RedisProcess; settings: Settings }> {
  password ??= await storedPassword(folder);
  for (let attempt = 1; ; attempt++) {
    const free = await freePort(bind, port || (await lastPort(folder))).catch(() => freePort(bind, port));
    const settings = { bind, port: free, password, maxMemory };
    await saveUrl(folder, urlOf(settings));
    const redis = await launch(server, folder, settings);
    if (await redis.loaded) return { redis, settings };
    const { output } = await redis.exited;
    if (/Bad file format/.test(output) && (await closeHoles(folder.path, log))) continue;
    // Another process can take the port between our look and Redis's start.
    if (attempt >= PORT_ATTEMPTS || !/already (in use|allocated)/i.test(output)) {
      throw new InputError(`Redis could not start on the data in ${folder.path}. Its log ends:\n${output}`);
    }
  }
}

async function ping(url: string): Promise<void> {
  const client = new Redis(url, { lazyConnect: true, retryStrategy: () => null, commandTimeout: 30_000 });
  let cause: unknown;
  client.on("error", (error) => {
    cause = error;
  });
  try {
    await client.ping();
  } catch (error) {
    // A worker that was waiting may already have written to a full disk, after which Redis refuses PING.
    if (troubleOf(error)?.kind !== "disk") throw cause ?? error;
  } finally {
    client.disconnect();
  }
}
