import { isOutage, troubleOf } from "../redis/trouble.ts";
import type { Logger } from "./log.ts";

/** A refusal that comes again within this time is the same one going on. */
const SAME_REFUSAL_MS = 15_000;

/**
 * Gives a function that logs the failures of work which is tried again and again. A refusal by Redis is logged once,
 * even if it lasts all night. An outage is left to the connection, which logs it itself.
 */
export function failureLog(log: Logger, work: string): (err: unknown) => void {
  let last = { reason: "", at: -Infinity };
  return (err) => {
    if (isOutage(err)) return;
    const reason = troubleOf(err)?.words;
    if (reason === undefined) return log.error({ err }, `${work} failed; trying again`);
    const goesOn = reason === last.reason && performance.now() - last.at < SAME_REFUSAL_MS;
    if (!goesOn) log.warn({ reason }, `Redis refuses ${work}; trying again`);
    last = { reason, at: performance.now() };
  };
}
