import { fileURLToPath } from "node:url";
import { startPrivateRedis } from "@bafsa/private-redis";
import { closeStore, openStore } from "@bafsa/queue";
import { loadAlgorithms } from "@bafsa/solvers";
import { expect, type TestContext } from "vitest";
import { planned } from "../../packages/campaign/src/campaign.fixture.ts";
import { tempDir } from "../support/cli.ts";
import { startReceiver } from "../support/receiver.ts";
import { type apiAt, eventually, generated, servicesOn } from "../support/services.ts";

type Api = ReturnType<typeof apiAt>;

export const SLEEPER = fileURLToPath(new URL("sleeper.mjs", import.meta.url));

/** More of its runs than a test waits for. */
export const endless = (items = 20) => ({
  runs: 5000,
  configurations: [{ algorithm: "sleeper" }],
  target: "none",
  instances: generated(items),
});

export async function submitEndless(api: Api, { items = 20, priority = 0 } = {}) {
  const { manifest, instances } = await planned(endless(items), await loadAlgorithms([SLEEPER]));
  await api.upload({ manifest, instances });
  return api.submit(manifest, `?priority=${priority}`);
}

/** A webhook's receiver that lasts for the test. */
export async function announcements({ onTestFinished }: TestContext) {
  const receiver = await startReceiver((response) => response.writeHead(204).end());
  onTestFinished(() => receiver.close());
  const of = (id: string) => receiver.requests.map(({ body }) => body).filter(({ campaign }) => campaign.id === id);
  return {
    env: { BAFSA_WEBHOOK_URL: receiver.url },
    /** Waits until exactly these events have come for the campaign, and returns them. */
    until: (id: string, ...events: string[]) =>
      eventually(() => {
        expect(of(id).map(({ event }) => event)).toEqual(events.map((event) => `campaign.${event}`));
        return of(id);
      }),
  };
}

/** A Redis of its own with a webhook, and no service yet. */
export async function installation(context: TestContext, dataDir = tempDir()) {
  const [redis, webhook] = await Promise.all([
    startPrivateRedis({ dataDir, log: console.warn }),
    announcements(context),
  ]);
  const services = servicesOn(redis.url, webhook.env);
  const store = openStore(services.address, "wait");
  context.onTestFinished(async () => {
    closeStore(store);
    await services.stop();
    await redis.stop();
  });
  return { redis, webhook, services, store };
}

/** Waits for a stall, checks that the list, the dashboard's route and the metrics agree, and returns its words. */
export async function untilStalled(api: Api, id: string, cause: string): Promise<string> {
  return eventually(async () => {
    const { waitingFor, ...status } = await api.status(id);
    expect(status, waitingFor).toMatchObject({ state: "running", waitingCause: cause, stalled: true });
    expect((await api.get("/api/campaigns")).campaigns).toContainEqual(expect.objectContaining({ id, waitingFor }));
    expect((await api.get(`/api/campaigns/${id}/overview`)).status).toMatchObject({ waitingFor });
    expect(await api.get("/metrics")).toMatch(new RegExp(`^bafsa_campaigns_stalled{cause="${cause}",.*} [1-9]`, "m"));
    return waitingFor;
  });
}

/** Waits until the campaign records more runs, and waits for nothing. */
export async function untilMoving(api: Api, id: string) {
  const { recorded } = await api.until(id, {});
  await eventually(async () => {
    const now = await api.status(id);
    expect(now.waitingFor).toBeNull();
    expect(now.recorded).toBeGreaterThan(recorded + 2);
  });
}

export const untilQueue = (api: Api, figures: object) =>
  eventually(async () => expect(await api.get("/api/queue")).toMatchObject(figures));
