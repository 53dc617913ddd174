import type { ScheduleStatus, Tick } from "@bafsa/queue";
import { plainTable } from "@bafsa/report";

/** Such as "2030-01-31 22:00": Swedish writes dates as ISO does. */
function localTime(time: string | undefined, timeZone: string): string {
  return time ? new Date(time).toLocaleString("sv-SE", { timeZone }).replace(/:00$/, "") : "";
}

export function scheduleTable(schedules: ScheduleStatus[]): string {
  return plainTable(schedules, {
    id: ({ id }) => id,
    name: ({ name }) => name,
    state: ({ state }) => state,
    when: ({ cron }) => cron ?? "once",
    next: ({ nextTimes, timeZone }) => localTime(nextTimes[0], timeZone),
    "time zone": ({ timeZone }) => timeZone,
    window: ({ window }) => (window ? `${window.from}-${window.to}` : ""),
    "last campaign": ({ lastCampaign }) => lastCampaign ?? "",
  });
}

export function scheduleDetails(schedule: ScheduleStatus, history: Tick[]): string {
  const { nextTimes, timeZone, seeds, overlap, priority } = schedule;
  const next = nextTimes.map((time) => localTime(time, timeZone)).join(", ") || "none";
  const ticks = plainTable(history, {
    tick: ({ tick }) => localTime(tick, timeZone),
    campaign: ({ campaign }) => campaign ?? "",
    seed: ({ seed }) => String(seed ?? ""),
    note: ({ reason, manual }) => (reason ? `skipped: ${reason}` : manual ? "triggered by hand" : ""),
  });
  return [
    scheduleTable([schedule]),
    `Next times: ${next}\nSeeds: ${seeds}. Overlap: ${overlap}. Priority: ${priority}.`,
    history.length > 0 ? ticks : "No ticks yet.",
  ].join("\n\n");
}
