import type { QueueDepth, ScheduleStatus, WorkerStatus } from "@bafsa/queue";
import { showSilence } from "@bafsa/report/formats/display";
import type { VNode } from "preact";
import { Cards, Loaded, Notes, Panel, Title } from "../components/basics.tsx";
import { CampaignList } from "../components/campaign-list.tsx";
import { ScheduleTable } from "../components/schedule-table.tsx";
import { Table, type TableColumn, text } from "../components/table.tsx";
import { useLive } from "../live.ts";

const ACTIVITIES_SHOWN = 4;

function Activity({ running, silentSeconds }: WorkerStatus): VNode {
  const silence = showSilence(silentSeconds);
  if (silence) return <span class="error">{silence}</span>;
  if (running.length === 0) return <span class="soft">idle</span>;
  return (
    <>
      {running.slice(0, ACTIVITIES_SHOWN).map(({ campaign, instance, configuration, firstRun }, index) => (
        <div key={index}>
          <a href={`#/campaigns/${campaign}`}>{instance}</a> {configuration}, from run {firstRun}
        </div>
      ))}
      {running.length > ACTIVITIES_SHOWN && <span class="soft">and {running.length - ACTIVITIES_SHOWN} more</span>}
    </>
  );
}

const WORKER_COLUMNS: TableColumn<WorkerStatus>[] = [
  text("host", ({ host }) => host.name),
  text("CPU", ({ host }) => host.cpu),
  text("version", ({ version }) => version),
  { heading: "threads", show: ({ threads }) => threads },
  text("running", Activity),
];

export function OverviewPage(): VNode {
  const workers = useLive<{ workers: WorkerStatus[] }>("/workers");
  const queue = useLive<QueueDepth & { aggregator: boolean }>("/queue").data;
  const schedules = useLive<{ schedules: ScheduleStatus[] }>("/schedules", 5000);
  const fleet = workers.data?.workers;
  return (
    <>
      <Title text="Overview" />
      <Notes
        kind="notice"
        notes={
          queue?.aggregator === false
            ? ['No aggregator is running, so no campaign can continue. Start one with "bafsa aggregator".']
            : []
        }
      />
      <Cards
        values={{
          Workers: fleet?.length ?? "–",
          Threads: fleet?.reduce((sum, { threads }) => sum + threads, 0) ?? "–",
          "Batches running": queue?.active ?? "–",
          "Batches waiting": queue?.waiting ?? "–",
        }}
      />
      <Panel title="Campaigns">
        <CampaignList />
      </Panel>
      <Panel title="Workers">
        <Loaded live={workers}>
          {({ workers }) => (
            <Table rows={workers} columns={WORKER_COLUMNS} empty='No workers. Start one with "bafsa worker".' />
          )}
        </Loaded>
      </Panel>
      <Panel title="Next schedules">
        <Loaded live={schedules}>
          {({ schedules }) => <ScheduleTable schedules={schedules.filter(({ state }) => state === "active")} />}
        </Loaded>
      </Panel>
    </>
  );
}
