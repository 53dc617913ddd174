import { PAIR_COLUMNS, PARAMETER_COLUMNS } from "../../compare/columns.ts";
import { statedP } from "../../compare/conclusion.ts";
import type { Comparison } from "../../compare/schema.ts";
import { textColumn } from "../columns.ts";
import { showP, showRounded, showValue } from "../display.ts";
import { groupTitles } from "../grouped/titles.ts";
import { type FloatColumn, latexFloats, latexInput, latexProse } from "./float.ts";

type Result = Comparison["results"][number];
type Rank = Comparison["ranks"][number];
type Pair = Comparison["pairs"][number];
/** One instance's results, by configuration. */
type Line = Map<string, Result>;

const [BETTER, WORSE] = ["$\\oplus\\,$", "$\\ominus\\,$"];
const METRICS = {
  value: { name: "final value", mean: "Mean final value", decimals: 2, sign: 1 },
  seconds: {
    name: "seconds to the target",
    mean: "Mean seconds of the runs that hit the target",
    decimals: 4,
    sign: -1,
  },
  evaluations: {
    name: "evaluations to the target",
    mean: "Mean evaluations of the runs that hit the target",
    decimals: 1,
    sign: -1,
  },
};

/** The configuration that the marks compare each other with, and the words for it in LaTeX. */
function referenceOf({ baseline, ranks }: Comparison): { name: string; words: string } {
  const name = baseline ?? ranks[0].configuration;
  return { name, words: `${baseline === null ? "the best-ranked" : "the baseline"}, ${latexProse(name)}` };
}

/** A paper may hold several comparisons, so a table's label names its campaigns and any baseline. */
function labelOf({ campaigns, metric, baseline }: Comparison, table: string): string[] {
  const names = campaigns.map((label) => label.replace(/[\\/]+$/, "").replace(/.*[\\/]/, ""));
  return [...names, table, metric, ...(baseline === null ? [] : ["against", baseline])];
}

function rankTable(comparison: Comparison): string[] {
  const { metric, ranks, pairs, overall, conclusion, basis, notes, tableNotes } = comparison;
  const reference = referenceOf(comparison);
  const against = new Map<string, Pair>();
  for (const pair of pairs) {
    if (pair.b === reference.name) against.set(pair.a, pair);
    if (pair.a === reference.name) against.set(pair.b, { ...pair, wins: pair.losses, losses: pair.wins });
  }
  const ofPair =
    (show: (pair: Pair) => string) =>
    ({ configuration }: Rank): string => {
      const pair = against.get(configuration);
      return pair ? show(pair) : "";
    };
  const isTied = ranks.every(({ meanRank }) => meanRank === ranks[0].meanRank);
  const columns: FloatColumn<Rank>[] = [
    {
      heading: "Mean rank",
      show: ({ meanRank }) => meanRank.toFixed(2),
      isBest: ({ meanRank }) => !isTied && meanRank === ranks[0].meanRank,
    },
    { heading: "W/T/L", show: ofPair(({ wins, ties, losses }) => `${wins}/${ties}/${losses}`) },
    {
      heading: "Adjusted p",
      latexHeading: "Adjusted $p$",
      show: ofPair(({ p }) => showP(p)),
      mark: ofPair(({ better }) => (better === null ? "" : better === reference.name ? WORSE : BETTER)),
    },
  ];
  const test = overall?.test === "friedman" ? "Friedman" : "Wilcoxon";
  // Outside a formula, LaTeX's default font prints "<" as another character.
  const stated = statedP(overall?.p ?? 1)
    .replace("p ", "")
    .replace("<", "$$<$$");
  return latexFloats({
    label: labelOf(comparison, "ranks"),
    caption: `Ranking by ${METRICS[metric].name}; ${test}'s test gives $p$ ${stated}, not adjusted.`,
    rows: ranks,
    keys: [textColumn<Rank>("Configuration", ({ configuration }) => configuration)],
    groups: [{ title: "", columns }],
    notes: [
      `Bold: the best mean rank. Each is tested against ${reference.words}. W/T/L: instances on which it is significantly ` +
        `better, not significantly different, and significantly worse. ${BETTER} marks significantly better and ${WORSE} worse ` +
        "over all instances, by Wilcoxon's signed-rank test with Holm's adjustment.",
      ...[conclusion, basis, ...notes, ...tableNotes].map(latexProse),
    ],
  });
}

function instanceTable(comparison: Comparison): string[] {
  const { metric, alpha, ranks, results, rows } = comparison;
  const { mean, decimals, sign } = METRICS[metric];
  const reference = referenceOf(comparison);
  const lines: Line[] = [];
  for (let first = 0; first < results.length; first += ranks.length) {
    lines.push(new Map(results.slice(first, first + ranks.length).map((result) => [result.configuration, result])));
  }
  const best = new Map(lines.map((line) => [line, Math.max(...[...line.values()].map(({ score }) => sign * score))]));
  // A pair's rows are in the order of the lines.
  const marks = new Map<string, string[]>(ranks.map(({ configuration }) => [configuration, []]));
  for (const { a, b, outcome } of rows) {
    const [ofA, ofB] = { win: [BETTER, WORSE], tie: ["", ""], loss: [WORSE, BETTER] }[outcome];
    if (b === reference.name) marks.get(a)?.push(ofA);
    if (a === reference.name) marks.get(b)?.push(ofB);
  }
  const place = new Map(lines.map((line, at) => [line, at]));
  const resultOf = (line: Line, name = reference.name): Result => line.get(name) as Result;
  const titles = groupTitles(ranks.map(({ configuration }) => configuration));
  const groups = ranks.map(({ configuration: name }, at) => {
    const own = (line: Line): Result => resultOf(line, name);
    const columns: FloatColumn<Line>[] = [
      {
        heading: "mean",
        show: (line) => showRounded(own(line).mean, decimals),
        isBest: (line) => sign * own(line).score === best.get(line),
        mark: (line) => marks.get(name)?.[place.get(line) ?? 0] ?? "",
      },
    ];
    if (metric !== "value")
      columns.push({ heading: "hits", show: (line) => `${own(line).hits}/${own(line).runs + own(line).failed}` });
    if (lines.some((line) => own(line).failed > 0))
      columns.push({ heading: "failed", show: (line) => String(own(line).failed) });
    return { ...titles[at], columns };
  });
  const namesRepeat = new Set(lines.map((line) => resultOf(line).instance)).size < lines.length;
  const hasPenalty = results.some(({ failed, hits, runs }) => failed > 0 || (hits ?? runs) < runs);
  return latexFloats({
    label: labelOf(comparison, "instances"),
    caption: `${mean} on each instance, with the configurations in the order of their ranks.`,
    rows: lines,
    keys: [
      textColumn<Line>("Instance", (line) => resultOf(line).instance),
      ...(namesRepeat ? [{ heading: "Capacity", show: (line: Line) => showValue(resultOf(line).capacity) }] : []),
    ],
    groups,
    notes: [
      `Bold: the best mean of the instance${hasPenalty ? ", once misses and failed runs count with their penalties" : ""}. ` +
        `${BETTER} marks significantly better and ${WORSE} worse than ${reference.words}, by the Mann-Whitney $U$ test at the level ` +
        `${alpha}, with Holm's adjustment over all instances and pairs. The notes of the ranking apply here too.`,
      latexProse(comparison.basis),
    ],
  });
}

/** The ranking shows only the pairs with its reference. */
function pairTable(comparison: Comparison): string[] {
  const { metric, pairs, ranks } = comparison;
  if (pairs.length < ranks.length) return [];
  const [a, b, ...columns] = PAIR_COLUMNS.filter(({ heading }) => heading !== "better");
  return latexFloats<Pair>({
    label: labelOf(comparison, "pairs"),
    caption: `Every pair of configurations, by ${METRICS[metric].name}.`,
    rows: pairs,
    keys: [
      { ...a, isBest: (pair) => pair.better === pair.a },
      { ...b, isBest: (pair) => pair.better === pair.b },
    ],
    groups: [{ title: "", columns }],
    notes: [
      "Bold: significantly better over all instances, by Wilcoxon's signed-rank test with Holm's adjustment over the pairs. " +
        "Wins and losses are instances on which A is significantly better and worse.",
    ],
  });
}

function parameterTable(comparison: Comparison): string[] {
  const { metric, parameters } = comparison;
  if (parameters.length === 0) return [];
  return latexFloats({
    label: labelOf(comparison, "parameters"),
    caption: `What each parameter does to the rank by ${METRICS[metric].name}.`,
    rows: parameters,
    keys: PARAMETER_COLUMNS.slice(0, 2),
    groups: [{ title: "", columns: PARAMETER_COLUMNS.slice(2) }],
    notes: PARAMETER_COLUMNS.flatMap(({ heading, meaning }) => (meaning ? latexProse(`${heading}: ${meaning}.`) : [])),
  });
}

/** Tables for \input: the ranking with what it rests on, each instance, every pair, and a grid's parameters. */
export function latexComparison(comparison: Comparison): string {
  const { ranks, conclusion, notes } = comparison;
  if (ranks.length === 0) return `${[conclusion, ...notes].map(latexProse).join("\n\n")}\n`;
  return latexInput([rankTable, instanceTable, pairTable, parameterTable].flatMap((table) => table(comparison)));
}
