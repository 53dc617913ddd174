import type { CampaignData } from "@bafsa/campaign";
import {
  type Candidate,
  type Race,
  resultsOf,
  runsOf,
  type Step,
  stepManifest,
  type TuningPlan,
} from "@bafsa/campaign/tuning/index";
import type { StepRunner } from "./step-runner.ts";

/** A round is chosen while the one before it runs, which keeps the workers busy whatever order results arrive in. */
const ROUNDS_AT_ONCE = 2;
/** When so many candidates have failed and none has succeeded, the fault is not in their parameters. */
const HOPELESS_FAILURES = 12;

export interface Searched {
  winner: Candidate;
  final: CampaignData;
  /** The leader after each round, with the runs made by then. */
  leaders: { runs: number; leader: Candidate }[];
}

function allFailed({ candidates }: Race): Error {
  const failed = candidates.filter(({ failure }) => failure);
  return new Error(
    `All ${failed.length} candidates that were tried failed. For the defaults, the reason was: ${failed[0]?.failure}`,
  );
}

/** Runs the race's rounds and its final. */
export async function search(
  race: Race,
  plan: TuningPlan,
  runner: StepRunner,
  onLeader: (leader: Candidate) => void,
): Promise<Searched> {
  const leaders: Searched["leaders"] = [];
  const rounds: { step: Step; finished: Promise<CampaignData> }[][] = [];
  let [steps, runs] = [0, 0];
  const record = async (step: Step, data: CampaignData): Promise<void> => {
    race.record(step, await resultsOf(data, step.stage.instances));
    runs += runsOf(step);
  };
  for (let round = 0; round < race.rounds + ROUNDS_AT_ONCE; round++) {
    for (const { step, finished } of rounds[round - ROUNDS_AT_ONCE] ?? []) await record(step, await finished);
    const leader = race.standings?.ranking[0];
    if (leader) {
      leaders.push({ runs, leader });
      onLeader(leader);
    } else if (race.candidates.filter(({ failure }) => failure).length >= HOPELESS_FAILURES) throw allFailed(race);
    rounds.push(
      (round < race.rounds ? race.round(round) : []).map((step) => {
        const name = `step-${String(++steps).padStart(3, "0")}`;
        return { step, finished: runner.run(name, stepManifest(plan, name, step)) };
      }),
    );
  }
  const step = race.final();
  if (!step) throw allFailed(race);
  const final = await runner.run("final", stepManifest(plan, "final", step));
  await record(step, final);
  const winner = race.winner();
  if (!winner) throw allFailed(race);
  return { winner, final, leaders: [...leaders, { runs, leader: winner }] };
}
