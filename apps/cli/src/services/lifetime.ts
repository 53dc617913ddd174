import type { Service } from "@bafsa/queue";
import { explainFailure } from "../exit.ts";

/** What has been started, to be stopped in the opposite order. */
export interface Lifetime {
  add<Started extends Pick<Service, "stop">>(started: Started): Started;
  /** Ends the process as a signal would, or with this error. */
  end(error?: unknown): void;
}

const STOP_DEADLINE_MS = 15_000;
/** npm passes a Ctrl-C on to a child that has had it from the terminal already. */
const ECHO_MS = 1000;

/** Runs services until SIGINT or SIGTERM, stops them, and exits. A second signal exits at once. */
export async function serve(start: (lifetime: Lifetime) => Promise<void>): Promise<never> {
  const started: Pick<Service, "stop">[] = [];
  const error = await new Promise<unknown>((end) => {
    let firstSignalAt: number | undefined;
    for (const signal of ["SIGINT", "SIGTERM"]) {
      process.on(signal, () => {
        firstSignalAt ??= performance.now();
        if (performance.now() - firstSignalAt > ECHO_MS) process.exit(1);
        end(undefined);
      });
    }
    const add: Lifetime["add"] = (service) => {
      started.push(service);
      return service;
    };
    start({ add, end }).catch(end);
  });
  const code = error === undefined ? 0 : explainFailure(error);
  setTimeout(() => process.exit(code), STOP_DEADLINE_MS);
  for (let service = started.pop(); service; service = started.pop()) await service.stop();
  // BullMQ's own connection keeps reconnecting when it was closed during an outage.
  process.exit(code);
}
