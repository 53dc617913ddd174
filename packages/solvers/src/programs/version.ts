import { statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { InputError } from "@bafsa/qkp";
import { globSync } from "tinyglobby";
import { contentVersion, fileVersion } from "../modules/version.ts";
import type { Description } from "./description.ts";

/** An interpreter is the machine's, and not the program's: workers may have different builds of it. */
const SYSTEM_FOLDERS = /^\/(usr|bin|sbin|dev|proc|sys|nix)\//;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The YAML file, the local files that its command names (also as in --config=FILE), and those listed under `files`. */
function filesOf({ path, folder, command, files }: Description): string[] {
  // An executable without a slash is looked up on PATH, whatever the folder holds.
  const words = command.slice(command[0].includes("/") ? 0 : 1).flatMap((word) => [word, word.replace(/^[^=]*=/, "")]);
  const isLocal = (file: string): boolean =>
    file.startsWith(folder) || !(SYSTEM_FOLDERS.test(file) || file === process.execPath);
  const named = words.map((word) => resolve(folder, word)).filter((file) => isLocal(file) && isFile(file));
  const listed = files.flatMap((pattern) => {
    const literal = resolve(folder, pattern);
    const found = isFile(literal) ? [literal] : globSync(pattern, { cwd: folder, absolute: true }).sort();
    if (found.length === 0) throw new InputError(`${path}: files: nothing matches ${JSON.stringify(pattern)}`);
    return found;
  });
  return [...new Set([path, ...named, ...listed])];
}

function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
}

interface ProgramVersion {
  version: number;
  /** Throws if a file has changed since: unlike a module, a program is read again for each run. */
  checkUnchanged(): void;
}

export function versionOf(description: Description): ProgramVersion {
  if (description.version !== undefined) return { version: description.version, checkUnchanged: () => {} };
  const files = filesOf(description).map((path) => ({ path, stamp: stampOf(path), version: fileVersion(path) }));
  const versions = files.map(({ version }) => version).join();
  return {
    version: contentVersion(versions),
    checkUnchanged(): void {
      // The YAML file itself is read only once.
      for (const file of files.slice(1)) {
        const stamp = stampOf(file.path);
        if (stamp !== file.stamp && !(isFile(file.path) && fileVersion(file.path) === file.version)) {
          throw new Error(
            `${basename(file.path)} has changed since the program was loaded, and a campaign cannot mix two versions. Put it back, or start a new campaign. ` +
              `If the program writes that file, set "version" in ${basename(description.path)}`,
          );
        }
        file.stamp = stamp;
      }
    },
  };
}
