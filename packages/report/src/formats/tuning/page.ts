import type { ParameterEffect } from "@bafsa/campaign/tuning/index";
import { drawFigure } from "../../charts/draw/figure.ts";
import type { Curves } from "../../charts/schema.ts";
import { svgOf } from "../../drawing/svg.ts";
import { textColumn } from "../columns.ts";
import { printable, showWhole } from "../display.ts";
import { html, type Markup, serialised } from "../html/markup.ts";
import { cardList, htmlPage } from "../html/page.ts";
import { htmlTable } from "../html/table.ts";
import type { TunedConfiguration, TuningResult } from "./result.ts";
import { configurationText, describeTuning, FIGURE_NAMES, showFigure, showSettings } from "./text.ts";

const CHART_WIDTH = 420;
const CONFIGURATION_COLUMNS = [
  textColumn<TunedConfiguration>("configuration", ({ name }) => name),
  textColumn<TunedConfiguration>("parameters", showSettings),
];

function progressSection({ progress, runs }: TuningResult): Markup {
  const start = progress[0].runs;
  const content: Curves = {
    type: "curves",
    xLabel: "runs made",
    xRange: [start, Math.max(runs.search, 2 * start)],
    yLabel: "cost (defaults = 1)",
    yScale: "value",
    curves: [
      { label: "leader", steps: progress.map(({ runs, factor }) => [runs, factor]), band: [] },
      { label: "defaults", steps: [[start, 1]], band: [] },
    ],
  };
  const notes = ["Estimated from the runs that also chose the leaders, so the curve is optimistic."];
  const drawing = drawFigure({ kind: "convergence", notes, content }, CHART_WIDTH);
  return html`<h2>Progress</h2><figure>${serialised(svgOf({ ...drawing, title: "Progress of the tuning" }))}</figure>`;
}

function effectTable({ name, matters, values }: ParameterEffect): Markup {
  if (values.length === 0) return html`<p><b>${printable(name)}</b> does not apply to the winner.</p>`;
  const show = (factor: number): string => factor.toFixed(factor < 10 ? 2 : 0);
  const table = htmlTable(values, [
    textColumn("value", ({ value }) => String(value)),
    { heading: "cost (winner = 1)", show: ({ factor }) => show(factor) },
    { heading: "likely range", show: ({ low, high }) => `${show(low)} to ${show(high)}` },
  ]);
  return html`<div><p><b>${printable(name)}</b>: ${matters ? "it matters" : "the runs show no clear effect"}</p>${table}</div>`;
}

/** A tuning's report: one self-contained page. */
export function formatTuningHtml(result: TuningResult): string {
  const { best, runnersUp, verdict, metric, failed } = result;
  const figure = `${FIGURE_NAMES[metric]} on the ${verdict.instances} instances`;
  const main = html`${cardList([
    [`Winner: ${figure}`, showFigure(verdict.winner, metric)],
    [`Defaults: ${figure}`, showFigure(verdict.defaults, metric)],
    ["Candidates", showWhole(result.candidates)],
  ])}
<p>${printable(result.conclusion)}</p>
${result.notes.map((note) => html`<p class="caveat">${printable(note)}</p>`)}
<h2>The winner</h2><p class="soft">For a campaign file:</p><pre>${configurationText(best)}</pre>
<p class="soft">As flags:</p><pre>${printable(best.flags)}</pre>
${runnersUp.length > 0 && html`<h2>Runners-up</h2><p class="soft">The final race could not tell these from the winner. That does not show that they are equal.</p><div class="prose">${htmlTable(runnersUp, CONFIGURATION_COLUMNS)}</div>`}
${progressSection(result)}
<p class="soft">Lower cost is better. The cost of a run is ${metric === "value" ? "its gap plus a constant (three times the mean gap of the best results)" : `its ${metric} to the target, with a penalty for a miss`}. Costs are averaged geometrically.</p>
<h2>What each parameter does</h2>
<p class="soft">Estimates of the search's model, with one parameter changed and the others as the winner has them. A value that the search seldom tried has a wide likely range.</p>
<div class="charts">${result.effects.map(effectTable)}</div>
${failed.length > 0 && html`<h2>Candidates that failed</h2><div class="prose">${htmlTable(failed, [...CONFIGURATION_COLUMNS, textColumn("reason", ({ reason }) => reason)])}</div>`}`;
  return htmlPage(result.name, describeTuning(result), main);
}
