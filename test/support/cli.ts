import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { withoutTimes } from "./searches.ts";

export const BIN = fileURLToPath(new URL("../../bin/bafsa.js", import.meta.url));

const running = new Set<ReturnType<typeof startCli>>();
const folders: string[] = [];

/** Ends what a test file has left running, and removes its folders. */
export async function cleanUp() {
  await Promise.all([...running].map((command) => command.stop()));
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

/** A new folder, removed after the test file. */
export function tempDir() {
  const folder = mkdtempSync(join(tmpdir(), "bafsa-test-"));
  folders.push(folder);
  return folder;
}

/** Writes a file in a new folder, and returns its path. */
export function written(name: string, content: string | Uint8Array) {
  const path = join(tempDir(), name);
  writeFileSync(path, content);
  return path;
}

/** Starts the built command. `env` adds to the environment, and `wrapper` runs Node. What still runs after the test file is stopped. */
export function startCli(
  args: (string | number)[],
  {
    cwd,
    env,
    bin = BIN,
    wrapper = [],
  }: { cwd?: string; env?: NodeJS.ProcessEnv; bin?: string; wrapper?: string[] } = {},
) {
  const [program, ...rest] = [...wrapper, process.execPath, bin, ...args.map(String)];
  const child = spawn(program, rest, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output = { stdout: "", stderr: "" };
  const watchers = new Set<() => void>();
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
      for (const watcher of watchers) watcher();
    });
  }
  const exited = new Promise<{ code: number | null; signal: string | null; stdout: string; stderr: string }>(
    (resolve, reject) => {
      child.on("error", reject).on("close", (code, signal) => {
        running.delete(command);
        resolve({ code, signal, ...output });
      });
    },
  );
  const command = {
    child,
    output,
    exited,
    /** The first match in stdout or stderr. Rejects if the process ends without one. */
    waitFor: (pattern: RegExp) =>
      new Promise<RegExpMatchArray>((resolve, reject) => {
        const look = () => {
          const match = output.stdout.match(pattern) ?? output.stderr.match(pattern);
          if (!match) return;
          watchers.delete(look);
          resolve(match);
        };
        watchers.add(look);
        look();
        exited.then(() => reject(new Error(`bafsa ${args[0]} ended without ${pattern}:\n${output.stderr}`)), reject);
      }),
    /** Signals the process and waits for its end, which is forced after 15 s. */
    stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      const timer = setTimeout(() => child.kill("SIGKILL"), 15_000);
      return exited.finally(() => clearTimeout(timer));
    },
  };
  running.add(command);
  return command;
}

/** Runs the built command to its end. */
export function runCli(...args: Parameters<typeof startCli>) {
  return startCli(...args).exited;
}

/** Runs the built command, and insists that it succeeds. */
export async function runCliOk(...args: Parameters<typeof startCli>) {
  const ended = await runCli(...args);
  expect(ended.code, ended.stderr).toBe(0);
  return ended;
}

/** The complete lines of a result folder's runs.jsonl. */
export function readRecords(dir: string) {
  const lines = readFileSync(join(dir, "runs.jsonl"), "utf8").split("\n").slice(0, -1);
  return lines.map((line) => JSON.parse(line));
}

/** A folder's records in a fixed order, without what differs between machines: times and host. */
export function comparableRecords(dir: string) {
  const key = ({ instance, capacity, configuration }) => JSON.stringify([instance, capacity, configuration]);
  return readRecords(dir)
    .map(withoutTimes)
    .sort((a, b) => key(a).localeCompare(key(b)) || a.run - b.run);
}
