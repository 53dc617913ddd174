import { readFileSync, writeFileSync } from "node:fs";
import { Redis } from "ioredis";
import { expect, test } from "vitest";
import { scratch } from "../../../../test/support/scratch.ts";
import { startPrivateRedis } from "../start.ts";
import { appendOnlyFile } from "./append-only-file.ts";

const VALUE = Buffer.concat([Buffer.from("\r\n"), Buffer.alloc(3_000_000), Buffer.from("*1\r\n")]);

async function withRedis(dataDir, log, use) {
  const redis = await startPrivateRedis({ dataDir, log });
  const client = new Redis(redis.url);
  await use(client).finally(() => client.disconnect());
  await redis.stop();
}

/** A stopped Redis's folder, with `damage` before each of two commands. */
async function damaged(damage) {
  const dataDir = scratch();
  await withRedis(dataDir, console.warn, (client) => Promise.all(["a", "b", "c"].map((key) => client.set(key, VALUE))));
  const path = appendOnlyFile(dataDir);
  const text = readFileSync(path, "latin1").replace(/(?=\*3\r\n\$3\r\nset\r\n\$1\r\n[bc])/gi, damage);
  writeFileSync(path, text, "latin1");
  return { dataDir, path, text };
}

test("the holes that a full disk leaves between commands are closed, and zeros in values stay", async () => {
  const [{ dataDir }, said] = [await damaged("\0".repeat(2459)), []];
  await withRedis(
    dataDir,
    (message) => said.push(message),
    async (client) => {
      expect((await client.mgetBuffer("a", "b", "c")).map((value) => VALUE.equals(value))).toEqual([true, true, true]);
    },
  );
  expect(said).toContainEqual(expect.stringContaining("4918 zero bytes between its commands"));
});

test("other damage is refused, and the file is left as it was", async () => {
  const { dataDir, path, text } = await damaged("nonsense");
  await expect(startPrivateRedis({ dataDir, log: console.warn })).rejects.toThrow("Bad file format");
  expect(readFileSync(path, "latin1") === text).toBe(true);
});
