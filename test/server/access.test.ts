import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { createServer, type IncomingMessage, request } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { Client } from "../../packages/library/src/client/client.ts";
import { runCli, tempDir } from "../support/cli.ts";
import { startRedis } from "../support/redis.ts";
import { apiAt, eventually, generated, servicesOn } from "../support/services.ts";

const TOKEN = "a-token-for-these-tests-0123";
const bearer = { Authorization: `Bearer ${TOKEN}` };
let redis: Awaited<ReturnType<typeof startRedis>>;
let services: ReturnType<typeof servicesOn>;
let open: Awaited<ReturnType<typeof services.api>>;
let guarded: typeof open;

beforeAll(async () => {
  redis = await startRedis();
  services = servicesOn(redis.url, { BAFSA_LOG_LEVEL: "debug", BAFSA_TOKEN: "" });
  const tokenFile = join(tempDir(), "token");
  writeFileSync(tokenFile, `${TOKEN}\n`);
  [open, guarded] = await Promise.all([
    services.api(0, "--public-url", "https://lab.example.org/bafsa/"),
    services.api(0, "--host", "0.0.0.0", "--token-file", tokenFile),
  ]);
});
afterAll(async () => {
  await services.stop();
  await redis.stop();
});

/** Sends headers that fetch would not, and no body. */
async function statusFor({ port }, method, path, headers) {
  const sent = request({ host: "127.0.0.1", port, method, path, headers }).on("error", () => {});
  sent.flushHeaders();
  const [response] = (await once(sent, "response")) as [IncomingMessage];
  sent.destroy();
  return response.statusCode;
}

describe("on loopback", () => {
  test.each([
    [200, { Host: "localhost:9999", Origin: "http://localhost:9999" }],
    [200, { Host: "[::1]:9999" }],
    [200, { Host: "lab.example.org" }],
    [200, { Origin: "https://lab.example.org" }],
    [200, { "Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document" }],
    [403, { Host: "other.example.org", Origin: "http://other.example.org" }],
    [403, { Host: "127.0.0.1.example.org" }],
    [403, { Origin: "https://other.example.org" }],
    [403, { Origin: "null" }],
    [403, { Host: "localhost:9999", Origin: "http://localhost:8888" }],
    [403, { "Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "image" }],
  ])("the answer is %i to %j", async (status, headers) => {
    expect(await statusFor(open, "GET", "/api/campaigns", headers)).toBe(status);
  });

  test("another site's form cannot upload", async () => {
    const reply = await open.call("POST", "/api/instances", "1", { Origin: "https://other.example.org" });
    expect(reply.status).toBe(403);
  });

  test("the public path works whether or not a proxy removes it, and bull-board names no other site", async () => {
    for (const base of ["", "/bafsa"]) {
      const page = await open.call("GET", `${base}/queues`);
      expect(page.text).toContain('<base href="/bafsa/queues/"');
      expect(page.text).not.toMatch(/https?:/);
      expect(page.headers.get("Content-Security-Policy")).toContain("default-src 'self'");
      const { headers } = await open.call("POST", `${base}/api/campaigns`, { instances: generated(10) });
      expect(headers.get("Location")).toMatch(/^\/bafsa\/api\/campaigns\/\w+$/);
    }
  });

  test("no request makes the server read a path, fetch a URL or load code", async () => {
    let fetched = 0;
    const site = createServer((_request, response) => response.end(String(++fetched))).listen(0, "127.0.0.1");
    onTestFinished(() => void site.close());
    await once(site, "listening");
    const url = `http://127.0.0.1:${(site.address() as AddressInfo).port}/tiny.txt`;
    const [file, module, mark] = ["tiny.txt", "solver.mjs", "loaded"].map((name) => join(tempDir(), name));
    writeFileSync(file, "2\n1 1\n5\n\n0\n3\n1 2\n");
    writeFileSync(module, `import { writeFileSync } from "node:fs"; writeFileSync(${JSON.stringify(mark)}, "");`);
    const instances = generated(10);
    const manifest = await open.get(`/api/campaigns/${await open.submit({ instances })}/manifest`);
    const configurations = [{ ...manifest.configurations[0], algorithm: module }];
    for (const body of [
      ...[file, { file }, url, { file: url }, { url }].map((entry) => ({ instances: [entry] })),
      { instances, configurations: [{ algorithm: module }] },
      { instances, configurations: [{ module }] },
      { ...manifest, instances: [{ ...manifest.instances[0], hash: "0".repeat(64), source: file }] },
    ]) {
      expect((await open.call("POST", "/api/campaigns", body)).status, JSON.stringify(body)).toBe(400);
    }
    expect((await open.call("POST", `/api/instances?name=${file}`, "")).status).toBe(400);
    // A manifest may name an algorithm that only some workers have. The name is looked up, never loaded.
    const id = await open.submit({ ...manifest, configurations });
    services.aggregator();
    await services.worker();
    await open.until(id, ({ waitingFor }) => String(waitingFor).includes("solver.mjs"));
    expect({ fetched, loaded: existsSync(mark) }).toEqual({ fetched: 0, loaded: false });
  });
});

describe("on another address", () => {
  test("the server does not start without a token", async () => {
    const refused = await runCli(["api", "--host", "0.0.0.0", "--port", 0], { env: services.env });
    expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining("BAFSA_TOKEN") });
  });

  test.each(["/api/campaigns", "/API/workers", "/api/openapi.json", "/metrics", "/queues", "/queues/api/queues"])(
    "%s needs the token",
    async (path) => {
      expect((await guarded.call("GET", `${path}?token=${TOKEN}`)).status).toBe(401);
      expect((await guarded.call("GET", path, undefined, { Authorization: `Bearer ${TOKEN}x` })).status).toBe(401);
      expect((await guarded.call("GET", path, undefined, bearer)).status).toBe(200);
    },
  );

  test("a refusal does not wait for the body", async () => {
    expect(await statusFor(guarded, "POST", "/api/instances", { "Content-Length": 1e8 })).toBe(401);
    expect(await statusFor(guarded, "POST", "/api/instances", { "Content-Length": 2e9, ...bearer })).toBe(413);
  });

  test("a browser trades the token for a cookie", async () => {
    const page = await guarded.call("GET", "/queues", undefined, { Accept: "text/html,*/*;q=0.8" });
    expect(page).toMatchObject({ status: 401, text: expect.stringContaining("data-stand-in") });
    expect(await guarded.get("/api/session")).toEqual({ tokenRequired: true, authenticated: false });
    expect((await guarded.call("POST", "/api/session")).status).toBe(401);

    const cookie = (await guarded.call("POST", "/api/session", undefined, bearer)).headers.get("Set-Cookie");
    expect(cookie).toMatch(/HttpOnly; SameSite=Strict/);
    expect(cookie).not.toContain(TOKEN);
    const browser = apiAt(guarded.url, { Cookie: `other=1; ${cookie.split(";")[0]}` });
    expect(await browser.get("/api/session")).toMatchObject({ authenticated: true });
    await browser.get("/queues/api/queues");
    expect((await browser.call("POST", "/api/session")).status).toBe(401);
    expect((await browser.call("POST", "/api/campaigns", {}, { Origin: "http://127.0.0.1:1" })).status).toBe(403);
    const cleared = (await browser.call("DELETE", "/api/session")).headers.get("Set-Cookie");
    expect(cleared).toMatch(new RegExp(`^${cookie.split("=")[0]}=;.*1970`));
  });

  test("the client sends its token, and the description names the scheme", async () => {
    await expect(new Client(guarded.url, { token: "" }).list()).rejects.toThrow(/set BAFSA_TOKEN/);
    expect(await new Client(guarded.url, { token: TOKEN }).list()).toHaveProperty("campaigns");
    const { security, components } = await apiAt(guarded.url, bearer).get("/api/openapi.json");
    expect(security).toContainEqual({ token: [] });
    expect(components.securitySchemes.token.scheme).toBe("bearer");
  });

  test("requests are logged, and secrets are not", async () => {
    await guarded.call("GET", `/last?token=${TOKEN}`, undefined, bearer);
    const { output } = guarded.command;
    await eventually(() => expect(output.stderr).toContain('"method":"GET","path":"/last","status":404'));
    for (const secret of [TOKEN, "bafsa_session", new URL(redis.url).password].filter(Boolean)) {
      expect(output.stdout + output.stderr).not.toContain(secret);
    }
  });
});
