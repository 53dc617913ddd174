import { spawn } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { findRedisServer } from "@bafsa/private-redis";
import { checkAddress } from "@bafsa/queue";
import { expect, onTestFinished, test } from "vitest";
import { freePort } from "../../packages/private-redis/src/settings.ts";
import { certificatesIn } from "../support/certificates.ts";
import { runCli, startCli, tempDir } from "../support/cli.ts";
import { generated, startUp } from "../support/services.ts";

const up = (env, ...flags) => startUp(flags, { env });

test("up opens its Redis, and the command that it prints joins a worker", async () => {
  const data = tempDir();
  const port = await freePort("0.0.0.0", 0);
  const host = process.platform === "linux" ? "127.0.0.2" : "127.0.0.1";
  const flags = ["--data", data, "--threads", 0, "--redis-host", host, "--redis-port", port];
  const { command, api } = await up({ REDIS_URL: "" }, ...flags);
  const [, url] = await command.waitFor(/REDIS_URL=(redis:\S+) bafsa worker/);
  expect(new URL(url).host).toBe(`${host}:${port}`);
  expect(readFileSync(join(data, "redis.url"), "utf8")).toBe(`${url}\n`);
  expect(statSync(join(data, "redis.url")).mode & 0o077).toBe(0);

  const worker = startCli(["worker", "--threads", 1], { env: { REDIS_URL: url } });
  const stranger = runCli(["worker"], { env: { REDIS_URL: url.replace("@", "x@") } });
  await api.until(await api.submit({ runs: 2, instances: generated(20) }), { state: "finished", recorded: 2 });
  expect(await api.get("/metrics")).toMatch(/^bafsa_worker_threads 1$/m);
  expect(await stranger).toMatchObject({ code: 2, stderr: expect.stringContaining("refuses the password") });
  for (const { stderr } of [await stranger, await worker.stop(), await command.stop()]) {
    expect(stderr).not.toContain(new URL(url).password);
  }
});

test.each(["redis://me:12/secret@localhost", "redis://me:12#secret@localhost", "redis://:100%secret@localhost"])(
  "%s is refused without being quoted",
  (url) => {
    expect(() => checkAddress({ url, prefix: "bafsa" })).toThrow(/^(?!.*secret).*percent-encoded/);
  },
);

test("rediss:// works with a private CA, and only with it", async ({ skip }) => {
  const server = await findRedisServer(() => {});
  skip(server.source === "docker", "needs a Redis outside Docker");
  const cwd = tempDir();
  certificatesIn(cwd);
  const port = await freePort("127.0.0.1", 0);
  const settings = `--bind 127.0.0.1 --port 0 --tls-port ${port} --tls-cert-file redis.crt --tls-key-file redis.key
    --tls-auth-clients no --requirepass tls-secret`;
  const redis = spawn(server.command, settings.split(/\s+/), {
    cwd,
    env: { ...process.env, ...server.env },
    stdio: "ignore",
  });
  onTestFinished(() => void redis.kill("SIGKILL"));
  const REDIS_URL = `rediss://:tls-secret@localhost:${port}`;

  const { command, api } = await up({ REDIS_URL, NODE_EXTRA_CA_CERTS: join(cwd, "ca.crt") }, "--threads", 1);
  const distrustful = startCli(["aggregator"], { env: { REDIS_URL } });
  await api.until(await api.submit({ runs: 2, instances: generated(20) }), { state: "finished", recorded: 2 });
  await distrustful.waitFor(/"reason":"[^"]*certificate/);
  for (const { stdout, stderr } of await Promise.all([command.stop(), distrustful.stop()])) {
    expect(stdout + stderr).not.toContain("tls-secret");
  }
});
