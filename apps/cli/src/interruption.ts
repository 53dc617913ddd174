import { constants } from "node:os";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
/** Under npm one Ctrl-C arrives twice, from the terminal and from npm. */
const ECHO_MS = 500;

/** Runs `action` with a signal that Ctrl-C or SIGTERM aborts. Its reason is the exit code. A second one exits at once. */
export async function interruptibly<Result>(action: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  let abortedAt: number | undefined;
  const interrupt = (name: NodeJS.Signals): void => {
    const exitCode = 128 + constants.signals[name];
    abortedAt ??= performance.now();
    if (performance.now() - abortedAt > ECHO_MS) process.exit(exitCode);
    controller.abort(exitCode);
  };
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    return await action(controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
  }
}
