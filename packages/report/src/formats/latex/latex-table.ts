import type { Report } from "../../statistics/report.ts";
import { caveatsOf, rowsByConfiguration } from "../../statistics/totals.ts";
import { annotatedCampaignText } from "../campaign-text.ts";
import { textColumn } from "../columns.ts";
import { published } from "../published/published.ts";
import { latexFloats, latexInput, latexProse } from "./float.ts";
import { captionOf, groupsOf, standingNotes } from "./paper.ts";

/** The table of `formatLatex` as floats, for `\input` in a document of one or two columns. */
export function formatLatexTable(report: Pick<Report, "manifest" | "rows">): string {
  const { manifest, rows } = published(report);
  const [keys, ...groups] = groupsOf(rows, manifest.runs);
  const several = manifest.configurations.length > 1;
  const floats = latexFloats({
    label: [manifest.name],
    caption: captionOf({ manifest, rows }, groups),
    rows: [...rowsByConfiguration(rows).values()].flat(),
    keys: [...(several ? [textColumn("Configuration", (row) => row.configuration)] : []), ...keys.columns],
    groups,
    notes: [
      ...(several ? [] : [latexProse(`Configuration: ${manifest.configurations[0].name}.`)]),
      ...standingNotes(rows),
      ...caveatsOf(rows).map(latexProse),
    ],
  });
  return latexInput(floats, annotatedCampaignText(manifest));
}
