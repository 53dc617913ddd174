import { showCount, showNames, showP } from "../formats/display.ts";
import { type Findings, nobodyHits, showExtent, smallSampleNote } from "./notes.ts";

const BETTER = {
  value: "finds better values",
  seconds: "takes less time to reach the target",
  evaluations: "needs fewer evaluations to reach the target",
};

export function statedP(p: number): string {
  return `p = ${showP(p)}`.replace("= <", "<");
}

/** Follows a result that is not significant. */
function caution(findings: Findings): string {
  return smallSampleNote(findings) ?? "That does not show that they are equal.";
}

function ofTwo(findings: Findings): string {
  const [{ a, b, wins, ties, losses, better, p }] = findings.pairs;
  const [verb, over, test] = [BETTER[findings.metric], showExtent(findings), `Wilcoxon ${statedP(p)}`];
  const [leader, other, won, lost] = (better ? better === a : wins >= losses)
    ? [a, b, wins, losses]
    : [b, a, losses, wins];
  const score = `wins ${won}, ties ${ties}, losses ${lost}`;
  if (better) return `${leader} ${verb} than ${other} over ${over} (${test}; ${score}).`;
  const none = `There is no significant difference between ${a} and ${b} on ${over} (${test}). ${caution(findings)}`;
  if (won === 0) return none;
  const back = lost > 0 ? `, and ${other} on ${lost}` : "";
  return `${none} Taken one at a time, ${leader} wins on ${showCount(won, "instance")}${back}, which says nothing of other instances.`;
}

function againstBaseline(findings: Findings, baseline: string): string {
  const { pairs } = findings;
  const ahead = pairs.filter(({ a, better }) => better === a).map(({ a }) => a);
  const behind = pairs.filter(({ better }) => better === baseline).length;
  const others = showCount(pairs.length, "other configuration");
  const over = `over ${showExtent(findings)} (Wilcoxon's test, with Holm's adjustment)`;
  if (ahead.length + behind === 0)
    return `There is no significant difference between ${baseline} and any of the ${others} ${over}. ${caution(findings)}`;
  const is = (count: number): string => `${count} ${count === 1 ? "is" : "are"}`;
  const names = ahead.length > 0 ? ` Better, in the order of their ranks: ${showNames(ahead)}.` : "";
  return `Of the ${others}, ${is(ahead.length)} significantly better than ${baseline} and ${is(behind)} significantly worse, ${over}.${names}`;
}

function ofMany(findings: Findings, p: number): string {
  const { alpha, ranks, pairs } = findings;
  const over = `over ${showExtent(findings)} (Friedman ${statedP(p)})`;
  if (p >= alpha)
    return `There is no significant difference among the ${ranks.length} configurations ${over}. ${caution(findings)}`;
  const leaders = ranks.filter(({ meanRank }) => meanRank === ranks[0].meanRank).map((each) => each.configuration);
  const differ = `The ${ranks.length} configurations differ ${over}`;
  const lead = leaders.length > 1 ? `${showNames(leaders)} share the best mean rank` : `${leaders[0]} ranks best`;
  const tooSmall = smallSampleNote(findings);
  if (tooSmall) return `${differ}: ${lead}. ${tooSmall}`;
  if (leaders.length > 1) return `${differ}: ${lead}.`;
  const beaten = pairs.filter(({ better }) => better === leaders[0]).length;
  return `${differ}: ${lead}, and is significantly better than ${beaten} of the other ${ranks.length - 1}.`;
}

/** Claims no more than the tests show. */
export function conclusionOf(findings: Findings): string {
  const { ranks, baseline, overall } = findings;
  if (nobodyHits(findings))
    return "No run reached its target, so no configuration wins: compare the values instead, or allow longer runs.";
  if (ranks.length === 2) return ofTwo(findings);
  return baseline === null ? ofMany(findings, overall?.p ?? 1) : againstBaseline(findings, baseline);
}
