// Says what a finished tuning has shown, and no more.
import { type CampaignData, MISS_PENALTY, runCount, shellWord } from "@bafsa/campaign";
import {
  type Candidate,
  CostScale,
  candidateName,
  FINAL_STAGE,
  type ParameterEffect,
  parameterEffects,
  type Race,
  type RangeEnd,
  rangeEnds,
  resultsOf,
  type Space,
  type TuningPlan,
} from "@bafsa/campaign/tuning/index";
import { type Comparison, compareCampaigns, showCount } from "@bafsa/report";
import { statedP } from "@bafsa/report/compare/conclusion";
import { wilcoxon } from "@bafsa/report/compare/tests/wilcoxon";
import type { TunedConfiguration, TuningResult, TuningVerdict } from "@bafsa/report/formats/tuning/result";
import { FIGURE_NAMES, showFigure } from "@bafsa/report/formats/tuning/text";
import type { Searched } from "./search.ts";

const ALPHA = 0.05;

export interface Finished extends Searched {
  plan: TuningPlan;
  space: Space;
  race: Race;
  test: CampaignData | null;
}

export function describe(candidate: Candidate, space: Space, algorithm: string): TunedConfiguration {
  const tuned = space.dimensions.map(({ name }) => [name, space.defaults.parameters[name]]);
  const parameters = { ...(candidate.candidate === 0 && Object.fromEntries(tuned)), ...candidate.settings };
  const settings = Object.entries(parameters).flatMap(([name, value]) => ["--set", `${name}=${value}`]);
  const flags = ["--algorithm", algorithm, ...settings].map(shellWord).join(" ");
  return { name: candidateName(candidate), algorithm, parameters, flags };
}

async function verdictOf({ plan, winner, final, test }: Finished): Promise<TuningVerdict> {
  const { metric } = plan.settings;
  const data = test ?? final;
  const { instances, configurations } = data.manifest;
  const results = await resultsOf(data, [...instances.keys()]);
  const samples = results.map(({ runs }) => runs);
  const scale = new CostScale(metric, instances, samples);
  const resultOf = (name: string): (typeof results)[number] | undefined =>
    results[configurations.findIndex((each) => each.name === name)];
  const hitsOf = (name: string): number => resultOf(name)?.runs.filter(({ success }) => success).length ?? 0;
  const figureOf = (name: string): number | null => {
    const found = resultOf(name);
    return found && !found.failure ? scale.figure(found.runs) : null;
  };
  const name = candidateName(winner);
  // On the runs that chose the winner, a test of significance would mislead.
  const comparable = test && winner.candidate !== 0;
  const comparison = comparable ? await compareCampaigns([data], { metric, baseline: "defaults" }) : null;
  return {
    instances: test ? "test" : "training",
    winner: figureOf(name),
    defaults: figureOf("defaults"),
    hits: { winner: hitsOf(name), defaults: hitsOf("defaults"), runs: instances.length * data.manifest.runs },
    improved: comparison?.pairs[0]?.better === name,
    comparison,
  };
}

function significanceOf({ pairs: [pair], blocks, blocksNeeded }: Comparison): string {
  const test = `Wilcoxon's test over the instances, ${statedP(pair.p)}`;
  if (pair.better === "defaults") return `The defaults are significantly better there (${test}): keep them.`;
  if (pair.better) return `The winner is significantly better (${test}).`;
  const more = blocks < blocksNeeded ? ` It takes at least ${blocksNeeded} different test instances to show one.` : "";
  return `The difference is not significant (${test}), so no gain is shown.${more}`;
}

function conclusionOf({ plan, winner, test, final }: Finished, verdict: TuningVerdict): string {
  const { metric } = plan.settings;
  const place = `On ${showCount((test ?? final).manifest.instances.length, `${verdict.instances} instance`)}, with fresh seeds,`;
  const show = (who: "winner" | "defaults"): string => {
    const hits = metric === "value" ? "" : ` (${verdict.hits[who]} of ${verdict.hits.runs} runs reached it)`;
    return showFigure(verdict[who], metric) + hits;
  };
  const [won, usual] = [show("winner"), show("defaults")];
  if (winner.candidate === 0)
    return `No candidate beat the defaults, so keep them. ${place} their ${FIGURE_NAMES[metric]} is ${usual}.`;
  const figures = `${place} the winner's ${FIGURE_NAMES[metric]} is ${won}, and that of the defaults is ${usual}.`;
  return verdict.comparison ? `${figures} ${significanceOf(verdict.comparison)}` : figures;
}

function notesOf({ plan, race, final, test, winner }: Finished, failed: TuningResult["failed"]): string[] {
  const { metric } = plan.settings;
  const { instances, configurations } = (test ?? final).manifest;
  const raced = new Set(
    race.candidates.flatMap(({ samples }) => [...samples.values()].flat().map((run) => run.instance)),
  );
  const unused = plan.training.instances.length - raced.size;
  const missed = metric !== "value" && !winner.samples.get(FINAL_STAGE)?.some(({ success }) => success);
  return [
    !test &&
      'This figure is optimistic: the winner was chosen on these instances and runs. List others under "test" in "tune" to judge it fairly.',
    metric === "value" &&
      instances.some(({ target }) => !target) &&
      "Where an instance has no target, gaps are to the best value of these runs, and not to the optimum.",
    metric !== "value" &&
      `A typical effort is the geometric mean, and a miss counts as ${MISS_PENALTY} times the longest run on its instance.`,
    missed && 'No run of the winner reached its target in the final race: allow longer runs, or use "metric: value".',
    (metric === "seconds" || configurations[0].timeLimit !== null) &&
      "Results depend on time, so the same file may give another winner in a new folder.",
    failed.length > 0 &&
      `${showCount(failed.length, "candidate")} lost because a run failed. The first was ${failed[0].name}: ${failed[0].reason}`,
    !!test?.failures.length &&
      `${showCount(test.failures.length, "test run")} failed, and ranked last: ${test.failures[0].reason}`,
    unused > 0 &&
      `The budget was too small to use every instance: ${showCount(unused, "training instance")} had no run.`,
  ].filter((note) => typeof note === "string");
}

function rangeEndNote({ name, value, end, limit }: RangeEnd, effects: ParameterEffect[]): string {
  const [side, change] = end === "min" ? ["lower", "lower"] : ["upper", "raise"];
  const place = value === limit ? `at the ${side} end of its range` : `near the ${side} end of its range, ${limit}`;
  const advice = effects.some((effect) => effect.name === name && effect.matters)
    ? "A better value may lie beyond it"
    : "The runs show no clear effect of it, so that may be chance. To look further";
  return `The winner's ${name}, ${value}, is ${place}. ${advice}: ${change} its ${end} if the algorithm allows that, and tune again.`;
}

/** The finalists that are not significantly worse than the winner, run by run on the instances and seeds they share. */
function runnersUpOf({ race: { standings }, winner }: Finished): Candidate[] {
  if (!standings || !winner.samples.has(FINAL_STAGE)) return [];
  const costs = ({ samples }: Candidate): number[] =>
    (samples.get(FINAL_STAGE) ?? []).map((run) => standings.scale.cost(run));
  const won = costs(winner);
  return standings.ranking.filter((each) => {
    if (each === winner || !each.samples.has(FINAL_STAGE)) return false;
    const { p, lean } = wilcoxon(costs(each).map((cost, run) => cost - won[run]));
    return p >= ALPHA || lean <= 0;
  });
}

export async function conclude(finished: Finished): Promise<TuningResult> {
  const { plan, space, race, winner, leaders, test } = finished;
  const { algorithm, budget, metric } = plan.settings;
  const { standings, candidates } = race;
  const failed = candidates.flatMap((each) =>
    each.failure ? { ...describe(each, space, algorithm), reason: each.failure } : [],
  );
  const verdict = await verdictOf(finished);
  const effects = standings ? parameterEffects(space, standings, winner) : [];
  const ends = rangeEnds(space, winner);
  return {
    format: 1,
    name: plan.training.name,
    metric,
    best: describe(winner, space, algorithm),
    runnersUp: runnersUpOf(finished).map((each) => describe(each, space, algorithm)),
    conclusion: conclusionOf(finished, verdict),
    notes: [...notesOf(finished, failed), ...ends.map((end) => rangeEndNote(end, effects))],
    verdict,
    runs: { budget, search: race.planned, test: test ? runCount(test.manifest) : 0 },
    candidates: candidates.length,
    failed,
    progress: leaders.map(({ runs, leader }) => {
      const factor = Math.exp(standings?.model.difference(leader, candidates[0]).mean ?? 0);
      return { runs, leader: candidateName(leader), factor };
    }),
    effects,
    rangeEnds: ends,
  };
}
