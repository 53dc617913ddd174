import { chmod, readFile } from "node:fs/promises";
import { join } from "node:path";
import { replaceFile } from "@bafsa/campaign/folder/replace-file";
import type { DataFolder } from "./folder.ts";

/** In the data folder, and for its owner's eyes only: the URL of its Redis, with the password. */
export const URL_FILE = "redis.url";

function savedUrl({ path }: DataFolder): Promise<string> {
  return readFile(join(path, URL_FILE), "utf8").catch(() => "");
}

/** An unchanged URL is not written again, so that Redis can start, and be read, on a full disk. */
export async function saveUrl(folder: DataFolder, url: string): Promise<void> {
  const file = join(folder.path, URL_FILE);
  if ((await savedUrl(folder)) === `${url}\n`) await chmod(file, 0o600);
  else replaceFile(file, `${url}\n`, 0o600);
}

/** The port of the folder's last Redis, where its workers will look for it, or 0. */
export async function lastPort(folder: DataFolder): Promise<number> {
  const url = await savedUrl(folder);
  return URL.canParse(url) ? Number(new URL(url).port) : 0;
}
