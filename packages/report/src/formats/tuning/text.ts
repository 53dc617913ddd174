import { stringify } from "yaml";
import type { Metric } from "../../compare/schema.ts";
import { printable, showCount, showWhole } from "../display.ts";
import type { TunedConfiguration, TuningResult } from "./result.ts";

export const FIGURE_NAMES: Record<Metric, string> = {
  value: "mean gap",
  seconds: "typical time to the target",
  evaluations: "typical number of evaluations to the target",
};
const UNITS: Record<Metric, string> = { value: "%", seconds: " s", evaluations: "" };

export function showFigure(figure: number | null, metric: Metric): string {
  return figure === null ? "unknown, since a run failed" : `${Number(figure.toPrecision(3))}${UNITS[metric]}`;
}

export function showSettings({ parameters }: Pick<TunedConfiguration, "parameters">): string {
  return Object.entries(parameters)
    .map(([name, value]) => `${name}=${value}`)
    .join(" ");
}

/** To paste into a campaign file. */
export function configurationText({ algorithm, parameters }: TunedConfiguration): string {
  return stringify({ configurations: [{ name: "tuned", algorithm, parameters }] });
}

export function describeTuning({ runs, candidates }: TuningResult): string {
  const test = runs.test > 0 ? `, and ${showCount(runs.test, "test run")} besides` : "";
  return `${showCount(candidates, "candidate")} in ${showCount(runs.search, "run")} (the budget was ${showWhole(runs.budget)})${test}`;
}

/** A tuning's result for a terminal. */
export function formatTuning(result: TuningResult): string {
  const { name, best, runnersUp, conclusion, notes, effects } = result;
  const names = (matters: boolean): string[] =>
    effects.filter((each) => each.values.length > 0 && each.matters === matters).map((each) => each.name);
  const paragraphs = [
    [`${name}: ${describeTuning(result)}`],
    [conclusion],
    ["For a campaign file:", ...configurationText(best).trimEnd().split("\n")],
    ["As flags:", `  ${best.flags}`],
    runnersUp.length > 0
      ? [
          "The final race could not tell these from the winner, which does not show that they are equal:",
          ...runnersUp.map((each) => `  ${each.name}: ${showSettings(each)}`),
        ]
      : [],
    [
      ...(names(true).length > 0 ? [`Parameters that matter: ${names(true).join(", ")}.`] : []),
      ...(names(false).length > 0 ? [`The runs show no clear effect of: ${names(false).join(", ")}.`] : []),
      ...notes,
    ],
  ];
  const shown = paragraphs.filter((lines) => lines.length > 0);
  return `${shown.map((lines) => lines.map(printable).join("\n")).join("\n\n")}\n`;
}
