// The processes of one run: its process group, and on Linux any descendant that has left the group.
import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import type { Socket } from "node:net";
import { afterOurEnd } from "./last-will.ts";

/** In the environment of every process of a run, which is how one that has left the group is found. */
const MARK = "QKP_RUN";
const TICKS_PER_SECOND = 100;
/** Each line names the group and the mark of the run in progress, and an empty one says that it has ended. */
const CLEANER = `
while read -r line; do last=$line; done
[ -n "$last" ] || exit 0
set -- $last
[ -z "$2" ] || kill -KILL "-$2"
for round in 1 2; do
  for file in $(grep -l "${MARK}=$1" /proc/[0-9]*/environ); do pid=\${file#/proc/}; kill -KILL "\${pid%/*}"; done
done`;

let cleaner: Socket | undefined;

function procFile(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, "latin1");
  } catch {
    return "";
  }
}

interface Stat {
  isZombie: boolean;
  group: number;
  session: number;
  /** Processor time: its own, and that of the children which it has waited for. */
  ownSeconds: number;
  reapedSeconds: number;
}

/** From a process's `stat` file, as proc(5) describes it. If there is none, it is in no group and has used no time. */
function statOf(pid: number | "self"): Stat {
  const text = procFile(`${pid}/stat`);
  const fields = text.slice(text.lastIndexOf(")") + 2).split(" ");
  const secondsAt = (user: number): number =>
    (Number(fields[user] ?? 0) + Number(fields[user + 1] ?? 0)) / TICKS_PER_SECOND;
  return {
    isZombie: fields[0] === "Z",
    group: Number(fields[2]),
    session: Number(fields[3]),
    ownSeconds: secondsAt(11),
    reapedSeconds: secondsAt(13),
  };
}

function newestPid(): number {
  return Number(procFile("loadavg").split(" ")[4]);
}

function signalProcess(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // It has ended already.
  }
}

/** Made before a run's first process is started, so that not even a kill at that moment leaves it behind. */
export class RunProcesses {
  readonly #mark = randomUUID();
  readonly #reapedBefore = statOf("self").reapedSeconds;
  #leader = 0;
  #cpuSeconds = 0;
  #allGone = false;

  constructor() {
    if (!cleaner?.writable) cleaner = afterOurEnd(CLEANER);
    cleaner.write(`${this.#mark}\n`);
  }

  /** What the first process must have in its environment. */
  get env(): NodeJS.ProcessEnv {
    return { [MARK]: this.#mark };
  }

  /** `leader` must have been started in a session of its own. */
  started(leader: number): void {
    this.#leader = leader;
    cleaner?.write(`${this.#mark} ${leader}\n`);
  }

  /** The megabytes that the processes hold; 0 where the system does not tell. */
  megabytes(): number {
    const kilobytes = this.#members().map((pid) =>
      Number(/^VmRSS:\s*(\d+)/m.exec(procFile(`${pid}/status`))?.[1] ?? 0),
    );
    return kilobytes.reduce((total, each) => total + each, 0) / 1024;
  }

  signal(signal: NodeJS.Signals): void {
    const newest = newestPid();
    const members = this.#members();
    signalProcess(-this.#leader, signal);
    // Looking takes as long as a short run. If none was found, and none can have started meanwhile, once is enough.
    this.#allGone ||= signal === "SIGKILL" && members.length === 0 && newestPid() === newest;
    // Those in the group have had it, and a second SIGTERM would cut a handler short.
    for (const pid of members) if (statOf(pid).group !== this.#leader) signalProcess(pid, signal);
  }

  /** Call it once the first process has ended. Gives the processor time that the run used; null if that is unknown. */
  finish(): number | null {
    // A process can start another between being found and being killed.
    for (let round = 0; round < 3 && this.#leader > 0; round++) {
      this.signal("SIGKILL");
      if (this.#members().length === 0) break;
    }
    cleaner?.write("\n");
    if (process.platform !== "linux") return null;
    return Math.max(this.#cpuSeconds, statOf("self").reapedSeconds - this.#reapedBefore);
  }

  /** The living processes of the run. Only those newer than the first are looked at, unless process ids have wrapped. */
  #members(): number[] {
    if (process.platform !== "linux" || this.#allGone) return [];
    const newest = newestPid();
    const pids = newest === this.#leader ? [newest] : readdirSync("/proc").map(Number);
    let cpuSeconds = 0;
    const members = pids.filter((pid) => {
      if (!(pid >= this.#leader || (newest < this.#leader && pid <= newest))) return false;
      const stat = statOf(pid);
      const ours = stat.session === this.#leader || procFile(`${pid}/environ`).includes(this.#mark);
      if (ours) cpuSeconds += stat.ownSeconds + stat.reapedSeconds;
      return ours && !stat.isZombie;
    });
    this.#cpuSeconds = Math.max(this.#cpuSeconds, cpuSeconds);
    return members;
  }
}
