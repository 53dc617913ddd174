import { posix } from "node:path";
import { InputError } from "@bafsa/qkp";
import { filesOf, type WantedFile } from "@bafsa/qkp/published/collection-files";
import { COLLECTIONS, type CollectionName } from "@bafsa/qkp/published/collections";
import { downloadInstances } from "@bafsa/qkp/published/download";
import { EXIT_FAILED } from "../../output/exit.ts";

interface FetchFlags {
  out?: string;
  mirror?: string[];
  only?: string;
  timeout: number;
}

function chosenFiles(collection: CollectionName, only = ""): WantedFile[] {
  const all = filesOf(collection);
  const starts = only.split(",").flatMap((start) => start.trim() || []);
  const begins = ({ path }: WantedFile, start: string): boolean => posix.basename(path).startsWith(start);
  const unmatched = starts.find((start) => !all.some((file) => begins(file, start)));
  if (unmatched) {
    throw new InputError(
      `no file of ${collection} has a name that starts with "${unmatched}": its first is ${posix.basename(all[0].path)}`,
    );
  }
  return starts.length === 0 ? all : all.filter((file) => starts.some((start) => begins(file, start)));
}

export async function fetchCollection(collection: CollectionName, flags: FetchFlags): Promise<void> {
  const { mirrors, maxBytes } = COLLECTIONS[collection];
  const { out = `instances/${collection}` } = flags;
  const wanted = chosenFiles(collection, flags.only);
  const downloads = await downloadInstances(wanted, {
    folder: out,
    mirrors: flags.mirror ?? mirrors,
    maxBytes,
    timeoutSeconds: flags.timeout,
    onFile: ({ file, status, detail }) => {
      if (status !== "present") console.error(`${status.padEnd(10)} ${file}${detail ? `: ${detail}` : ""}`);
    },
  });
  const count = (status: string): number => downloads.filter((download) => download.status === status).length;
  const good = count("downloaded") + count("present");
  console.log(
    `${good} of ${wanted.length} instances are in ${out}: ${count("downloaded")} downloaded, ` +
      `${count("present")} already present, ${count("missing")} missing, ${count("mismatched")} mismatched.`,
  );
  if (good < wanted.length) {
    console.error("Run this again to retry the rest, or name another source with --mirror.");
    process.exitCode = EXIT_FAILED;
  }
}
