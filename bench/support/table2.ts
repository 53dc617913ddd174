import { writeFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { readCampaignFile, readResultFolder } from "@bafsa/campaign";
import { withCluster } from "./cluster.ts";
import { check, median, percent, printLine, timed } from "./figures.ts";
import { BAFSA, Process } from "./process.ts";
import { withScratch } from "./scratch.ts";

interface Timing {
  seconds: number;
  /** Equal on both sides when they have made the same runs. */
  evaluations: number;
  runs: number;
}

/** The whole command, from the start of its process to the written report. */
function timeCommand(file: string, ...flags: string[]): Promise<Timing> {
  return withScratch(async (out) => {
    const seconds = await timed(() => new Process(BAFSA, ["run", file, "--out", out, ...flags]).succeeded());
    const timing = { seconds, evaluations: 0, runs: 0 };
    for await (const { result } of (await readResultFolder(out)).results()) {
      timing.evaluations += result.evaluations;
      timing.runs++;
    }
    return timing;
  });
}

/** The services are new each time, so they too start their threads, compile, and set up each instance on the clock. */
function timeQueue(file: string): Promise<Timing & { bytes: number }> {
  return withCluster(async (cluster) => {
    const { client } = await cluster.startServices();
    const timing = await timeCommand(file, "--server", client.url);
    const { redis, keys } = cluster.store;
    const cells = await redis.keys(keys.results("*", 0).replace(/0$/, "*"));
    const sizes = await Promise.all(cells.map((key) => redis.memory("USAGE", key, "SAMPLES", 0)));
    return { ...timing, bytes: sizes.reduce((sum: number, size) => sum + Number(size), 0) };
  });
}

export function compareOnTable2(folder: string, rounds: number): Promise<void> {
  return withScratch(async (scratch) => {
    const spec = await readCampaignFile("examples/paper-table2.yaml");
    const instances = spec.instances.map((path) => resolve(folder, basename(String(path))));
    const file = join(scratch, "table2.json");
    await writeFile(file, JSON.stringify({ ...spec, instances }));
    printLine("Table 2", ["embedded s", "queue s", "throughput", "Redis bytes/run"]);
    const ratios: number[] = [];
    for (let round = 1; round <= rounds; round++) {
      const early = round % 2 === 0 ? await timeQueue(file) : null;
      const embedded = await timeCommand(file);
      const queue = early ?? (await timeQueue(file));
      if (queue.evaluations !== embedded.evaluations) throw new Error("the two sides did not make the same runs");
      ratios.push(embedded.seconds / queue.seconds);
      printLine(`round ${round}`, [
        embedded.seconds.toFixed(2),
        queue.seconds.toFixed(2),
        percent(embedded.seconds / queue.seconds),
        Math.round(queue.bytes / queue.runs),
      ]);
    }
    check(`at least 90% of embedded throughput: the median is ${percent(median(ratios))}`, median(ratios) >= 0.9);
  });
}
