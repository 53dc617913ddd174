import * as z from "zod";
import { parseWith } from "./parse.ts";

const DURATION = /^(\d+(?:\.\d*)?|\.\d+) ?(ms|s|m|min|h)?$/;
const MILLISECONDS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, min: 60_000, h: 3_600_000 };
const RULE = "expected a time above zero, such as 200ms, 1.5s, 2m or 1h";

function toSeconds(duration: string | number): number {
  if (typeof duration === "number") return duration;
  const [, amount, unit = "s"] = DURATION.exec(duration) ?? [];
  return unit === "s" ? Number(amount) : (Number(amount) * MILLISECONDS[unit]) / 1000;
}

export const durationSchema = z
  .union([z.number(), z.string()], RULE)
  .refine((duration) => toSeconds(duration) > 0 && Number.isFinite(toSeconds(duration)), RULE)
  .describe('Seconds, or a number with a unit: "200ms", "1.5s", "2m", "1h"');

/** In seconds. */
export function parseDuration(duration: string | number, place = "time limit"): number {
  return toSeconds(parseWith(durationSchema, duration, place));
}
