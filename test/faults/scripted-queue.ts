import { startPrivateRedis } from "@bafsa/private-redis";
import { expect, onTestFinished } from "vitest";
import { scripted } from "../../packages/campaign/src/pool/faulty.fixture.ts";
import { tempDir } from "../support/cli.ts";
import { eventually, servicesOn } from "../support/services.ts";

/** Submits a campaign of the `scripted` algorithm to services of its own, which have no worker yet. */
export async function scriptedQueue(script: Record<number, string>, spec = {}) {
  const { manifest, instances, modules, starts } = await scripted(script, spec);
  const redis = await startPrivateRedis({ dataDir: tempDir(), log: console.warn });
  const services = servicesOn(redis.url);
  onTestFinished(async () => {
    await services.stop();
    await redis.stop();
  });
  services.aggregator();
  const api = await services.api();
  await api.upload({ manifest, instances });
  const id = await api.submit(manifest);
  return {
    api,
    id,
    redis,
    starts,
    worker: (...flags: (string | number)[]) => services.worker("--module", modules[0], ...flags),
    untilStarts: (run: number, count: number) => eventually(() => expect(starts(run)).toBe(count)),
    failures: async () => (await api.get(`/api/campaigns/${id}/failures`)).failures.sort((a, b) => a.run - b.run),
  };
}

/** A script that shows life, and uses no processor time, for as long as `condition` holds. */
export const waitWhile = (condition: string) =>
  `while ((${condition}) && !cancelled()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);`;
