import type { ScheduleStatus } from "@bafsa/queue";
import { showTime } from "@bafsa/report/formats/display";
import type { VNode } from "preact";
import { call } from "../api.ts";
import { Action, Badge } from "./basics.tsx";
import { Table, text } from "./table.tsx";

export function timing({ cron, timeZone, window }: ScheduleStatus): string {
  return [cron ? `cron ${cron}` : "once", window && `within ${window.from}–${window.to}`, timeZone]
    .filter(Boolean)
    .join(", ");
}

export function ScheduleControls({ schedule: { id, name, state } }: { schedule: ScheduleStatus }): VNode {
  const post = (action: string): Promise<unknown> => call("POST", `/schedules/${id}/${action}`);
  async function remove(): Promise<void> {
    await call("DELETE", `/schedules/${id}`);
    location.hash = "#/schedules";
  }
  return (
    <div class="row push">
      {state === "active" && <Action label="Pause" act={() => post("pause")} />}
      {state === "paused" && <Action label="Resume" act={() => post("resume")} />}
      <Action label="Trigger now" act={() => post("trigger")} />
      <Action label="Remove" question={`Remove "${name}" and its history? Its campaigns stay.`} act={remove} />
    </div>
  );
}

export function ScheduleTable({ schedules }: { schedules: ScheduleStatus[] }): VNode {
  const next = ({ nextTimes }: ScheduleStatus): string => nextTimes[0] ?? "never";
  return (
    <Table<ScheduleStatus>
      rows={schedules.toSorted((a, b) => next(a).localeCompare(next(b)))}
      empty={
        <>
          Nothing is scheduled. <a href="#/new">A new campaign</a> can start later, or every night.
        </>
      }
      columns={[
        text("schedule", ({ id, name }) => <a href={`#/schedules/${id}`}>{name}</a>),
        text("state", ({ state }) => <Badge state={state} />),
        text("when", timing),
        text("next, in your time", ({ nextTimes: [time] }) => time && showTime(time)),
        { heading: "campaigns", show: ({ campaigns }) => campaigns },
      ]}
    />
  );
}
