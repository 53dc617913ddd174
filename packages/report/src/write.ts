import { rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { readResultFolder } from "@bafsa/campaign";
import { formatCsv } from "./csv.ts";
import { formatHtml } from "./html.ts";
import { buildReport, type Report } from "./report.ts";

export const SUMMARY_FILE = "summary.csv";
export const REPORT_FILE = "report.html";

async function replaceFile(path: string, text: string): Promise<void> {
  const partial = `${path}.partial`;
  try {
    await writeFile(partial, text, { flush: true });
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

/** Writes summary.csv and report.html in a result folder. A reader sees each file whole, old or new. */
export async function writeReports(dir: string): Promise<Report> {
  const report = await buildReport(await readResultFolder(dir));
  await replaceFile(join(dir, SUMMARY_FILE), formatCsv(report));
  await replaceFile(join(dir, REPORT_FILE), await formatHtml(report));
  return report;
}
