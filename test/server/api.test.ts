import { expect, test } from "vitest";
import { generated, serverForFile, TINY } from "../support/services.ts";

const { api } = await serverForFile();

test("an uploaded instance is stored once, whatever its name, and can be run by its hash", async () => {
  const first = await api.post("/api/instances?name=a.txt", TINY);
  expect(first).toMatchObject({ items: 3, capacities: [5] });
  expect(await api.post("/api/instances?name=b.txt", TINY.replace("tiny", "other"))).toEqual(first);
  expect((await api.get("/api/instances")).instances.filter(({ items }) => items === 3)).toHaveLength(1);

  const id = await api.submit({ runs: 2, instances: [{ hash: first.hash, name: "a", capacity: 5 }] });
  expect(await api.until(id, { state: "finished" })).toMatchObject({ total: 2, recorded: 2, failed: 0 });
  expect(await api.records(id)).toMatchObject([
    { instance: "a", run: 1, value: 25, items: [1, 2] },
    { instance: "a", run: 2, value: 25, items: [1, 2] },
  ]);
  expect((await api.get("/api/campaigns?limit=1")).campaigns).toMatchObject([{ id }]);
});

test("a stored instance downloads as a file that uploads to the same hash", async () => {
  const { hash } = await api.post("/api/instances", TINY);
  const bytes = new Uint8Array(await (await fetch(`${api.url}/api/instances/${hash}/content`)).arrayBuffer());
  expect(await api.post("/api/instances", bytes)).toMatchObject({ hash });
});

test("a resubmission with the same idempotency key makes no second campaign", async () => {
  const campaign = { runs: 1, instances: generated(8) };
  const submit = (body) => api.call("POST", "/api/campaigns", body, { "Idempotency-Key": "night: {1}" });
  const answers = await Promise.all([submit(campaign), submit(campaign), submit(campaign)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 201]);
  expect(new Set(answers.map(({ json }) => json.id)).size).toBe(1);
  expect(await submit({ ...campaign, seed: 2 })).toMatchObject({ status: 409 });
});

test.each([
  ["a misspelt key", { rnus: 3, instances: generated(8) }, /rnus: unknown key; did you mean "?runs/],
  ["a bad parameter", { instances: generated(8), configurations: [{ parameters: { delta: 7 } }] }, /delta.*7/],
  ["a path", { instances: ["package.json"] }, /a server opens no files/],
  ["an unknown hash", { instances: [{ hash: "0".repeat(64), name: "x", capacity: 1 }] }, /not on this server/],
  ["too many runs", { runs: 5_000_000, instances: generated(8, 2) }, /over the limit of 5000000/],
  ["a newer manifest", { format: 99 }, /needs a newer bafsa/],
])("a campaign with %s is refused by name", async (_, campaign, message) => {
  const before = (await api.get("/api/campaigns")).total;
  const { status, json } = await api.call("POST", "/api/campaigns", campaign);
  expect(status).toBe(400);
  expect(json.error).toMatch(message);
  expect((await api.get("/api/campaigns")).total).toBe(before);
});

test("bad requests get a JSON error and the right status", async () => {
  const asJson = { "Content-Type": "application/json" };
  expect(await api.call("POST", "/api/instances?name=cut.txt", TINY.slice(0, 18))).toMatchObject({
    status: 400,
    json: { error: expect.stringMatching(/^cut\.txt/) },
  });
  expect(await api.call("POST", "/api/campaigns", "{", asJson)).toMatchObject({ status: 400 });
  expect(await api.call("POST", "/api/campaigns", "runs: 3")).toMatchObject({ status: 415 });
  expect(await api.call("GET", "/api/campaigns/x:manifest")).toMatchObject({ status: 400 });
  expect(await api.call("GET", "/api/campaigns?limt=3")).toMatchObject({ status: 400 });
  expect(await api.call("GET", `/api/campaigns/${"0".repeat(12)}`)).toMatchObject({ status: 404 });
  expect(await api.call("GET", "/api/nothing")).toMatchObject({ status: 404, json: { error: expect.any(String) } });
});

test("the OpenAPI description gives each route with its schemas, and bull-board is served", async () => {
  const { paths } = await api.get("/api/openapi.json");
  const submit = paths["/api/campaigns"].post;
  expect(submit.requestBody.content["application/json"].schema.anyOf[0].required).toEqual(["instances"]);
  const { properties } = submit.responses[201].content["application/json"].schema;
  const status = await api.status(await api.submit({ runs: 1, instances: generated(8) }));
  expect(Object.keys(status).sort()).toEqual(Object.keys(properties).sort());
  expect(await api.get("/queues")).toContain("bafsa queues");
});
