import { campaignText, repeatNote } from "./campaign-text.ts";
import { keyColumns, mainColumns } from "./columns.ts";
import { printable } from "./figures.ts";
import type { Report } from "./report.ts";
import { describeSize } from "./table.ts";
import { caveatsOf } from "./totals.ts";

const ENTITIES: Record<string, string> = { "<": "&lt;", ">": "&gt;", "&": "&amp;" };

/** The colon, the at sign and the dot of www would make a link; the dollar, a formula. */
function plain(text: string): string {
  return printable(text).replace(/[<>&\\`*_[\]|~#$@]|:(?=\S)|(?<=www)\./gi, (mark) => ENTITIES[mark] ?? `\\${mark}`);
}

/** A GitHub-flavoured table, followed by the campaign file. */
export function formatMarkdown({ manifest, rows }: Pick<Report, "manifest" | "rows">): string {
  const columns = [...keyColumns(rows), ...mainColumns(rows)];
  const table = [
    columns.map(({ heading }) => heading),
    columns.map(({ isText }) => (isText ? ":--" : "--:")),
    ...rows.map((row) => columns.map(({ show }) => plain(show(row)) || "-")),
  ];
  const campaign = campaignText(manifest);
  const fence = "`".repeat((campaign.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length + 1), 3));
  const blocks = [
    `# ${plain(manifest.name)}`,
    `${describeSize(manifest)}, seed ${manifest.seed}.`,
    ...caveatsOf(rows).map((caveat) => `> ${plain(caveat)}`),
    table.map((cells) => `| ${cells.join(" | ")} |`).join("\n"),
    "## Repeating this campaign",
    plain(repeatNote(manifest)),
    `${fence}yaml\n${campaign}${fence}`,
  ];
  return `${blocks.join("\n\n")}\n`;
}
