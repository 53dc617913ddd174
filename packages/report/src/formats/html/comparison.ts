import { comparisonOf } from "../../compare/campaigns.ts";
import { bestFew, PAIR_COLUMNS, PARAMETER_COLUMNS, RANK_COLUMNS } from "../../compare/columns.ts";
import type { Report } from "../../statistics/report.ts";
import { printable } from "../display.ts";
import { html, type Markup } from "./markup.ts";
import { htmlTable } from "./table.ts";

function soft(notes: string[]): Markup {
  return html`${notes.map((note) => html`<p class="soft">${printable(note)}</p>`)}`;
}

export async function comparisonSection(report: Report): Promise<Markup> {
  const comparison = await comparisonOf(report);
  const { overall, conclusion, basis, parameters } = comparison;
  if (!overall) return html``;
  const { ranks, pairs, notes } = bestFew(comparison);
  return html`<h2>Comparison</h2><p>${printable(conclusion)}</p>${soft([basis, ...comparison.notes, ...comparison.tableNotes, ...notes])}
<div class="prose">${htmlTable(ranks, RANK_COLUMNS)}<br>${htmlTable(pairs, PAIR_COLUMNS)}
${parameters.length > 0 && html`<h2>What each parameter does</h2>${htmlTable(parameters, PARAMETER_COLUMNS)}`}</div>`;
}
