import { FORMAT_NAMES } from "@bafsa/report/formats/format-names";
import { groupedColumnsIn } from "@bafsa/report/formats/grouped/column-names";
import { type Command, Option } from "commander";

export function register(program: Command): void {
  program
    .command("report")
    .description("print or export the statistics of a result folder, finished or not")
    .argument("<dir>", "a folder written by `bafsa run`")
    .addOption(
      new Option(
        "--format <format>",
        "the output format; see below (default: by the extension of --out, else table)",
      ).choices(FORMAT_NAMES),
    )
    .option("--out <path>", "write to this path, and print it (default: standard output, and DIR/ioh for ioh)")
    .option(
      "--columns <names>",
      "the columns in each group of a grouped table (default: f_max,f_avg,Nsr,AT)",
      groupedColumnsIn,
    )
    .addHelpText(
      "after",
      `
Formats:
  table, csv, json, markdown, html   a row for each instance and configuration
  latex                              the same table, as a whole LaTeX document
  latex-table                        the same table, for \\input in a paper of one or two columns
  table-grouped, markdown-grouped, latex-grouped
                                     a group of columns for each configuration, with the best values marked
  runs-csv                           a row for each run and a column for each parameter, for pandas or R
  ioh                                a folder of IOHprofiler data

Examples:
  bafsa report results/trial
  bafsa report results/trial --format csv > trial.csv
  bafsa report results/trial --format latex --out table.tex
  bafsa report results/trial --format latex-grouped --columns f_avg,Nsr --out grouped.tex
  bafsa report results/trial --format runs-csv --out runs.csv
  bafsa report results/trial --format ioh`,
    )
    .action(async (dir, flags) => (await import("./report.ts")).printReport(dir, flags));
}
