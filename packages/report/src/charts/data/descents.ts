import type { RunResult } from "@bafsa/campaign";
import { ROUNDING } from "@bafsa/qkp";
import { showCount, showWhole } from "../../formats/display.ts";
import { thinOut } from "../../statistics/sample.ts";
import { totalsOf } from "../../statistics/totals.ts";
import { rowsOf, type Selection } from "./selection.ts";
import { cellOf, NoFigureError, rowOf, type SharedInstance } from "./study.ts";

export type Budget = "seconds" | "evaluations";
export type Spent = Record<Budget, number>;

/** The gap of an empty knapsack, in percent: that of a run before its first solution, and of a failed run. */
export const NO_SOLUTION = 100;

/** How one run closed its gap, which is in percent and never below zero. */
export interface Descent {
  steps: (Spent & { gap: number })[];
  /** Null for a failed run. */
  spent: Spent | null;
}

/** The runs behind a figure, failed ones too. */
export interface Descents {
  instances: SharedInstance[];
  /** By configuration, and then by instance. */
  runs: Descent[][][];
  notes: string[];
}

/** Times are stored to the microsecond, and a logarithmic axis has no zero. */
function spentOf(evaluations: number, seconds: number): Spent {
  return { evaluations: Math.max(1, evaluations), seconds: Math.max(1e-6, seconds) };
}

export function gapOf(value: number, { target, tolerance }: SharedInstance): number {
  const closed = value >= target - tolerance - (Number.isInteger(value) ? 0 : ROUNDING * Math.abs(target));
  return closed ? 0 : (100 * (target - value)) / (Math.abs(target) || 1);
}

function descentOf(result: RunResult, instance: SharedInstance): Descent {
  const { trace, value, evaluations, seconds, secondsToBest, success } = result;
  if (result.noSolution) return { steps: [], spent: spentOf(evaluations, seconds) };
  const points = trace.length > 0 ? trace : [[evaluations, secondsToBest, value]];
  const steps = points.map(([count, time, found]) =>
    Object.assign(spentOf(count, time), { gap: gapOf(found, instance) }),
  );
  steps[steps.length - 1].gap = success && instance.targetIs === "shared" ? 0 : gapOf(value, instance);
  return { steps, spent: spentOf(evaluations, seconds) };
}

/** What the run had spent when it reached the target; Infinity if it never did. */
export function hitAt({ steps }: Descent, budget: Budget): number {
  return steps.find(({ gap }) => gap === 0)?.[budget] ?? Infinity;
}

export async function readDescents(selection: Selection): Promise<Descents> {
  const { study, entries } = selection;
  const planned = Math.max(...study.sources.map(({ manifest }) => manifest.runs));
  const { instances, runs: first } = thinOut(selection.instances, entries.length, planned, study.mostRuns);
  const results = study.sources.map(() => new Map<number, RunResult[]>());
  for (const [index, { manifest, read }] of study.sources.entries()) {
    const own = entries.filter(({ source }) => source === index);
    const cells = instances.flatMap((instance) => own.map((entry) => cellOf(study, entry, instance)));
    for (const cell of cells) results[index].set(cell, []);
    const sample = await read({ cells, runs: Math.min(first, manifest.runs) });
    for (const { cell, result } of sample.sort((a, b) => a.result.run - b.result.run))
      results[index].get(cell)?.push(result);
  }
  const runs = entries.map((entry) =>
    instances.map((instance) => {
      const done = results[entry.source].get(cellOf(study, entry, instance)) ?? [];
      const failed = Math.min(rowOf(study, entry, instance).failed, first - done.length);
      return [
        ...done.map((result) => descentOf(result, instance)),
        ...Array<Descent>(failed).fill({ steps: [], spent: null }),
      ];
    }),
  );
  if (runs.some((cells) => cells.every((cell) => cell.length === 0)))
    throw new NoFigureError("there are too few runs to draw yet");
  const totals = totalsOf(rowsOf(selection));
  const [sampled, recorded] = [runs.flat(2).length, totals.runs + totals.failed];
  const sample = `Based on a sample of ${showWhole(sampled)} of ${showWhole(recorded)} runs: the first ${showWhole(first)} on ${showCount(instances.length, "instance")}.`;
  return { instances, runs, notes: sampled < recorded ? [sample] : [] };
}
