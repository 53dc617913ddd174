import { closeStore, listWorkers, openStore } from "@bafsa/queue";
import { expect } from "vitest";
import { startCli } from "../support/cli.ts";
import { servicesOn } from "../support/services.ts";
import { startFaultyRedis } from "./faulty-redis.ts";

export const WORKERS = 3;
const SLOW_THREADS = `--import=${new URL("slow-threads.mjs", import.meta.url)}`;

export type Cluster = Awaited<ReturnType<typeof startCluster>>;

/**
 * A Redis of its own, the API, an aggregator and three workers: real processes, each of which can be replaced.
 * With `replica`, Redis is a primary and a replica behind one address, and can fail over.
 */
export async function startCluster({
  bind = "127.0.0.1",
  wrapperOf = (_worker: number): string[] => [],
  replica = false,
  smallDisks = false,
  lockSeconds = 1,
} = {}) {
  const redis = await startFaultyRedis({ bind, replica, smallDisks });
  const services = servicesOn(redis.url);
  const store = openStore(services.address, "wait");
  const startWorker = (index: number) =>
    startCli(["worker", "--threads", 1 + (index % 2), "--lock-seconds", lockSeconds], {
      env: { ...services.env, NODE_OPTIONS: SLOW_THREADS },
      wrapper: wrapperOf(index),
    });
  const workers = Array.from({ length: WORKERS }, (_, index) => startWorker(index));
  let aggregator = services.aggregator();
  const api = await services.api();
  let apiCommand = api.command;

  /** A process that had ended by itself is a failure, which its replacement would hide. */
  async function kill(command: ReturnType<typeof startCli>) {
    const { signal, stderr } = await command.stop("SIGKILL");
    expect(signal, stderr).toBe("SIGKILL");
  }

  return {
    api,
    apiLog: () => apiCommand.output.stdout + apiCommand.output.stderr,
    workers,
    aggregator: () => aggregator,
    standby: () => services.aggregator(),
    leaseHolder: () => store.redis.get(store.keys.lease),
    reportOf: async (index: number) => (await listWorkers(store)).find(({ pid }) => pid === workers[index].child.pid),
    writtenBytes: redis.writtenBytes,
    killRedis: redis.kill,
    failover: redis.failover,
    fillMemory: redis.fillMemory,
    fillDisk: redis.fillDisk,
    untilAllMoved: redis.untilAllMoved,
    /** A service that is starting would stop at a missing permission, so this first waits for all to be ready. */
    async withoutPermission(...loss: Parameters<typeof redis.withoutPermission>) {
      await Promise.all([...workers, aggregator, apiCommand].map(({ waitFor }) => waitFor(/"msg":"\w+ ready"/)));
      return redis.withoutPermission(...loss);
    },
    /** Each process is replaced once `meanwhile` has ended. */
    async killWorker(index: number, meanwhile?: () => Promise<unknown>) {
      await kill(workers[index]);
      await meanwhile?.();
      workers[index] = startWorker(index);
    },
    async killAggregator(meanwhile?: () => Promise<unknown>) {
      await kill(aggregator);
      await meanwhile?.();
      aggregator = services.aggregator();
    },
    async killApi() {
      await kill(apiCommand);
      apiCommand = services.start("api", "--port", api.port);
    },
    async stop() {
      const ended = [...workers, aggregator, apiCommand].filter(({ child }) => child.exitCode !== null);
      await Promise.all([services.stop(), ...workers.map((worker) => worker.stop("SIGKILL"))]);
      closeStore(store);
      await redis.stop();
      expect(ended.map(({ output }) => output)).toEqual([]);
    },
  };
}
