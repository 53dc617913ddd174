import type { Improvement } from "@bafsa/qkp";
import { BAFSA, Process } from "./process.ts";

export interface Answer {
  items: number[];
  value: number;
  upperBound: number | null;
  trace: Improvement[];
  peakMegabytes: number;
}

/** One run of `hybrid` in a new `bafsa solve` process. */
export async function solveWithHybrid(file: string, ...flags: (string | number)[]): Promise<Answer> {
  const child = new Process(BAFSA, ["solve", file, "--algorithm", "hybrid", "--json", ...flags], { PRINT_PEAK: "1" });
  const [answer] = await child.printed(/^\{.*\}(?=\n)/m);
  const [, kibibytes] = await child.printed(/^peak (\d+) KiB$/m);
  await child.succeeded();
  return { ...JSON.parse(answer), peakMegabytes: (Number(kibibytes) * 1024) / 1e6 };
}
