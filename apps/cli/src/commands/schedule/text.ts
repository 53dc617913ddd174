import type { ScheduleStatus, Tick } from "@bafsa/queue";
import { plainTable, showTime } from "@bafsa/report";

export function scheduleTable(schedules: ScheduleStatus[]): string {
  return plainTable(schedules, {
    id: ({ id }) => id,
    name: ({ name }) => name,
    state: ({ state }) => state,
    when: ({ cron }) => cron ?? "once",
    next: ({ nextTimes, timeZone }) => (nextTimes.length > 0 ? showTime(nextTimes[0], timeZone) : ""),
    "time zone": ({ timeZone }) => timeZone,
    window: ({ window }) => (window ? `${window.from}-${window.to}` : ""),
    "last campaign": ({ lastCampaign }) => lastCampaign ?? "",
  });
}

export function scheduleDetails(schedule: ScheduleStatus, history: Tick[]): string {
  const { nextTimes, timeZone, seeds, overlap, priority } = schedule;
  const next = nextTimes.map((time) => showTime(time, timeZone)).join(", ") || "none";
  const ticks = plainTable(history, {
    due: ({ tick }) => showTime(tick, timeZone),
    campaign: ({ campaign }) => campaign ?? "",
    seed: ({ seed }) => String(seed ?? ""),
    note: ({ reason, manual }) => (reason ? `skipped: ${reason}` : manual ? "triggered by hand" : ""),
  });
  return [
    scheduleTable([schedule]),
    `Next times: ${next}\nSeeds: ${seeds}. Overlap: ${overlap}. Priority: ${priority}.`,
    history.length > 0 ? ticks : "It has started no campaign yet.",
  ].join("\n\n");
}
