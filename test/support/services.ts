import { randomBytes } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { afterAll, expect, vi } from "vitest";
import { startCli, written } from "./cli.ts";
import { startRedis } from "./redis.ts";

/** At its capacity of 5, items 1 and 2 are worth 25. */
export const TINY = "tiny\n3\n1 2 3\n10 0\n20\n\n0\n5\n2 3 2\n";

/** Waits for a state, and gives what `look` returned once it stops throwing. The longer it waits, the less often it looks. */
export function eventually<T>(look: () => T | Promise<T>, timeout = 120_000) {
  const started = performance.now();
  const patiently = async () => {
    await delay(Math.min(150, (performance.now() - started) / 10));
    return look();
  };
  return vi.waitFor(patiently, { timeout, interval: 25 });
}

/** Writes a campaign file, and returns its path. */
export function campaignFile(campaign: object) {
  return written("campaign.json", JSON.stringify(campaign));
}

/** `count` generated instances, as a campaign lists them. */
export function generated(items: number, count = 1) {
  return Array.from({ length: count }, (_, index) => ({ generate: { items, density: 50, seed: index + 1 } }));
}

/** Calls to one API. `call` gives any answer; the others insist on success. */
export function apiAt(url: string, headers = {}) {
  async function call(method: string, path: string, body?: unknown, extraHeaders = {}) {
    const raw = typeof body === "string" || body instanceof Uint8Array;
    const response = await fetch(`${url}${path}`, {
      method,
      body: raw ? body : JSON.stringify(body),
      headers: { "Content-Type": raw ? "application/octet-stream" : "application/json", ...headers, ...extraHeaders },
    });
    const text = await response.text();
    const json = response.headers.get("Content-Type")?.startsWith("application/json") ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, text, json };
  }
  async function ok(...args: Parameters<typeof call>) {
    const { status, text, json } = await call(...args);
    expect(status, text).toBeLessThan(300);
    return json ?? text;
  }
  const status = (id: string) => ok("GET", `/api/campaigns/${id}`);
  return {
    url,
    call,
    get: (path: string) => ok("GET", path),
    post: (path: string, body?: unknown) => ok("POST", path, body),
    /** Uploads the first instance of a campaign that `planned` gave. */
    upload: async ({ manifest, instances }) =>
      ok("POST", "/api/instances", new Uint8Array(await instances.load(manifest.instances[0].hash))),
    submit: async (campaign: object, query = "") => (await ok("POST", `/api/campaigns${query}`, campaign)).id as string,
    status,
    /** Waits until the campaign's status has these fields, or passes this test. */
    until: (id: string, wanted: object | ((status) => boolean)) =>
      eventually(async () => {
        const now = await status(id);
        if (typeof wanted === "function") expect(wanted(now), JSON.stringify(now)).toBe(true);
        else expect(now).toMatchObject(wanted);
        return now;
      }),
    records: async (id: string) =>
      (await ok("GET", `/api/campaigns/${id}/runs`))
        .split("\n")
        .filter(Boolean)
        .map((line) => JSON.parse(line)),
  };
}

/** Starts services as real processes, under a key prefix of their own. */
export function servicesOn(redisUrl: string, extraEnv = {}) {
  const prefix = `test-${randomBytes(4).toString("hex")}`;
  const env = { REDIS_URL: redisUrl, BAFSA_PREFIX: prefix, ...extraEnv };
  const started: ReturnType<typeof startCli>[] = [];
  const start = (...args: (string | number)[]) => {
    started.push(startCli(args, { env }));
    return started[started.length - 1];
  };
  return {
    address: { url: redisUrl, prefix },
    env,
    start,
    async api(port = 0, ...flags: string[]) {
      const command = start("api", "--port", port, ...flags);
      const [, url] = await command.waitFor(/"url":"([^"]+)"/);
      await eventually(async () => expect((await fetch(`${url}/health`)).status).toBe(200));
      return { ...apiAt(url), command, port: Number(new URL(url).port) };
    },
    async worker(...flags: (string | number)[]) {
      const command = start("worker", "--threads", 1, ...flags);
      await command.waitFor(/worker ready/);
      return command;
    },
    aggregator: (...flags: string[]) => start("aggregator", ...flags),
    stop: () => Promise.all(started.map((command) => command.stop())),
  };
}

/** A Redis, an API, an aggregator and a worker that last for the test file. */
export async function serverForFile(...workerFlags: string[]) {
  const redis = await startRedis();
  const services = servicesOn(redis.url);
  afterAll(async () => {
    await services.stop();
    await redis.stop();
  });
  services.aggregator();
  const [api] = await Promise.all([services.api(), services.worker(...workerFlags)]);
  return { redis, services, api };
}

/** `bafsa up` on a free port, once it has said all that it says at its start. */
export async function startUp(flags: (string | number)[], options: Parameters<typeof startCli>[1]) {
  const command = startCli(["up", "--port", 0, ...flags], options);
  const [, url] = await command.waitFor(/bafsa is up at (\S+)[\s\S]*Ctrl-C/);
  return { command, api: apiAt(url) };
}
