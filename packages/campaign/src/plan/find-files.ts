import { stat } from "node:fs/promises";
import { dirname, relative, resolve, sep } from "node:path";
import { InputError } from "@bafsa/qkp";
import { glob, isDynamicPattern } from "tinyglobby";

async function kindOf(path: string): Promise<"file" | "folder" | null> {
  const stats = await stat(path).catch(() => null);
  return stats && (stats.isDirectory() ? "folder" : "file");
}

/** The absolute paths that a path or glob stands for, with numbers in natural order: 2 before 10. */
export async function findFiles(pattern: string): Promise<string[]> {
  const path = resolve(pattern);
  const kind = await kindOf(path);
  if (kind === "file") return [path];
  if (kind === "folder") throw new InputError(`${pattern} is a folder: name its files, as in "${pattern}/*.txt"`);
  // The part that exists is taken literally, so that a folder such as "data (old)" is not read as a pattern.
  let cwd = dirname(path);
  while (cwd !== dirname(cwd) && (await kindOf(cwd)) !== "folder") cwd = dirname(cwd);
  const rest = relative(cwd, path).split(sep).join("/");
  if (!isDynamicPattern(rest)) throw new InputError(`${pattern}: no such file`);
  const files = await glob(rest, { cwd, expandDirectories: false });
  if (files.length === 0) throw new InputError(`${pattern}: no file matches`);
  // Sorted twice so that names which collate alike, such as a1 and a01, still have one order.
  return files
    .sort()
    .sort(new Intl.Collator("en", { numeric: true }).compare)
    .map((file) => resolve(cwd, file));
}
