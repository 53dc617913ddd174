import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { BIN } from "./cli.ts";

/** Runs a script in which `bafsa` is the built command. Rejects at the first line that fails. */
export function inShell(script: string, cwd: string) {
  const preamble = 'set -e; bafsa() { "$0" "$BAFSA_BIN" "$@"; }\n';
  return promisify(execFile)("sh", ["-c", preamble + script, process.execPath], {
    cwd,
    env: { ...process.env, BAFSA_BIN: BIN },
  });
}

/** A page's fenced blocks, in order. `file` is the name in the comment that a block starts with, if it has one. */
export function blocksOf(page: string) {
  return [...readFileSync(page, "utf8").matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(([, language, text]) => ({
    language,
    text,
    file: /^(?:#|\/\/) (\w+\.\w+)\n/.exec(text)?.[1],
  }));
}

/** Runs every `sh` block of a page, in order. */
export function followGuide(page: string, cwd: string) {
  const commands = blocksOf(page).filter(({ language }) => language === "sh");
  return inShell(commands.map(({ text }) => text).join(""), cwd);
}
