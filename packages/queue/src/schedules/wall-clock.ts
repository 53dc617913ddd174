// A reading of a wall clock is held as the UTC time with the same digits. Readings know no clock changes, so cron and
// windows are worked out on them, and this file alone says what happens when the clocks change.

export const DAY_MS = 86_400_000;

const formats = new Map<string, Intl.DateTimeFormat>();

function offsetAt(timeZone: string, instant: number): number {
  const format = formats.get(timeZone) ?? new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  formats.set(timeZone, format);
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(format.format(instant)) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en-US", { timeZone: name }));
  } catch {
    return false;
  }
}

/** The first instant with the offset that `after` has. */
function changeBetween(timeZone: string, before: number, after: number): number {
  const offset = offsetAt(timeZone, after);
  let [low, high] = [before, after];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (offsetAt(timeZone, middle) === offset) high = middle;
    else low = middle;
  }
  return high;
}

/** When the clock first reaches a reading: a repeated one comes once, and a skipped one comes as the clock jumps. */
export function instantOf(timeZone: string, reading: number): number {
  const [early, late] = [reading - DAY_MS, reading + DAY_MS]
    .map((near) => reading - offsetAt(timeZone, near))
    .sort((a, b) => a - b);
  const exact = [early, late].find((instant) => instant + offsetAt(timeZone, instant) === reading);
  return exact ?? changeBetween(timeZone, early, late);
}

/** The latest reading that the clock has reached. It stands still through a repeated hour. */
export function readingAt(timeZone: string, instant: number): number {
  const reading = instant + offsetAt(timeZone, instant);
  const first = instantOf(timeZone, reading);
  if (first === instant) return reading;
  const beforeChange = changeBetween(timeZone, first, instant) - 1;
  return beforeChange + offsetAt(timeZone, beforeChange);
}
