import { join } from "node:path";
import { readResultFolder, replaceFile } from "@bafsa/campaign";
import { formatCsv } from "./csv.ts";
import { formatHtml } from "./html.ts";
import { buildReport, type Report } from "./report.ts";

const SUMMARY_FILE = "summary.csv";
export const REPORT_FILE = "report.html";

/** Writes summary.csv and report.html in a result folder. A reader sees each file whole, old or new. */
export async function writeReports(dir: string): Promise<Report> {
  const report = await buildReport(await readResultFolder(dir));
  replaceFile(join(dir, SUMMARY_FILE), formatCsv(report));
  replaceFile(join(dir, REPORT_FILE), await formatHtml(report));
  return report;
}
