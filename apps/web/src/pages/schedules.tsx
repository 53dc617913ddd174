import type { CampaignStatus, ScheduleStatus, Tick } from "@bafsa/queue";
import type { Regression } from "@bafsa/report";
import { showTime } from "@bafsa/report/formats/display";
import type { VNode } from "preact";
import { query } from "../api.ts";
import { Badge, Loaded, Panel, Title } from "../components/basics.tsx";
import { Progress } from "../components/campaign-status.tsx";
import { ScheduleControls, ScheduleTable, timing } from "../components/schedule-table.tsx";
import { Pager, Table, type TableColumn, text } from "../components/table.tsx";
import { useLive } from "../live.ts";
import { countParam } from "../location.ts";

interface TickResult extends Tick {
  status: CampaignStatus | null;
  successRate: number | null;
  meanSeconds: number | null;
  comparedWith: string | null;
  regression: Regression | null;
  verdict: string | null;
}

const PAGE = 14;
const SEEDS = { repeat: "Each campaign has the same seed", advance: "Each campaign has the next seed" };

function Verdict({ campaign, comparedWith, regression, verdict, reason }: TickResult): VNode {
  if (verdict === null) return <span class="soft wrap">{reason ?? "–"}</span>;
  const metric = regression && !regression.quality ? "seconds" : undefined;
  return (
    <span class="wrap">
      {regression && <Badge state="regression" />}{" "}
      <a href={`#/campaigns/${campaign}${query({ with: comparedWith ?? undefined, metric })}`}>{verdict}</a>
    </span>
  );
}

const TICK_COLUMNS: TableColumn<TickResult>[] = [
  text("due", ({ tick, status }) =>
    status ? <a href={`#/campaigns/${status.id}`}>{showTime(tick)}</a> : showTime(tick),
  ),
  text("state", ({ status, skipped }) => <Badge state={status?.state ?? skipped ?? "deleted"} />),
  text("runs", ({ status }) => status && <Progress status={status} />),
  { heading: "seed", show: ({ seed }) => seed },
  { heading: "success %", show: ({ successRate }) => (successRate === null ? "" : (100 * successRate).toFixed(1)) },
  { heading: "mean seconds", show: ({ meanSeconds }) => meanSeconds?.toPrecision(3) },
  text("compared with earlier campaigns", Verdict),
];

export function SchedulesPage(): VNode {
  const live = useLive<{ schedules: ScheduleStatus[] }>("/schedules", 2000);
  return (
    <>
      <Title text="Schedules" />
      <div class="panel">
        <Loaded live={live}>{({ schedules }) => <ScheduleTable schedules={schedules} />}</Loaded>
      </div>
    </>
  );
}

function History({ id }: { id: string }): VNode {
  const live = useLive<{ nights: TickResult[]; total: number }>(
    `/schedules/${id}/nights?limit=${PAGE}&offset=${countParam("from")}`,
    2000,
  );
  return (
    <Panel title="History">
      <Loaded live={live}>
        {({ nights, total }) => (
          <>
            <Table rows={nights} columns={TICK_COLUMNS} empty="It has started no campaign yet." />
            <Pager size={PAGE} total={total} />
          </>
        )}
      </Loaded>
    </Panel>
  );
}

export function SchedulePage({ id }: { id: string }): VNode {
  return (
    <Loaded live={useLive<ScheduleStatus>(`/schedules/${id}`, 2000)}>
      {(schedule) => (
        <>
          <Title text={schedule.name}>
            <Badge state={schedule.state} />
            <ScheduleControls schedule={schedule} />
          </Title>
          <p class="soft">
            {timing(schedule)}. {SEEDS[schedule.seeds]}. Next, in your time:{" "}
            {schedule.nextTimes.map((time) => showTime(time)).join(", ") || "never"}.
          </p>
          <History id={id} />
        </>
      )}
    </Loaded>
  );
}
