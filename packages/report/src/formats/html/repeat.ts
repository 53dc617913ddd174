import { replayCommand } from "@bafsa/campaign";
import type { Report } from "../../statistics/report.ts";
import { campaignText, moduleAdvice } from "../campaign-text.ts";
import { keyColumns, textColumn } from "../columns.ts";
import { printable, showValue } from "../display.ts";
import { html, type Markup } from "./markup.ts";
import { htmlTable } from "./table.ts";

/** What someone with the page alone needs to get the same records. */
export function repeatSection({ manifest, rows }: Report): Markup {
  const { versions } = manifest;
  const cpus = [...new Set(rows.flatMap((row) => row.cpus))].sort().join("; ");
  const instances = htmlTable(manifest.instances, [
    textColumn("instance", ({ name }) => name),
    { heading: "items", show: ({ items }) => String(items) },
    { heading: "capacity", show: ({ capacity }) => showValue(capacity) },
    textColumn("SHA-256 of the parsed content", ({ hash }) => hash),
  ]);
  const commands = new Map(
    rows.map((row, cell) => {
      const { bestRun: run, bestRunIterations: iterations } = row;
      return [row, run === null || iterations === null ? "" : replayCommand(manifest, cell, { run, iterations })];
    }),
  );
  const replays = htmlTable(rows, [...keyColumns(rows), textColumn("command", (row) => commands.get(row) ?? "")]);
  return html`<h2>Repeating this campaign</h2>
<p>Made with bafsa ${versions.bafsa} on Node ${versions.node}${cpus && `, on ${printable(cpus)}`}. Save the campaign
file as <code>campaign.yaml</code> in the folder of any instance files, and run
<code>bafsa run campaign.yaml</code> there${moduleAdvice(manifest)}. Run the commands below in that folder too.
With the same algorithm versions, each run gives the same record again, apart from its times and host, unless a time limit ended it.</p>
<details><summary>The campaign file</summary><pre>${campaignText(manifest)}</pre></details>
<details><summary>The instances and their hashes</summary>${instances}</details>
<details><summary>The command that replays each row's best run</summary><div class="prose">${replays}</div></details>`;
}
