import { type ChildProcess, fork } from "node:child_process";
import { messageOf } from "@bafsa/qkp";
import { distFile } from "../installation.ts";
import type { Assignment, ChildMessage, Fault, ParentMessage, Solver } from "./protocol.ts";
import type { ThreadOptions } from "./solver-thread.ts";
import { DEFAULT_HANG_SECONDS } from "./watchdog.ts";

/** How long a child has to obey an order to stop, before it is killed. */
const OBEY_MILLISECONDS = 2000;
const LEAST_SILENT_SECONDS = 10;

/** This process's flags for Node, such as loaders, without those that say what to run or take a port. */
export function inheritedNodeFlags(): string[] {
  const own = /^(-e|-p|-pe|--(eval|print|input-type|inspect[\w-]*|watch[\w-]*))(=|$)/;
  return process.execArgv.filter(
    (flag, at, all) => !own.test(flag) && (flag.startsWith("-") || !own.test(all[at - 1] ?? "")),
  );
}

/** How a process ended, to follow "its process". */
export function describeExit(code: number | null, signal: string | null): string {
  if (signal === null) return `exited with code ${code}`;
  if (signal === "SIGKILL") return "was killed (SIGKILL), as the system does when memory runs out";
  return `crashed (${signal})`;
}

/** A solver thread in a child process, so that a run which kills its process takes nothing else with it. */
export class SolverProcess implements Solver {
  readonly started: Promise<unknown>;
  outsideBytes = 0;
  readonly #child: ChildProcess;
  readonly #gone: Promise<void>;
  readonly #patience: number;
  #listener: ((message: ChildMessage) => void) | null = null;
  #killTimer: NodeJS.Timeout | undefined;
  #loaded = false;
  #endedBy: string | null = null;
  #heldInstance = "";

  constructor({ modules, hangSeconds = DEFAULT_HANG_SECONDS, heapMegabytes, polite, programs }: ThreadOptions) {
    this.#patience = Math.max(LEAST_SILENT_SECONDS, hangSeconds);
    const child = fork(
      distFile("child.js"),
      [JSON.stringify({ modules, hangSeconds, heapMegabytes, polite, programs })],
      {
        execArgv: inheritedNodeFlags(),
        serialization: "advanced",
        stdio: ["ignore", "inherit", "inherit", "ipc"],
      },
    );
    this.#child = child;
    this.#gone = new Promise((resolve) => {
      const leave = (reason: string, kind: Fault["kind"]): void => {
        this.#endedBy ??= reason;
        this.outsideBytes = 0;
        clearTimeout(this.#killTimer);
        this.#listener?.({ type: "done", fault: { run: 0, reason: this.#endedBy, kind }, usable: false });
        resolve();
      };
      child.on("error", (error) => leave(`its process could not be started: ${messageOf(error)}`, "unstarted"));
      child.on("exit", (code, signal) => {
        const how = describeExit(code, signal);
        if (this.#loaded) leave(`the run's process ${how}`, "died");
        else leave(`its process ${how}, while loading ${modules?.join(", ") || "the solvers"}`, "unstarted");
      });
    });
    this.started = new Promise((resolve) => {
      void this.#gone.then(resolve);
      child.on("message", (message: ChildMessage) => {
        if (message.type === "started") {
          this.#loaded = true;
          resolve(null);
        } else if (message.type === "ended") child.kill("SIGKILL");
        else this.#listener?.(message);
      });
    });
  }

  get usable(): boolean {
    return this.#endedBy === null;
  }

  async work({ content, ...assignment }: Assignment, onResults: (results: string[]) => void): Promise<Fault | null> {
    let silentSeconds = 0;
    let watch: NodeJS.Timeout | undefined;
    try {
      return await new Promise((resolve, reject) => {
        // The child guards its own thread against hanging, unless the whole child has been stopped.
        watch = setInterval(() => {
          if (++silentSeconds < this.#patience) return;
          const reason = `its process stood still for ${silentSeconds} s`;
          void this.end(reason);
          resolve({ run: 0, reason, kind: this.#loaded ? "suspended" : "unstarted" });
        }, 1000);
        this.#listener = (message) => {
          silentSeconds = 0;
          if (message.type === "alive") this.outsideBytes = message.bytes;
          else if (message.type === "done") {
            clearTimeout(this.#killTimer);
            this.#killTimer = undefined;
            if (!message.usable || !this.usable) void this.end("its thread has ended");
            resolve(message.fault);
          } else if (message.type === "results") {
            try {
              onResults(message.results);
            } catch (thrown) {
              this.#listener = null;
              void this.end("its results could not be stored");
              reject(thrown);
            }
          }
        };
        const { hash } = assignment.instance;
        this.#send({ type: "work", assignment, content: hash === this.#heldInstance ? null : content });
        this.#heldInstance = hash;
      });
    } finally {
      clearInterval(watch);
      this.#listener = null;
    }
  }

  yield(): void {
    this.#send({ type: "yield" });
  }

  cancel(): void {
    if (this.#listener) this.#order({ type: "cancel" });
  }

  async end(reason: string): Promise<void> {
    this.#endedBy ??= reason;
    // Asked first, so that it can tell which run it was at.
    if (this.#loaded) this.#order({ type: "end", reason });
    else this.#child.kill("SIGKILL");
    await this.#gone;
  }

  #order(message: ParentMessage): void {
    this.#send(message);
    this.#killTimer ??= setTimeout(() => {
      this.#endedBy ??= "it was cancelled";
      this.#child.kill("SIGKILL");
    }, OBEY_MILLISECONDS).unref();
  }

  /** A message can only be lost with the process, and `#gone` tells of that. */
  #send(message: ParentMessage): void {
    if (this.#child.connected) this.#child.send(message, () => {});
  }
}
