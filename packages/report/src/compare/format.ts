import { printable } from "../formats/display.ts";
import { latexComparison } from "../formats/latex/comparison.ts";
import { markdownTable, markdownText } from "../formats/markdown.ts";
import { textTable } from "../formats/table.ts";
import { INSTANCE_COLUMNS, PAIR_COLUMNS, PARAMETER_COLUMNS, RANK_COLUMNS, RANKS_ON_A_PAGE } from "./columns.ts";
import type { Comparison } from "./schema.ts";

/** A comparison as aligned text, Markdown, JSON, or LaTeX tables for `\input`. The text ends with the conclusion. */
export function formatComparison(
  comparison: Comparison,
  format: "table" | "markdown" | "json" | "latex" = "table",
): string {
  if (format === "json") return `${JSON.stringify(comparison, null, 2)}\n`;
  if (format === "latex") return latexComparison(comparison);
  const { conclusion, basis, notes, tableNotes, rows, pairs, ranks, parameters } = comparison;
  const [table, text] = format === "table" ? [textTable, printable] : [markdownTable, markdownText];
  const few = ranks.length <= RANKS_ON_A_PAGE;
  const tables = [
    few && rows.length > 0 && table(rows, INSTANCE_COLUMNS),
    pairs.length > 0 && table(pairs, PAIR_COLUMNS),
    ranks.length > 0 && table(ranks, RANK_COLUMNS),
    parameters.length > 0 && table(parameters, PARAMETER_COLUMNS),
  ].filter((made) => made !== false);
  const leftOut = few
    ? []
    : [
        ...(comparison.baseline === null
          ? ["To test all against another configuration, name it as the baseline."]
          : []),
        "The tests on single instances are not printed for so many configurations: the JSON format has them.",
      ];
  return `${[...tables, ...[basis, ...notes, ...tableNotes, ...leftOut, conclusion].map(text)].join("\n\n")}\n`;
}
