import { InputError } from "@bafsa/qkp";
import { quoted } from "@bafsa/qkp/input/parse";
import type { Report } from "../../statistics/report.ts";
import { annotatedCampaignText } from "../campaign-text.ts";
import { printable } from "../display.ts";
import { latexFloats, latexInput, latexProse, withFormulas } from "../latex/float.ts";
import { captionOf, keyColumn, standingNotes } from "../latex/paper.ts";
import { markdownPage, markdownTable, markdownText } from "../markdown.ts";
import { packed } from "../panels.ts";
import { published } from "../published/published.ts";
import { groupedText, titleOf } from "../table.ts";
import { type GroupedOptions, type GroupedTable, groupedTable, type Line, onLines } from "./grouped-table.ts";

const MARKDOWN_FIGURES = 16;

type Summary = Pick<Report, "manifest" | "rows">;

function notesOf({ groups, legend, bestRule }: GroupedTable, mark: string): string[] {
  return [...groups.flatMap(({ note }) => note ?? []), legend, ...(bestRule ? [`${mark}: ${bestRule}`] : [])];
}

function asText({ manifest }: Summary, table: GroupedTable, width?: number): string {
  const notes = [...notesOf(table, "*"), ...table.caveats].map(printable).join("\n");
  const panels = groupedText(table.lines, table.keys.map(onLines), table.groups, width || Infinity);
  return `${[titleOf(manifest), ...panels, notes].join("\n\n")}\n`;
}

/** Markdown has no heading that spans columns, so each column names its configuration. */
function asMarkdown(report: Summary, table: GroupedTable): string {
  const { lines, keys, groups } = table;
  const panels = packed(groups, ({ columns }) => columns.length, MARKDOWN_FIGURES).map((panel) => {
    const figures = panel.flatMap(({ title, columns }) =>
      columns.map((column) => ({ ...column, heading: `${markdownText(title)}<br>${column.heading}` })),
    );
    return markdownTable(lines, [...keys.map(onLines), ...figures]);
  });
  return markdownPage(report, [...panels, ...notesOf(table, "Bold").map(markdownText)]);
}

function asLatex(report: Summary, { lines, keys, groups, legend, bestRule, caveats }: GroupedTable): string {
  const floats = latexFloats<Line>({
    label: [report.manifest.name, "grouped"],
    caption: captionOf(report, groups),
    rows: lines,
    keys: keys
      .filter(({ field }) => field !== "standing")
      .map(keyColumn)
      .map((column) => ({
        ...column,
        ...onLines(column),
        isBest: undefined,
        mark: ([first]) => column.mark?.(first) ?? "",
      })),
    groups,
    notes: [
      withFormulas(bestRule ? `${legend} Bold: ${bestRule}` : legend),
      ...standingNotes(report.rows),
      ...caveats.map(latexProse),
    ],
  });
  return latexInput(floats, annotatedCampaignText(report.manifest));
}

/**
 * A table with a line for each instance and a group of columns for each configuration, with the best figures marked.
 * The LaTeX is for `\input`.
 */
export function formatGrouped(
  report: Pick<Report, "manifest" | "rows">,
  format: "table" | "markdown" | "latex" = "table",
  options: GroupedOptions = {},
): string {
  const shown = published(report);
  const table = groupedTable(shown, options);
  if (format === "latex") return asLatex(shown, table);
  if (format === "markdown") return asMarkdown(shown, table);
  if (format === "table") return asText(shown, table, options.width);
  throw new InputError(`format: expected table, markdown or latex, not ${quoted(format)}`);
}
