import { once } from "node:events";
import { statSync, truncateSync } from "node:fs";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { startPrivateRedis } from "@bafsa/private-redis";
import { Redis } from "ioredis";
import { expect } from "vitest";
import { appendOnlyFile } from "../../packages/private-redis/src/data/append-only-file.ts";
import { tempDir } from "../support/cli.ts";
import { eventually } from "../support/services.ts";
import { fillMemory, mountSmallDisk } from "./full-redis.ts";

const password = "faulty-redis-password";

async function startServer(bind: string, smallDisks: boolean) {
  const disk = smallDisks ? mountSmallDisk(512) : null;
  const dataDir = disk?.path ?? tempDir();
  const start = (port?: number) => startPrivateRedis({ dataDir, bind, port, password, log: console.warn });
  let redis = await start();
  const { url, port } = redis;
  const admin = new Redis(url, { retryStrategy: () => 20, maxRetriesPerRequest: null }).on("error", () => {});
  const configure = () =>
    Promise.all([admin.config("SET", "masterauth", password), admin.config("SET", "repl-diskless-sync-delay", 0)]);
  await configure();
  return {
    url,
    port,
    admin,
    disk,
    file: () => appendOnlyFile(dataDir),
    async kill(keptBytes?: number) {
      process.kill(redis.pid, "SIGKILL");
      await redis.exited;
      if (keptBytes !== undefined) truncateSync(appendOnlyFile(dataDir), keptBytes);
      // For a moment the port can be in use as some client's own end of a connection.
      redis = await eventually(() => start(port));
      await configure();
    },
    async stop() {
      admin.disconnect();
      await redis.stop();
      disk?.unmount();
    },
  };
}

/** Sends each new connection to the port of the moment, and leaves the old ones where they are, as a DNS name does. */
async function startProxy(bind: string, portNow: () => number) {
  const clients = new Map<Socket, number>();
  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ host: bind, port: portNow(), noDelay: true });
    clients.set(client, portNow());
    client.pipe(upstream).pipe(client);
    for (const socket of [client, upstream]) {
      socket.on("error", () => {});
      socket.on("close", () => {
        clients.delete(client);
        client.destroy();
        upstream.destroy();
      });
    }
  });
  await once(server.listen(0, bind), "listening");
  return {
    port: (server.address() as AddressInfo).port,
    strays: () => [...clients.values()].filter((port) => port !== portNow()).length,
    stop() {
      for (const client of clients.keys()) client.destroy();
      server.close();
    },
  };
}

/**
 * A Redis that can be killed, lose writes, fill up and refuse its user. With `replica`, it can fail over behind one
 * address. With `smallDisks`, its disk can be filled too, if this user may mount one.
 */
export async function startFaultyRedis({ bind = "127.0.0.1", replica = false, smallDisks = false } = {}) {
  const servers = await Promise.all(Array.from({ length: replica ? 2 : 1 }, () => startServer(bind, smallDisks)));
  const proxy = replica ? await startProxy(bind, () => servers[0].port) : null;
  await servers[1]?.admin.replicaof(bind, servers[0].port);
  const untilAllMoved = () => eventually(() => expect(proxy?.strays(), "connections to the old primary").toBe(0));
  const refusals = async () => Number(/total_error_replies:(\d+)/.exec(await servers[0].admin.info("stats"))?.[1]);

  return {
    url: servers[0].url.replace(/\d+$/, String((proxy ?? servers[0]).port)),
    admin: () => servers[0].admin,
    writtenBytes: () => statSync(servers[0].file()).size,
    /** Kills the primary and starts it again. With `keptBytes`, it also loses what it wrote past that point. */
    kill: (keptBytes?: number) => servers[0].kill(keptBytes),
    untilAllMoved,
    /** Each returns the function that makes room again. */
    fillMemory: () => fillMemory(servers[0].url),
    fillDisk: servers[0].disk && (() => servers[0].disk.fill(servers[0].url)),
    /**
     * Promotes the replica, which misses whatever is written while `losing` runs. The old primary keeps its connections
     * and becomes the replica. Resolves at the moment when the address leads to the new primary.
     */
    async failover({ losing }: { losing?: () => Promise<unknown> } = {}) {
      const [old, next] = servers;
      if (!next) throw new Error("only a Redis with a replica can fail over");
      await untilAllMoved();
      await eventually(async () => {
        // A replica rewrites its file after a full copy, and until then would not survive a kill.
        expect(await next.admin.info()).toMatch(/aof_rewrite_in_progress:0.*aof_rewrite_scheduled:0.*link_status:up/s);
        expect(await old.admin.info("replication")).toContain("state=online");
      });
      if (losing) {
        await next.admin.replicaof("NO", "ONE");
        await losing();
        await old.admin.replicaof(bind, next.port);
      } else {
        await old.admin.call("FAILOVER");
        await eventually(async () => expect(await next.admin.info("replication")).toContain("role:master"));
      }
      servers.reverse();
    },
    /** Applies an ACL rule, such as `-hset`, while `during` runs: by default until Redis has refused something. */
    async withoutPermission(rule: string, during?: () => Promise<unknown>) {
      const { admin } = servers[0];
      const before = await refusals();
      await admin.acl("SETUSER", "default", rule);
      try {
        await (during?.() ?? eventually(async () => expect(await refusals()).toBeGreaterThan(before)));
      } finally {
        await admin.acl("SETUSER", "default", "allkeys", "allchannels", "allcommands");
      }
    },
    async stop() {
      proxy?.stop();
      // A primary would wait for its replica before it stops.
      for (const server of servers.toReversed()) await server.stop();
    },
  };
}
