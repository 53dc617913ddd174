import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { findRedisServer } from "@bafsa/private-redis";
import { expect, onTestFinished, test } from "vitest";
import { eventually } from "../support/services.ts";
import { startCluster, WORKERS } from "./cluster.ts";
import { FREEZES, KILLS, shuffled, untilBusy, untilLost } from "./faults.ts";
import { buildNetwork, canIsolate, HUB_ADDRESS, ISOLATED, onHost, partition } from "./network.ts";
import { type Fault, seededNumbers, storm } from "./storm.ts";

const timeout = 600_000;
const NAME = "campaigns give the embedded run's records with workers on three hosts, one cut off for a while";

async function acrossHosts() {
  buildNetwork(WORKERS);
  const cluster = await startCluster({ bind: HUB_ADDRESS, wrapperOf: onHost });
  onTestFinished(cluster.stop);
  const below = seededNumbers();
  const host = below(WORKERS);
  const cutOff: Fault = async (moment) => {
    if (!(await untilBusy(moment, host))) return false;
    const { output } = cluster.workers[host];
    const outages = () => (output.stdout + output.stderr).split("Redis does not answer").length;
    const before = outages();
    const heal = partition(host);
    await untilLost(cluster, host);
    await moment.progress(20);
    await eventually(() => expect(outages()).toBeGreaterThan(before));
    return heal();
  };
  const worksAgain: Fault = (moment) => untilBusy(moment, host);
  const others = shuffled<Fault>([...Object.values(KILLS), FREEZES.frozenWorker], below);
  await storm(cluster, [cutOff, worksAgain, ...others], below);
}

/** Runs this file again, isolated. */
async function isolated() {
  // Fetches Redis, if need be, while there is a network.
  await findRedisServer(console.warn);
  const vitest = [process.execPath, "node_modules/vitest/vitest.mjs", "run", fileURLToPath(import.meta.url)];
  const env = { ...process.env, BAFSA_ISOLATED: "1", NO_COLOR: "1" };
  const { stdout } = await promisify(execFile)("unshare", [...ISOLATED, ...vitest], {
    env,
    timeout,
    killSignal: "SIGKILL",
  });
  expect(stdout).toMatch(/Tests +1 passed/);
}

if (process.env.BAFSA_ISOLATED) test(NAME, { timeout }, acrossHosts);
else if (process.env.BAFSA_REQUIRE_NAMESPACES || canIsolate()) test(NAME, { timeout }, isolated);
else {
  console.warn("Skipping the partition test: it needs Linux, root, iproute2 and nftables");
  test.skip(NAME);
}
