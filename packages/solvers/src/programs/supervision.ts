import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import type { Readable } from "node:stream";
import { brokenRule, messageOf, type SearchRequest, type StopReason } from "@bafsa/qkp";
import { parseDuration } from "@bafsa/qkp/input/duration";
import { quoted } from "@bafsa/qkp/input/parse";
import type { Description } from "./description.ts";
import { LogEnd, readLineBlocks } from "./output.ts";
import type { RunProcesses } from "./processes.ts";
import type { ProgramHost, ProgramResult } from "./program.ts";
import { ProgramProgress } from "./progress.ts";
import { type ReportReader, reportReader } from "./reports.ts";

const MEGABYTE = 2 ** 20;
const POLL_MS = 20;
const POLLS_PER_MEMORY_CHECK = 3;
/** Between SIGTERM and SIGKILL: enough for a handler to print its best solution, and within the time limit's margin. */
const TERM_MS = 20;
/** For the pipes to close once every process has been killed. Only one that could not be found holds them longer. */
const DRAIN_MS = 200;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

interface Watched {
  child: ChildProcess;
  processes: RunProcesses;
  description: Description;
  request: SearchRequest;
  host: ProgramHost;
  /** Whether the program keeps the iteration limit itself. If not, each solution that it prints is an iteration. */
  countsIterations: boolean;
  /** The file that {output} names. */
  output: string;
}

/** Follows a program that has just started: reads what it prints, holds it to its limits, and ends it. */
export class Supervision {
  readonly #watched: Watched;
  readonly #started = performance.now();
  readonly #progress: ProgramProgress;
  readonly #reader: ReportReader;
  readonly #log = new LogEnd();
  readonly #timers: NodeJS.Timeout[] = [];
  readonly #deadline: number;
  /** What has been printed, less the solutions that were improvements. */
  #outputBytes = 0;
  #stoppedBy: StopReason | null = null;
  /** When the run ended, if it ended on a solution or by itself. */
  #endedAt: number | undefined;
  #fault: string | null = null;

  constructor(watched: Watched) {
    const { request, description } = watched;
    this.#watched = watched;
    this.#progress = new ProgramProgress(request);
    this.#reader = reportReader(description.solution, request.instance);
    this.#deadline = (request.stop.seconds ?? Infinity) + (description.grace ? parseDuration(description.grace) : 0);
  }

  /** Rejects with the cause and the end of the log, if the run fails. */
  async result(): Promise<ProgramResult> {
    const { child, processes, description, request } = this.#watched;
    const closed = once(child, "close");
    const rests = (["stdout", "stderr"] as const).map((name) => this.#follow(child[name] as Readable, name));
    let polls = 0;
    this.#timers.push(
      setInterval(() => this.#poll(++polls % POLLS_PER_MEMORY_CHECK === 0), POLL_MS),
      setTimeout(() => this.#poll(false), Math.min(LONGEST_TIMER_MS, Math.ceil(1000 * this.#deadline) + 1)),
    );
    try {
      const [code, signal] = await once(child, "exit");
      const exitedAt = this.#seconds();
      const byItself = this.#stoppedBy === null && this.#fault === null;
      // What it has left behind would keep its output open.
      if (byItself) processes.signal("SIGKILL");
      await Promise.race([closed, new Promise((resolve) => this.#timers.push(setTimeout(resolve, DRAIN_MS)))]);
      const clean = description.exitCodes.includes(code);
      for (const finish of rests) finish(byItself && clean);
      if (description.solution.in === "file" && (clean || !byItself)) this.#readFile(byItself, exitedAt);
      if (byItself && !clean)
        this.#fault = signal ? `the program was ended by ${signal}` : `the program exited with code ${code}`;
      // Where even the empty knapsack breaks a rule, a sound program may have nothing to print.
      if (!this.#progress.best && !brokenRule(request.instance, [])) this.#fault ??= this.#withoutSolution(byItself);
      if (this.#fault) throw new Error(`${this.#fault}. ${this.#log}`);
      const result = this.#progress.result(this.#watched.countsIterations);
      const ownLimit = result.iterations >= (request.stop.maxIterations ?? Infinity) ? "iterations" : "finished";
      const seconds = Math.max(this.#endedAt ?? exitedAt, result.trace.at(-1)?.[1] ?? 0);
      return {
        ...result,
        seconds,
        stoppedBy: byItself && this.#endedAt === undefined ? ownLimit : (this.#stoppedBy ?? ownLimit),
      };
    } finally {
      for (const timer of this.#timers) clearTimeout(timer);
      child.stdout?.destroy();
      child.stderr?.destroy();
    }
  }

  #seconds(): number {
    return (performance.now() - this.#started) / 1000;
  }

  /** Returns the way to deal with a last line that has no end: it may be a solution, or one that a kill cut short. */
  #follow(stream: Readable, name: "stdout" | "stderr"): (whole: boolean) => void {
    const holdsSolutions = this.#watched.description.solution.in === name;
    const rest = readLineBlocks(
      stream,
      (count) => this.#count(count),
      (text) => {
        const seconds = this.#seconds();
        if (!holdsSolutions || !this.#reader.mayHoldReport(text)) return this.#addToLog(text);
        for (const line of text.slice(0, -1).split("\n")) this.#take(line, seconds);
        // Timers wait for as long as output keeps coming.
        this.#poll(false);
      },
    );
    return (whole) => {
      if (holdsSolutions && whole && rest()) this.#take(rest(), this.#seconds());
      else if (rest()) this.#addToLog(`${rest().slice(-2000)}\n`);
    };
  }

  #addToLog(text: string): void {
    // After a failure, the log should end with what led to it.
    if (this.#fault !== null) return;
    this.#log.add(text);
    this.#watched.host.log?.(text);
  }

  #count(bytes: number): void {
    const { maxOutput } = this.#watched.description;
    this.#outputBytes += bytes;
    if (this.#outputBytes > maxOutput * MEGABYTE)
      this.#fail(
        `the program printed more than ${maxOutput} MB of output besides better solutions (maxOutput in its YAML file)`,
      );
  }

  /** `text` is a line that arrived at this time, or the output file. */
  #take(text: string, seconds: number): void {
    // A run that ended on a solution must not depend on what else was printed before the kill.
    if (this.#fault !== null || this.#endedAt !== undefined) return;
    const { request, countsIterations } = this.#watched;
    try {
      const reports = this.#reader.read(text);
      if (!reports.some(({ items }) => items)) this.#addToLog(`${text}\n`);
      for (const report of reports) if (this.#progress.add(report, seconds)) this.#outputBytes -= text.length;
    } catch (error) {
      this.#fail(`the program gave a bad solution: ${messageOf(error)}, in ${quoted(text.trim())}`);
      return;
    }
    const { best, solutions } = this.#progress;
    const reached = best !== null && best.value >= (request.stop.target ?? Infinity);
    if (!reached && (countsIterations || solutions < (request.stop.maxIterations ?? Infinity))) return;
    this.#endedAt = seconds;
    this.#stop(reached ? "target" : "iterations");
  }

  /** A file that a kill may have cut short counts only up to its last whole line. */
  #readFile(whole: boolean, seconds: number): void {
    const size = statSync(this.#watched.output, { throwIfNoEntry: false })?.size ?? 0;
    this.#count(size);
    if (size === 0 || this.#fault !== null) return;
    const text = readFileSync(this.#watched.output, "utf8").replace(/\r\n?/g, "\n");
    const kept = whole ? text : text.slice(0, text.lastIndexOf("\n") + 1);
    if (kept) this.#take(kept, seconds);
  }

  #poll(withMemory: boolean): void {
    const { request, processes, description, host } = this.#watched;
    if (request.cancelled()) this.#stop("cancelled");
    else if (this.#seconds() >= this.#deadline) this.#stop("time");
    const limit = Math.min(description.maxMemory, host.memoryMegabytes ?? Infinity);
    if (withMemory && processes.megabytes() > limit) {
      const setting = limit === description.maxMemory ? "maxMemory in its YAML file" : "the worker's limit";
      this.#fail(`the program ran out of memory: it held more than ${limit} MB (${setting})`);
    }
  }

  #stop(reason: StopReason): void {
    if (this.#stoppedBy !== null) return;
    this.#stoppedBy = reason;
    const { processes } = this.#watched;
    processes.signal("SIGTERM");
    this.#timers.push(setTimeout(() => processes.signal("SIGKILL"), TERM_MS));
  }

  #fail(cause: string): void {
    if (this.#fault !== null) return;
    this.#fault = cause;
    this.#watched.processes.signal("SIGKILL");
  }

  #withoutSolution(byItself: boolean): string {
    const { solution } = this.#watched.description;
    const where = solution.in === "file" ? "in {output}" : `on ${solution.in}`;
    const what = solution.pattern
      ? "text that matches its pattern"
      : solution.in === "file"
        ? "items"
        : 'a line such as {"items": [0, 2]}';
    const expected = `bafsa looks for ${what} ${where}`;
    if (byItself) return `the program ended with no solution: ${expected}`;
    if (this.#stoppedBy === "cancelled") return "the program was interrupted before its first solution";
    return `the program gave no solution within the time limit: ${expected}. If it prints only at its end, set "grace" in its YAML file`;
  }
}
