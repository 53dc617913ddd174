import { distFile } from "@bafsa/campaign";
import type { RedisAddress } from "@bafsa/queue";
import type { CompareOptions, Comparison, Verdict } from "@bafsa/report";
import { Piscina } from "piscina";
import type { CompareTask } from "./compare.task.ts";
import type { ExportTask } from "./export.task.ts";
import { accepted } from "./refusal.ts";

const IDLE_MS = 5000;

/** Writes reports and makes comparisons on threads, so that the API keeps answering. With two, a table need not wait for a large report. */
export class ReportThreads {
  private readonly threads = new Piscina({
    filename: distFile("export-task.js"),
    minThreads: 0,
    maxThreads: 2,
    idleTimeout: IDLE_MS,
  });

  constructor(private readonly address: RedisAddress) {}

  text(task: Omit<ExportTask, "address">, signal: AbortSignal): Promise<Uint8Array> {
    return this.threads.run({ ...task, address: this.address }, { signal });
  }

  async compare(campaigns: CompareTask["campaigns"], options: CompareOptions): Promise<Comparison> {
    return accepted<Comparison>(await this.comparing("compare", { campaigns, options }));
  }

  /** Whether the first campaign is a regression from the second. */
  async judge(campaigns: CompareTask["campaigns"]): Promise<Verdict> {
    return accepted<Verdict>(await this.comparing("judge", { campaigns }));
  }

  private comparing<Result>(name: "compare" | "judge", task: Omit<CompareTask, "address">): Promise<Result> {
    return this.threads.run({ ...task, address: this.address }, { filename: distFile("compare-task.js"), name });
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }
}
