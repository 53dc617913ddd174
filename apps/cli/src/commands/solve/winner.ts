import { type RunOutcome, withBound } from "@bafsa/campaign/run/execute";
import type { Solved } from "@bafsa/campaign/run/solve";
import { printable } from "@bafsa/report/formats/display";
import type { Ending } from "./protocol.ts";

export interface Winner extends Solved {
  seed: number;
}

/** True of a result that leaves the other threads nothing to find. */
export function endsRace({ success, optimal, stoppedBy, noSolution }: RunOutcome): boolean {
  return success === true || optimal || stoppedBy === "gap" || noSolution === "none-exists";
}

function finishers(endings: Ending[], seeds: number[]): Winner[] {
  const solved = endings.flatMap((ending, index) => ("error" in ending ? [] : { ...ending, seed: seeds[index] }));
  const failed = endings.flatMap((ending, index) =>
    "error" in ending ? { ...ending, text: `the search with seed ${seeds[index]} failed: ${ending.error}` } : [],
  );
  const fatal = failed.find(({ excused }) => !excused);
  if (fatal || solved.length === 0) throw new Error((fatal ?? failed[0]).text);
  for (const { text } of failed) console.error(`warning: ${printable(text)}`);
  return solved;
}

/** The best value, from the lowest thread among equals, with what any thread has proved of the instance. */
export function pickWinner(endings: Ending[], seeds: number[]): Winner {
  const all = finishers(endings, seeds);
  const outcomes = all.map(({ outcome }) => outcome);
  const best =
    all.find(({ outcome }) => outcome.noSolution === "none-exists") ??
    all.reduce((leading, next) => (next.outcome.value > leading.outcome.value ? next : leading));
  // With real profits a proof has a tolerance, so another thread's optimum may be a hair below the best value.
  const bounded = outcomes.reduce(
    (outcome, other) => withBound(outcome, other.optimal ? { ...other, upperBound: outcome.value } : other),
    best.outcome,
  );
  const optimal = outcomes.some((outcome) => outcome.optimal);
  // Another thread's success is no interruption.
  const { stoppedBy } = (bounded.stoppedBy === "cancelled" && outcomes.find(endsRace)) || bounded;
  const suspendedSeconds = Math.max(...all.map((solved) => solved.suspendedSeconds));
  return { ...best, outcome: { ...bounded, optimal, stoppedBy }, suspendedSeconds };
}
