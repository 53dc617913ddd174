import { type CellResult, cellAt } from "@bafsa/campaign";
import type { Report } from "../../statistics/report.ts";
import { textColumn, withoutEmpty } from "../columns.ts";
import { showValue, showWhole } from "../display.ts";
import { html, type Markup } from "./markup.ts";
import { htmlTable } from "./table.ts";

const INSTANCES_SHOWN = 50;
const ITEMS_SHOWN = 200;

/** The best run on each of these instances, and of equal ones the first in the table. */
async function bestRuns({ manifest, rows, results }: Report, places: number[]): Promise<Map<number, CellResult>> {
  const columns = manifest.configurations.length;
  const wanted = new Map(
    places.flatMap((place) => {
      const own = rows.slice(place * columns, (place + 1) * columns);
      const best = own.reduce((a, b) => ((b.f_max ?? -Infinity) > (a.f_max ?? -Infinity) ? b : a));
      return best.bestRun === null ? [] : [[place * columns + own.indexOf(best), best.bestRun]];
    }),
  );
  const found = new Map<number, CellResult>();
  for await (const each of wanted.size > 0 ? results() : []) {
    if (wanted.get(each.cell) === each.result.run) found.set(Math.floor(each.cell / columns), each);
  }
  return found;
}

/** For the instances whose items have names or rules, where the choice itself is what a reader came for. */
export async function solutionSection(report: Report): Promise<Markup | false> {
  const { manifest } = report;
  const { instances } = manifest;
  const all = [...instances.keys()].filter((place) => instances[place].itemNames || instances[place].rulesInWords);
  if (all.length === 0) return false;
  const places = all.slice(0, INSTANCES_SHOWN);
  const best = await bestRuns(report, places);
  const itemsOf = (place: number): string => {
    const items = best.get(place)?.result.items;
    if (!items) return "no run has a solution";
    const shown = items.slice(0, ITEMS_SHOWN).map((item) => instances[place].itemNames?.[item] ?? item);
    const more = items.length - shown.length;
    return (shown.join(", ") || "none") + (more > 0 ? ` and ${showWhole(more)} more` : "");
  };
  const runOf = ({ cell, result }: CellResult): string =>
    `${cellAt(manifest, cell).configuration.name}, run ${result.run}`;
  const columns = [
    textColumn("instance", (place: number) => instances[place].name),
    { heading: "capacity", show: (place: number) => showValue(instances[place].capacity) },
    textColumn("rules", (place: number) => instances[place].rulesInWords ?? ""),
    { heading: "value", show: (place: number) => showValue(best.get(place)?.result.value ?? null) },
    textColumn("found by", (place: number) => (best.has(place) ? runOf(best.get(place) as CellResult) : "")),
    textColumn("chosen items", itemsOf),
  ];
  return html`<h2>Best solutions</h2><div class="prose">${htmlTable(places, withoutEmpty(columns, places))}</div>
${all.length > places.length && html`<p class="soft">The first ${places.length} of ${showWhole(all.length)} instances. runs.jsonl has every solution.</p>`}`;
}
