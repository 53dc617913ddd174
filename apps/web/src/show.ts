export function showWhole(count: number): string {
  return count.toLocaleString("en-US");
}

export function showTime(iso: string): string {
  return new Date(iso).toLocaleString("sv", { dateStyle: "short", timeStyle: "short" });
}

export function showRate(runsPerSecond: number | null): string {
  if (!runsPerSecond) return "–";
  return runsPerSecond >= 1
    ? `${showWhole(Number(runsPerSecond.toPrecision(3)))} runs/s`
    : `${(1 / runsPerSecond).toFixed(1)} s/run`;
}
