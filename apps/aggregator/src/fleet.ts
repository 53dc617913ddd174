import type { Manifest } from "@bafsa/campaign";
import type { WorkerStatus } from "@bafsa/queue";

/** The workers, as far as they matter for feeding them. */
export class Fleet {
  readonly threads: number;

  /** A dead worker stays listed for as long as it can hold jobs, so those jobs take no room from the living. */
  constructor(private readonly workers: WorkerStatus[]) {
    this.threads = workers.reduce((sum, worker) => sum + worker.threads, 0);
  }

  /** The threads that can run every configuration of a campaign, and what is lacking when there are none. */
  serving(manifest: Manifest): { threads: number; lacking: string | null } {
    const needs = [...new Map(manifest.configurations.map(({ algorithm, version }) => [algorithm, version]))];
    const able = this.workers.filter((worker) => needs.every(([name, version]) => worker.algorithms[name] === version));
    if (able.length > 0) return { threads: new Fleet(able).threads, lacking: null };
    const wanted = needs.map(([name, version]) => `${name} version ${version}`).join(" and ");
    return { threads: 0, lacking: this.workers.length === 0 ? "a worker" : `a worker that has ${wanted}` };
  }
}
