import type { Column } from "../columns.ts";
import { fileStem, printable } from "../display.ts";
import { packed } from "../panels.ts";
import { latexText } from "./text.ts";

// Lengths are in points of \footnotesize type, and are estimates: a tabular that is still too wide is scaled to fit.
const CHARACTER = 4.5;
const COLUMN_GAP = 7;
const COLUMN_WIDTH = 235;
const PAGE_WIDTH = 510;
/** Slightly smaller type reads better than a table in more parts. */
const WIDEST_TABULAR = 570;
const LONGEST_TEXT = 44;
const LONGEST_WORD = 28;
const SHORTEST_TITLE = 14;
const LINES_PER_FLOAT = 46;
const RULE_LINES = 3;
/** LaTeX holds back only so many floats. */
const FLOATS_PER_FLUSH = 16;

/** A column whose texts are escaped here. Only `latexHeading` and `mark` are LaTeX. */
export interface FloatColumn<Row> extends Column<Row> {
  latexHeading?: string;
  /** Goes before the figure, so that digits stay aligned. */
  mark?(row: Row): string;
}

export interface FloatGroup<Row> {
  /** Plain text that spans the columns. */
  title: string;
  columns: FloatColumn<Row>[];
  /** Plain text, printed under each part of the table that shows this group. */
  note?: string;
}

export interface FloatTable<Row> {
  /** The parts of its label: tab:FIRST-SECOND. */
  label: string[];
  /** LaTeX, as are the notes. */
  caption: string;
  rows: Row[];
  /** Repeated in each part. */
  keys: FloatColumn<Row>[];
  groups: FloatGroup<Row>[];
  notes: string[];
}

/** LaTeX that is never split between floats, and the lines that it takes. */
interface Block {
  source: string;
  lines: number;
}

/** The length of the source, less its commands, is near enough to that of the print. */
export function printedLength(source: string): number {
  return source.replace(/\\[a-z]+|[\\{}$^]/gi, "").length;
}

/** Text on one line, or on several if it has more than `most` characters. A word breaks only if it fills a line. */
function wrapped(text: string, most: number, shape: "[t]" | "[b]"): Block {
  const length = printedLength(latexText(text));
  if (length <= most) return { source: latexText(text), lines: 1 };
  const words = text.split(" ").map((word) => {
    const isLong = printedLength(latexText(word)) > most - 3;
    return latexText(word, isLong ? "\\hspace{0pt}" : "");
  });
  const align = shape === "[t]" ? "\\raggedright" : "\\centering";
  const source = `\\parbox${shape}{${(most * CHARACTER) / 8}em}{${align}\\strut ${words.join(" ")}\\strut}`;
  return { source, lines: Math.ceil((1.3 * length) / most) };
}

function cellOf<Row>({ show, isText, isBest, mark }: FloatColumn<Row>, row: Row): Block {
  const text = show(row);
  if (!text) return { source: "--", lines: 1 };
  const { source, lines } = isText
    ? wrapped(text, LONGEST_TEXT, "[t]")
    : { source: latexText(text).replace(/^(!?)\{-\}/, "$1$$-$$"), lines: 1 };
  return { source: (mark?.(row) ?? "") + (isBest?.(row) ? `\\textbf{${source}}` : source), lines };
}

/** Our own text, in which a figure such as f_max becomes a formula. */
export function withFormulas(text: string): string {
  return latexText(text).replace(/\bf\\_([a-z]+)/g, (_, index) => `$f_{\\mathrm{${index}}}$`);
}

export function headingOf<Row>({ latexHeading, heading }: FloatColumn<Row>): string {
  return latexHeading ?? withFormulas(heading);
}

function widthOf<Row>({ title, columns }: FloatGroup<Row>, rows: Row[]): number {
  const widths = columns.map((column) => {
    const lengths = rows.map((row) => Math.min(LONGEST_TEXT, printedLength(cellOf(column, row).source)));
    return COLUMN_GAP + CHARACTER * lengths.reduce((a, b) => Math.max(a, b), printedLength(headingOf(column)));
  });
  const titleWidth = COLUMN_GAP + CHARACTER * Math.min(SHORTEST_TITLE, title.length);
  return Math.max(
    titleWidth,
    widths.reduce((a, b) => a + b, 0),
  );
}

function line(cells: Block[]): Block {
  return {
    source: `${cells.map(({ source }) => source).join(" & ")} \\\\`,
    lines: Math.max(...cells.map(({ lines }) => lines)),
  };
}

/** A rule under each group's title. */
export function spanRules<Row>(groups: FloatGroup<Row>[]): string {
  let last = 0;
  const rules = groups.map(({ title, columns }) => {
    last += columns.length;
    return title && `\\cmidrule(lr){${last - columns.length + 1}-${last}}`;
  });
  return rules.join("");
}

function headOf<Row>(groups: FloatGroup<Row>[], widths: Map<FloatGroup<Row>, number>): Block {
  const headings = line(groups.flatMap(({ columns }) => columns.map((one) => ({ source: headingOf(one), lines: 1 }))));
  if (groups.every(({ title }) => !title)) return headings;
  const titles = line(
    groups.map((group) => {
      const { source, lines } = wrapped(
        group.title,
        Math.floor(((widths.get(group) ?? 0) - COLUMN_GAP) / CHARACTER),
        "[b]",
      );
      return { source: `\\multicolumn{${group.columns.length}}{c}{${source}}`, lines };
    }),
  );
  return { source: [titles.source, spanRules(groups), headings.source].join("\n"), lines: titles.lines + 1 };
}

/** A name may be longer than a line, so a long word may break after any of its characters. */
export function latexProse(text: string): string {
  return text
    .split(" ")
    .map((word) => latexText(word, printedLength(latexText(word)) > LONGEST_WORD ? "\\hspace{0pt}" : ""))
    .join(" ");
}

function noteBlock(note: string, width: number): Block {
  const lines = Math.ceil((printedLength(note.replaceAll("\\hspace{0pt}", "")) * CHARACTER) / width);
  return { source: `{\\raggedright ${note}\\par}`, lines };
}

/** The tabulars that show these groups: one, or several if the rows are too many for a page. */
function tabulars<Row>(groups: FloatGroup<Row>[], head: Block, rows: Row[], width: number, spare: number): Block[] {
  const columns = groups.flatMap((group) => group.columns);
  const notes = groups.flatMap(({ note }) => (note ? noteBlock(latexProse(note), width) : []));
  const frame = notes.reduce((sum, { lines }) => sum + lines, head.lines + RULE_LINES);
  const body = rows.map((row) => line(columns.map((column) => cellOf(column, row))));
  return packed(body, ({ lines }) => lines, Math.max(10, spare - frame)).map((part) => ({
    source: [
      "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%",
      `\\begin{tabular}{@{}${columns.map(({ isText }) => (isText ? "l" : "r")).join("")}@{}}`,
      ...["\\toprule", head.source, "\\midrule", ...part.map(({ source }) => source), "\\bottomrule"],
      "\\end{tabular}}\\par\\medskip",
      ...notes.map(({ source }) => source),
    ].join("\n"),
    lines: part.reduce((sum, { lines }) => sum + lines, frame),
  }));
}

/**
 * A table as floats of one number, a column wide if that is enough and else a page wide. Groups that do not fit
 * side by side go on below, and what does not fit on a page goes on in the next float.
 */
export function latexFloats<Row>({ label, caption, rows, keys, groups, notes }: FloatTable<Row>): string[] {
  const keyGroup = { title: "", columns: keys };
  const widths = new Map([keyGroup, ...groups].map((group) => [group, widthOf(group, rows)]));
  const widthIn = (group: FloatGroup<Row>): number => widths.get(group) ?? 0;
  const isNarrow = [...widths.values()].reduce((a, b) => a + b) <= COLUMN_WIDTH;
  const [environment, width] = isNarrow ? ["table", COLUMN_WIDTH] : ["table*", PAGE_WIDTH];
  const spare = Math.max(20, LINES_PER_FLOAT - Math.ceil(1.5 * noteBlock(caption, width).lines));
  const blocks = [
    ...packed(groups, widthIn, WIDEST_TABULAR - widthIn(keyGroup)).flatMap((panel) => {
      const shown = [keyGroup, ...panel];
      return tabulars(shown, headOf(shown, widths), rows, width, spare);
    }),
    ...notes.map((note) => noteBlock(note, width)),
  ];
  return packed(blocks, ({ lines }) => lines, spare).map((part, index) =>
    [
      `\\begin{${environment}}[tp]`,
      index === 0
        ? `\\caption{${caption}}\\label{tab:${label.map((part) => fileStem(part, "results")).join("-")}}`
        : "\\addtocounter{table}{-1}\\caption[]{continued}",
      "\\smallskip\\centering\\footnotesize\\setlength{\\tabcolsep}{3.5pt}",
      ...part.map(({ source }) => source),
      `\\end{${environment}}`,
    ].join("\n"),
  );
}

export function latexComment(text: string): string[] {
  return text
    .trimEnd()
    .split("\n")
    .map((one) => `% ${printable(one)}`);
}

/** A file for \input. `comment` goes at its end. */
export function latexInput(floats: string[], comment = ""): string {
  return [
    "% For \\input in a document of one or two columns, with \\usepackage{booktabs,graphicx} in its preamble.",
    ...floats.map((float, index) => (index > 0 && index % FLOATS_PER_FLUSH === 0 ? `\\clearpage\n${float}` : float)),
    ...(comment ? latexComment(comment) : []),
    "",
  ].join("\n");
}
