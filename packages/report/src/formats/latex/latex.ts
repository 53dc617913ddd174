import type { Report } from "../../statistics/report.ts";
import type { SummaryRow } from "../../statistics/summary.ts";
import { caveatsOf, rowsByConfiguration } from "../../statistics/totals.ts";
import { annotatedCampaignText } from "../campaign-text.ts";
import { published } from "../published/published.ts";
import { type FloatColumn, type FloatGroup, headingOf, latexComment, printedLength, spanRules } from "./float.ts";
import { captionOf, groupsOf, standingNotes } from "./paper.ts";
import { latexText } from "./text.ts";

const LONGEST_UNWRAPPED = 24;
const MOST_UPRIGHT_COLUMNS = 10;

type Column = FloatColumn<SummaryRow>;

function line(cells: string[]): string {
  return `${cells.join(" & ")} \\\\`;
}

function headOf(groups: FloatGroup<SummaryRow>[]): string[] {
  const titles = groups.map(({ title, columns }) => `\\multicolumn{${columns.length}}{c}{${title}}`);
  const headings = groups.flatMap(({ columns }) => columns.map(headingOf));
  return ["\\toprule", line(titles), spanRules(groups), line(headings), "\\midrule"];
}

/** An unprinted row of the widest cells. Without it the heading is out of line with the body until a second pass. */
function gauge(columns: Column[], rows: SummaryRow[], wraps: boolean): string {
  const widest = columns.map((column) =>
    rows.map((row) => cellOf(column, row, wraps)).reduce((a, b) => (printedLength(b) > printedLength(a) ? b : a)),
  );
  return `${widest.join(" & ")} \\kill`;
}

function breakable(name: string): string {
  return `\\raggedright ${latexText(name, "\\hspace{0pt}")}`;
}

function subheading(name: string, span: number): string {
  const [align, text] = name.length > 3 * LONGEST_UNWRAPPED ? ["p{12cm}", breakable(name)] : ["l", latexText(name)];
  return `\\multicolumn{${span}}{@{}${align}}{\\itshape ${text}} \\\\*`;
}

function cellOf({ mark, field, show }: Column, row: SummaryRow, wraps: boolean): string {
  const text = show(row);
  // The other columns hold numbers and our own words.
  if (field === "instance") return wraps ? breakable(text) : latexText(text);
  return text ? (mark?.(row) ?? "") + text.replace(/^-/, "$$-$$") : "--";
}

/** A whole document, whose table can be copied into any other that loads booktabs and longtable. */
export function formatLatex(report: Pick<Report, "manifest" | "rows">): string {
  const { manifest, rows } = published(report);
  const groups = groupsOf(rows, manifest.runs);
  const columns = groups.flatMap((group) => group.columns);
  const wraps = rows.some((row) => printedLength(latexText(row.instance)) > LONGEST_UNWRAPPED);
  const head = headOf(groups);
  const body = [...rowsByConfiguration(rows)].flatMap(([name, group], index) => [
    ...(index > 0 ? ["\\midrule"] : []),
    subheading(name, columns.length),
    ...group.map((row) => line(columns.map((column) => cellOf(column, row, wraps)))),
  ]);
  const notes = [...standingNotes(rows), ...caveatsOf(rows).map((caveat) => latexText(caveat))];
  return [
    "\\documentclass{article}",
    `\\usepackage[a4paper,margin=15mm${columns.length > MOST_UPRIGHT_COLUMNS ? ",landscape" : ""}]{geometry}`,
    "\\usepackage{booktabs,longtable}",
    "\\begin{document}",
    "\\begingroup\\footnotesize\\setlength{\\tabcolsep}{4pt}\\setlength{\\LTcapwidth}{\\linewidth}",
    "\\setcounter{LTchunksize}{500}",
    `\\begin{longtable}{@{}${wraps ? "p{4cm}" : "l"}${"r".repeat(columns.length - 1)}@{}}`,
    gauge(columns, rows, wraps),
    `\\caption{${captionOf({ manifest, rows }, groups)}} \\\\`,
    ...[...head, "\\endfirsthead", "\\caption[]{continued} \\\\", ...head, "\\endhead", "\\bottomrule", "\\endfoot"],
    ...body,
    "\\end{longtable}",
    ...notes.map((note) => `\\noindent ${note}\\par`),
    "\\endgroup",
    "\\end{document}",
    "",
    ...latexComment(annotatedCampaignText(manifest)),
    "",
  ].join("\n");
}
