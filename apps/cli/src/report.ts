import { readResultFolder } from "@bafsa/campaign";
import { buildReport, formatCsv, formatHtml, formatJson, formatTable, type Report } from "@bafsa/report";
import type { FORMATS } from "./commands/report.ts";

type Format = (typeof FORMATS)[number];

const FORMATTERS: Record<Format, (report: Report) => string | Promise<string>> = {
  table: (report) => formatTable(report, process.stdout.columns),
  csv: formatCsv,
  json: formatJson,
  html: formatHtml,
};

export async function printReport(dir: string, format: Format): Promise<void> {
  const report = await buildReport(await readResultFolder(dir));
  process.stdout.write(await FORMATTERS[format](report));
}
