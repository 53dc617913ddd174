import { cellAt } from "@bafsa/campaign";
import type { Report } from "../../statistics/report.ts";
import type { SummaryRow } from "../../statistics/summary.ts";
import { caveatsOf, rowsByConfiguration, totalsOf } from "../../statistics/totals.ts";
import { type Column, FURTHER_COLUMNS, keyColumns, mainColumns, textColumn, withoutEmpty } from "../columns.ts";
import { printable, showRounded, showWhole } from "../display.ts";
import { published } from "../published/published.ts";
import { describeSize } from "../table.ts";
import { chartSection } from "./charts.ts";
import { comparisonSection } from "./comparison.ts";
import { html, type Markup } from "./markup.ts";
import { cardList, htmlPage } from "./page.ts";
import { repeatSection } from "./repeat.ts";
import { solutionSection } from "./solutions.ts";
import { htmlTable } from "./table.ts";

const FAILURES_SHOWN = 200;

function successOf(rows: SummaryRow[]): string {
  const { successes, targeted } = totalsOf(rows);
  return targeted === 0 ? "" : `${showWhole(successes)} of ${showWhole(targeted)}`;
}

function cards(rows: SummaryRow[]): Markup {
  const { runs, failed, missing, seconds } = totalsOf(rows);
  const figures = [
    ["Runs done", `${showWhole(runs)} of ${showWhole(runs + failed + missing)}`],
    ["Reached the target", successOf(rows) || "no targets"],
    ["Failed runs", showWhole(failed)],
    ["Search time, all runs", `${showRounded(seconds, 1)} s`],
  ];
  return cardList(figures);
}

function configurationSection({ manifest, rows }: Report): Markup {
  const groups = rowsByConfiguration(rows);
  const table = htmlTable(manifest.configurations, [
    textColumn("configuration", ({ name }) => name),
    textColumn("algorithm", ({ algorithm, version }) => `${algorithm} v${version}`),
    textColumn("parameters", ({ parameters }) =>
      Object.entries(parameters)
        .map(([name, value]) => `${name}=${value}`)
        .join(", "),
    ),
    textColumn(
      "limits",
      ({ timeLimit, maxIterations }) =>
        [timeLimit && `${timeLimit} s`, maxIterations && `${maxIterations} iterations`].filter(Boolean).join(", ") ||
        "default",
    ),
    { heading: "reached the target", show: ({ name }) => successOf(groups.get(name) ?? []) },
  ]);
  return html`<h2>Configurations</h2><div class="prose">${table}</div>`;
}

function failureSection({ manifest, failures }: Report): Markup {
  const table = htmlTable(failures.slice(0, FAILURES_SHOWN), [
    textColumn("instance", ({ cell }) => cellAt(manifest, cell).instance.name),
    textColumn("configuration", ({ cell }) => cellAt(manifest, cell).configuration.name),
    { heading: "run", show: ({ run }) => String(run) },
    { heading: "attempts", show: ({ attempts }) => String(attempts) },
    textColumn("host", ({ host }) => host.name),
    textColumn("reason", ({ reason }) => reason),
  ]);
  return html`<h2>Failed runs</h2><div class="prose">${table}</div>
${failures.length > FAILURES_SHOWN && html`<p class="soft">The first ${FAILURES_SHOWN} of ${showWhole(failures.length)}.</p>`}`;
}

function legend(columns: Column[]): Markup {
  return html`<h2 id="columns">What the columns mean</h2>
<dl class="legend">${columns.map(({ heading, meaning }) => html`<dt>${heading}</dt><dd>${meaning ?? ""}</dd>`)}</dl>
<p class="soft">Seconds cover the search alone. A dash is a number that does not exist, such as a mean over no runs.</p>`;
}

const READING_NOTES_SHOWN = 10;

/** What was assumed or left unused in the instances' files. */
function readingNotes({ manifest }: Report): string[] {
  const all = [
    ...new Set(
      manifest.instances.flatMap(({ name, notes = [] }) => notes.map((note) => `In reading ${name}: ${note}.`)),
    ),
  ];
  const more = all.length - READING_NOTES_SHOWN;
  return more > 0
    ? [...all.slice(0, READING_NOTES_SHOWN), `${showWhole(more)} more such notes are in campaign.json.`]
    : all;
}

/** One self-contained page, with no scripts and nothing to fetch. */
export async function formatHtml(original: Report): Promise<string> {
  const report = published(original);
  const { manifest, rows, failures } = report;
  const keys = keyColumns(rows);
  const main = mainColumns(rows);
  const further = withoutEmpty(FURTHER_COLUMNS, rows).filter((column) => !main.includes(column));
  const started = manifest.createdAt.slice(0, 16).replace("T", " ");
  const content = html`${cards(rows)}
${[...caveatsOf(rows), ...readingNotes(report)].map((caveat) => html`<p class="caveat">${printable(caveat)}</p>`)}
<h2>Results</h2>
<p class="soft">The columns are explained <a href="#columns">at the end</a>.</p>
${htmlTable(rows, [...keys, ...main])}
${await solutionSection(report)}
${await chartSection(report)}
${await comparisonSection(report)}
${further.length > 0 && html`<h2>Further statistics</h2>${htmlTable(rows, [...keys, ...further])}`}
${configurationSection(report)}
${failures.length > 0 && failureSection(report)}
${repeatSection(report)}
${legend([...keys.filter(({ meaning }) => meaning), ...main, ...further])}`;
  return htmlPage(manifest.name, `${describeSize(manifest)}, seed ${manifest.seed}, started ${started} UTC`, content);
}
