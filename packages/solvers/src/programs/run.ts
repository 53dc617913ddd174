import { type ChildProcess, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { messageOf, type SearchRequest } from "@bafsa/qkp";
import type { ParameterValues } from "../algorithm.ts";
import type { Description } from "./description.ts";
import { filled } from "./placeholders.ts";
import { RunProcesses } from "./processes.ts";
import type { ProgramHost, ProgramResult } from "./program.ts";
import { discardIfChanged, instanceFile } from "./scratch.ts";
import { Supervision } from "./supervision.ts";

/** Processor time is counted in hundredths of a second. */
const SHORTEST_MEASURED_SECONDS = 0.2;

function startFault(error: unknown, { command: [executable], folder }: Description): Error {
  const named = JSON.stringify(executable);
  const here = existsSync(join(folder, executable)) || (executable.startsWith("/") && existsSync(executable));
  const missing = executable.includes("/")
    ? `the executable ${named} is missing${here ? " its interpreter: see its first line, which must not end in CRLF" : ""}`
    : `the executable ${named} is not found on PATH${here ? `: write "./${executable}" for the one beside the YAML file` : ""}`;
  const causes: Record<string, string> = {
    ENOENT: missing,
    EACCES: `${named} may not be executed: chmod +x makes it executable`,
    E2BIG: "its arguments are too long",
  };
  return new Error(
    `the program cannot start: ${causes[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error)}`,
  );
}

async function start(
  description: Description,
  fill: (text: string) => string,
  processes: RunProcesses,
): Promise<ChildProcess> {
  const { command, folder, env, inherited, input } = description;
  const own = Object.entries(env).map(([name, text]) => [name, fill(text)]);
  try {
    const child = spawn(fill(command[0]), command.slice(1).map(fill), {
      cwd: folder,
      env: { ...inherited, PWD: folder, ...Object.fromEntries(own), ...processes.env },
      detached: true,
      stdio: [input === undefined ? "ignore" : "pipe", "pipe", "pipe"],
    });
    // Without a process id, the error is on its way.
    if (child.pid === undefined) await once(child, "spawn");
    processes.started(child.pid as number);
    child.stdin?.on("error", () => {}).end(fill(input ?? ""));
    return child;
  } catch (error) {
    throw startFault(error, description);
  }
}

/** One run of a program. Whatever happens, none of its processes is left. */
export async function runProgram(
  description: Description,
  countsIterations: boolean,
  request: SearchRequest,
  parameters: ParameterValues,
  host: ProgramHost,
): Promise<ProgramResult> {
  const paths = {
    instance: instanceFile(host.scratch, request, description.format),
    output: join(host.scratch, `output-${randomUUID()}`),
  };
  const processes = new RunProcesses();
  let cpuSeconds: number | null = null;
  let result: ProgramResult;
  try {
    const child = await start(description, (text) => filled(text, request, parameters, paths), processes);
    result = await new Supervision({
      child,
      processes,
      description,
      request,
      host,
      countsIterations,
      output: paths.output,
    }).result();
  } finally {
    cpuSeconds = processes.finish();
    rmSync(paths.output, { force: true, recursive: true });
  }
  if (discardIfChanged(paths.instance))
    throw new Error("the program changed its instance file, which other runs read too");
  return cpuSeconds !== null && result.seconds >= SHORTEST_MEASURED_SECONDS ? { ...result, cpuSeconds } : result;
}
