import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "@bafsa/qkp";
import { build } from "esbuild";
import { Redis } from "ioredis";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "../../../test/support/scratch.ts";
import { appendOnlyFile } from "./data/append-only-file.ts";
import { findRedisServer } from "./find.ts";
import { startPrivateRedis } from "./start.ts";

const inDocker = (await findRedisServer(console.warn)).source === "docker";

async function start(dataDir, options = {}) {
  const redis = await startPrivateRedis({ dataDir, log: () => {}, ...options });
  onTestFinished(redis.stop);
  return redis;
}

async function ask({ url }, command, ...args) {
  const client = new Redis(url, { retryStrategy: () => null, enableReadyCheck: false }).on("error", () => {});
  return client.call(command, ...args).finally(() => client.disconnect());
}

const setting = async (redis, name) => Object.values(await ask(redis, "config", "get", name)).at(-1);

async function startOwner(dataDir) {
  const outfile = join(scratch(), "owner.mjs");
  await build({
    entryPoints: [fileURLToPath(new URL("owner.fixture.ts", import.meta.url))],
    banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
    bundle: true,
    platform: "node",
    format: "esm",
    outfile,
  });
  const owner = spawn(process.execPath, [outfile, dataDir], { detached: true, stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(() => void owner.kill("SIGKILL"));
  const [line] = await once(owner.stdout, "data");
  return { owner, redis: JSON.parse(line) };
}

test("keeps its data and its password across a stop, in a folder with an awkward name", async () => {
  const dataDir = join(scratch(), `it's "my", $data é`);
  const first = await start(dataDir);
  await ask(first, "eval", "for i = 1, 100000 do redis.call('set', i, i) end", 0);
  await first.stop();
  expect(await first.exited).toMatchObject({ code: 0, requested: true, forced: false });
  const second = await start(dataDir, { port: first.port });
  expect(second.url).toBe(first.url);
  expect(await ask(second, "dbsize")).toBe(100_000);
});

test.skipIf(inDocker)("listens on loopback, never evicts, and hides a password that it demands", async () => {
  const dataDir = scratch();
  const redis = await start(dataDir);
  expect(await setting(redis, "bind")).toBe("127.0.0.1");
  expect(await setting(redis, "maxmemory-policy")).toBe("noeviction");
  expect(await setting(redis, "appendfsync")).toBe("everysec");
  await expect(ask({ url: `redis://127.0.0.1:${redis.port}` }, "get", "a")).rejects.toThrow(/NOAUTH/);
  const { password } = new URL(redis.url);
  expect(readFileSync(join(dataDir, "redis.password"), "utf8")).toBe(`${password}\n`);
  expect(statSync(join(dataDir, "redis.password")).mode & 0o777).toBe(0o600);
  await redis.stop();
  expect((await redis.exited).output).not.toContain(password);
});

test("takes any text as a password, and does not store it", async () => {
  const dataDir = scratch();
  const password = `a "b" \\x41 '%41@:/#é\nport 1`;
  expect(await setting(await start(dataDir, { password }), "requirepass")).toBe(password);
  expect(readdirSync(dataDir)).not.toContain("redis.password");
});

test("refuses writes at its memory limit, and keeps what it has", async () => {
  const redis = await start(scratch(), { maxMemory: "4mb" });
  await ask(redis, "setrange", "large", 8_000_000, "x");
  await expect(ask(redis, "set", "more", "x")).rejects.toThrow(/OOM/);
  expect(await ask(redis, "strlen", "large")).toBe(8_000_001);
});

test("starts again on the same port with its data after Redis is killed", async () => {
  const dataDir = scratch();
  const first = await start(dataDir);
  await ask(first, "set", "kept", "yes");
  if (!inDocker) expect(await ask(first, "info", "server")).toContain(`process_id:${first.pid}\r`);
  process.kill(first.pid, "SIGKILL");
  const second = await start(dataDir, { port: first.port });
  expect(await first.exited).toMatchObject({ signal: "SIGKILL", requested: false });
  expect(await ask(second, "get", "kept")).toBe("yes");
});

test("stops a frozen Redis cleanly", async () => {
  const redis = await start(scratch());
  process.kill(redis.pid, "SIGSTOP");
  await redis.stop();
  expect((await redis.exited).code).toBe(0);
});

test("lets only one of several starts have a folder", async () => {
  const dataDir = scratch();
  const outcomes = await Promise.allSettled([start(dataDir), start(dataDir), start(dataDir)]);
  const refusals = outcomes.filter(({ status }) => status === "rejected").map(({ reason }) => reason.message);
  expect(refusals).toEqual(Array(2).fill(expect.stringContaining(`${dataDir}: another bafsa is using it`)));
  expect(await ask(outcomes.find(({ value }) => value).value, "ping")).toBe("PONG");
});

test("ends with an owner that is killed, and the next start has its data", async () => {
  const dataDir = scratch();
  const { owner, redis } = await startOwner(dataDir);
  await ask(redis, "set", "kept", "yes");
  process.kill(-owner.pid, "SIGKILL");
  const next = await start(dataDir, { port: Number(new URL(redis.url).port) });
  expect(next.pid).not.toBe(redis.pid);
  expect(await ask(next, "get", "kept")).toBe("yes");
});

test("outlasts Ctrl-C until its owner stops it", async () => {
  const dataDir = scratch();
  const { owner } = await startOwner(dataDir);
  process.kill(-owner.pid, "SIGINT");
  expect(await once(owner, "exit")).toEqual([0, null]);
  expect(await ask(await start(dataDir), "get", "farewell")).toBe("written");
});

test("names a port in use, and leaves the folder free", async () => {
  const dataDir = scratch();
  const other = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void other.close());
  await once(other, "listening");
  const { port } = other.address();
  await expect(start(dataDir, { port })).rejects.toThrow(`port ${port} of 127.0.0.1: the port is in use`);
  expect(await ask(await start(dataDir), "ping")).toBe("PONG");
});

test("names a folder that it cannot make", async () => {
  const file = join(scratch(), "file");
  writeFileSync(file, "");
  await expect(start(join(file, "data"))).rejects.toThrow(`Cannot keep Redis's data in ${file}/data`);
});

test.each([0, 3])("starts on a file that a power cut left with zeros, %i bytes into its last write", async (lost) => {
  const dataDir = scratch();
  const redis = await start(dataDir);
  await ask(redis, "set", "kept", "ends in zeros\0\0");
  await ask(redis, "set", "last", "write");
  await redis.stop();
  const file = appendOnlyFile(dataDir);
  truncateSync(file, statSync(file).size - lost);
  appendFileSync(file, Buffer.alloc(200_000));
  const said = [];
  const again = await start(dataDir, { log: (message) => said.push(message) });
  expect(await ask(again, "mget", "kept", "last")).toEqual(["ends in zeros\0\0", lost ? null : "write"]);
  expect(said.join()).toContain("200000 zero bytes");
});

test("takes no zeros for data when they stand in for the end of a value", async () => {
  const dataDir = scratch();
  const redis = await start(dataDir);
  await ask(redis, "set", "key", "earlier");
  await ask(redis, "set", "key", "a later value");
  await redis.stop();
  const file = appendOnlyFile(dataDir);
  const bytes = readFileSync(file);
  writeFileSync(file, bytes.fill(0, bytes.length - 6));
  expect(await ask(await start(dataDir), "get", "key")).toBe("earlier");
});

test("keeps its data as commands, which any version reads, even after a rewrite", async () => {
  const dataDir = scratch();
  const redis = await start(dataDir);
  await ask(redis, "set", "kept", "yes");
  await ask(redis, "bgrewriteaof");
  await vi.waitFor(
    async () => expect(await ask(redis, "info", "persistence")).toContain("aof_rewrite_in_progress:0"),
    20_000,
  );
  await redis.stop();
  const files = readdirSync(dataDir, { recursive: true }).filter((name) => /\.(aof|rdb)$/.test(name));
  expect(files.map((name) => readFileSync(join(dataDir, name), "latin1")).join()).toContain("kept\r\n$3\r\nyes");
});

test("shows Redis's complaint about damaged data, and leaves the data alone", async () => {
  const dataDir = scratch();
  const redis = await start(dataDir);
  await ask(redis, "set", "a", "b");
  await redis.stop();
  const log = appendOnlyFile(dataDir);
  writeFileSync(log, "not a log\n");
  await expect(start(dataDir)).rejects.toThrow(/Bad file format/);
  expect(readFileSync(log, "utf8")).toBe("not a log\n");
});

test.each([
  [{ port: 70000 }, "70000"],
  [{ bind: "127.0.0.1 extra" }, "127.0.0.1 extra"],
  [{ maxMemory: "1.5gb" }, "1.5gb"],
  [{ password: "" }, "password"],
])("refuses %j", async (options, named) => {
  const error = await start(scratch(), options).catch((reason) => reason);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(named);
});
