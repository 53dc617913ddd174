/** A value in full, less the noise in the last digits of a real sum. */
export function showValue(value: number | null): string {
  if (value === null) return "";
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(12)));
}

/** At least `decimals` places, and more for a small number, so that three digits of it show. */
export function showRounded(value: number | null, decimals: number): string {
  if (value === null) return "";
  const needed = value === 0 ? 0 : 2 - Math.floor(Math.log10(Math.abs(value)));
  return value.toFixed(Math.min(12, Math.max(decimals, needed)));
}

export function showWhole(count: number): string {
  return count.toLocaleString("en-US");
}

export function showCount(count: number, noun: string): string {
  return `${showWhole(count)} ${noun}${count === 1 ? "" : "s"}`;
}

const NAMES_SHOWN = 5;

/** Such as "a, b and c"; of a long list the first few, and how many more. */
export function showNames(names: string[]): string {
  const more = names.length - NAMES_SHOWN;
  const parts = more > 1 ? [...names.slice(0, NAMES_SHOWN), `${showWhole(more)} more`] : names;
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts.join("");
}

/** Spells out the characters that would move a terminal's cursor or reorder a line. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The most that a value can lie below the optimum, in percent of the optimum. */
export function boundGapPercent(value: number, upperBound: number): number {
  // Rules can make every solution a loss.
  return upperBound > value ? (100 * (upperBound - value)) / Math.abs(upperBound || value) : 0;
}

/** Two significant digits, rounded up so that "within" stays true. */
export function showGap(percent: number | null): string {
  if (!percent) return percent === null ? "" : "0";
  const decimals = Math.min(12, Math.max(0, 1 - Math.floor(Math.log10(percent))));
  return (Math.ceil(percent * 10 ** decimals) / 10 ** decimals).toFixed(decimals);
}

export function showP(p: number): string {
  if (p < 1e-300) return "< 1e-300";
  return p < 0.001 ? p.toExponential(1) : String(Number(p.toPrecision(2)));
}

export function showDuration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole}s`;
  const minutes = Math.floor(whole / 60);
  const two = (count: number): string => String(count % 60).padStart(2, "0");
  return minutes < 60 ? `${minutes}m${two(whole)}s` : `${Math.floor(minutes / 60)}h${two(minutes)}m`;
}

export function showRate(runsPerSecond: number | null): string {
  if (!runsPerSecond) return "–";
  return runsPerSecond >= 1
    ? `${showWhole(Number(runsPerSecond.toPrecision(3)))} runs/s`
    : `${(1 / runsPerSecond).toFixed(1)} s/run`;
}

/** Such as "2030-01-31 22:00", with any seconds: Swedish writes dates as ISO does. The zone is by default the reader's. */
export function showTime(iso: string, timeZone?: string): string {
  return new Date(iso).toLocaleString("sv-SE", { timeZone }).replace(/:00$/, "");
}

/** Null for a worker that is heard from as it should be, which is every second. */
export function showSilence(seconds: number): string | null {
  return seconds > 3 ? `silent for ${Math.round(seconds)} s` : null;
}

/** What is safe of a name on any file system and in a header. Names may share a stem, so add what tells them apart. */
export function fileStem(name: string, fallback: string): string {
  const safe = name.replace(/[^\w.-]+|\.{2,}/g, "-").slice(0, 60);
  return safe.replace(/^[.-]+|[.-]+$/g, "") || fallback;
}
