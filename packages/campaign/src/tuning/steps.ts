// Between the race and the campaigns that it runs: a step's manifest, and its results.
import { createHash } from "node:crypto";
import { seedOf } from "@bafsa/qkp";
import type { CampaignData } from "../folder/read.ts";
import type { Configuration, Manifest } from "../plan/manifest.ts";
import type { Outcome } from "./costs.ts";
import { type TuningPlan, tuningFingerprint } from "./plan.ts";
import type { Step } from "./race.ts";
import type { Candidate } from "./standings.ts";

export function candidateName({ candidate }: Candidate): string {
  return candidate === 0 ? "defaults" : `candidate ${candidate}`;
}

function configurationOf({ training }: TuningPlan, candidate: Candidate): Configuration {
  const [defaults] = training.configurations;
  return { ...defaults, name: candidateName(candidate), parameters: candidate.parameters ?? {} };
}

/** What makes a campaign part of a tuning. `purpose` chooses its seeds, and `last` marks the campaign whose end a webhook announces. */
function partOf(
  plan: TuningPlan,
  label: string,
  purpose: string,
  last: boolean,
): Pick<Manifest, "name" | "seed" | "tuning"> {
  const { name, seed, createdAt } = plan.training;
  const id = createHash("sha256")
    .update(`${tuningFingerprint(plan)} ${createdAt}`)
    .digest()
    .toString("hex", 0, 8);
  return {
    name: `${name} ${label}`,
    seed: seedOf(`${seed} ${purpose}`),
    tuning: { id, name, budget: plan.settings.budget, last },
  };
}

export function stepManifest(plan: TuningPlan, label: string, { stage, candidates }: Step): Manifest {
  return {
    ...plan.training,
    ...partOf(plan, label, `stage ${stage.number}`, label === "final" && !plan.test),
    runs: stage.runs,
    instances: stage.instances.map((place) => plan.training.instances[place]),
    configurations: candidates.map((candidate) => configurationOf(plan, candidate)),
  };
}

export function testManifest(plan: TuningPlan, test: Manifest, candidates: Candidate[]): Manifest {
  const configurations = candidates.map((candidate) => configurationOf(plan, candidate));
  return { ...test, ...partOf(plan, "test", "test", true), configurations };
}

/** Each configuration's runs in the order of instance and run number, whatever order they were made in. */
export async function resultsOf(
  { manifest, results, failures }: CampaignData,
  places: number[],
): Promise<{ runs: Outcome[]; failure: string | null }[]> {
  const columns = manifest.configurations.length;
  const runs = manifest.configurations.map((): Outcome[] => []);
  for await (const { cell, result } of results()) {
    const { run, success, seconds, evaluations } = result;
    const value = result.noSolution ? -Infinity : result.value;
    const row = Math.floor(cell / columns);
    runs[cell % columns][row * manifest.runs + run - 1] = {
      instance: places[row],
      value,
      success,
      seconds,
      evaluations,
    };
  }
  const inOrder = failures.toSorted((a, b) => a.cell - b.cell || a.run - b.run);
  return runs.map((own, column) => ({
    runs: own.filter(Boolean),
    failure: inOrder.find(({ cell }) => cell % columns === column)?.reason ?? null,
  }));
}
