import { onTestFinished, test } from "vitest";
import { startCluster } from "./cluster.ts";
import { FREEZES, KILLS, shuffled } from "./faults.ts";
import { seededNumbers, storm } from "./storm.ts";

const kills = Number(process.env.BAFSA_KILLS ?? 6);
const MIX = ["worker", "aggregator", "api", "redis", "powerCut", "worker", "worker", "worker"];

test(`campaigns give the embedded run's records through ${kills} kills`, {
  timeout: 180_000 + kills * 10_000,
}, async () => {
  const below = seededNumbers();
  const names = Array.from({ length: kills }, (_, index) => MIX[index % MIX.length]);
  for (let round = 0; round < kills / 40; round++) names.push(...Object.keys(FREEZES));
  const cluster = await startCluster();
  onTestFinished(cluster.stop);
  const faults = shuffled(names, below).map((name) => ({ ...KILLS, ...FREEZES })[name]);
  const { campaigns, runs } = await storm(cluster, faults, below);
  const counts = [...new Set(names)].map((name) => `${name} ${names.filter((other) => other === name).length}`);
  console.info(`Faults: ${counts.join(", ")}. Campaigns: ${campaigns}, with ${runs} runs.`);
});
