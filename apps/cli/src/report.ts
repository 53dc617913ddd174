import { writeFile } from "node:fs/promises";
import { basename, extname, join } from "node:path";
import { type CampaignData, FAILURES_FILE, MANIFEST_FILE, RUNS_FILE, readResultFolder } from "@bafsa/campaign";
import { InputError, messageOf } from "@bafsa/qkp";
import {
  annotatedCampaignText,
  buildReport,
  type FormatName,
  formatTable,
  TEXT_FORMATS,
  type TextFormatName,
  writeIoh,
} from "@bafsa/report";

async function writeText(data: CampaignData, name: TextFormatName, out: string): Promise<void> {
  if ([MANIFEST_FILE, RUNS_FILE, FAILURES_FILE].includes(basename(out))) {
    throw new InputError(`--out ${out} has the name of a result folder's own file: choose another`);
  }
  const { format, holdsCampaign } = TEXT_FORMATS[name];
  await writeFile(out, await format(await buildReport(data)));
  if (!holdsCampaign) await writeFile(`${out}.campaign.yaml`, annotatedCampaignText(data.manifest));
}

function formatFor(out = ""): TextFormatName {
  const names = Object.keys(TEXT_FORMATS) as TextFormatName[];
  return names.find((name) => extname(out).toLowerCase() === `.${TEXT_FORMATS[name].extension}`) ?? "table";
}

export async function printReport(dir: string, chosen?: FormatName, out?: string): Promise<void> {
  const format = chosen ?? formatFor(out);
  const data = await readResultFolder(dir);
  if (format !== "ioh" && out === undefined) {
    const report = await buildReport(data);
    const text = format === "table" ? formatTable(report, process.stdout.columns) : TEXT_FORMATS[format].format(report);
    process.stdout.write(await text);
    return;
  }
  const path = out ?? join(dir, "ioh");
  await (format === "ioh" ? writeIoh(data, path) : writeText(data, format, path)).catch((error) => {
    throw error.syscall ? new InputError(`cannot write ${path}: ${messageOf(error)}`) : error;
  });
  process.stdout.write(`${path}\n`);
}
