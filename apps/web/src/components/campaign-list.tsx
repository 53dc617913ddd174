import type { CampaignStatus, TuningTotals } from "@bafsa/queue";
import { showCount, showRate, showTime, showWhole } from "@bafsa/report/formats/display";
import type { VNode } from "preact";
import { useLive } from "../live.ts";
import { countParam } from "../location.ts";
import { Badge, Loaded } from "./basics.tsx";
import { Progress, timeLeft } from "./campaign-status.tsx";
import { Pager, Table, type TableColumn, text } from "./table.tsx";

const PAGE = 20;

type Listing = { campaigns: CampaignStatus[]; total: number; tunings: TuningTotals[] };
/** `steps` is set where the row stands for a whole tuning. */
type Row = CampaignStatus & { steps?: number };

function Name({ id, name, tuning, steps }: Row): VNode {
  if (!tuning || !steps) return <a href={`#/campaigns/${id}`}>{name}</a>;
  return (
    <>
      <a href={`#/tunings/${tuning.id}`}>{tuning.name}</a>{" "}
      <span class="soft">tuning, {showCount(steps, "campaign")}</span>
    </>
  );
}

function State({ state, waitingFor, stalled, tuning, steps }: Row): VNode {
  if (steps && state === "finished" && !tuning?.last)
    return <span class="soft">waiting for "bafsa tune" to send its next step</span>;
  return (
    <>
      <Badge state={state} /> {waitingFor && <span class={stalled ? "error" : "soft"}>waiting for {waitingFor}</span>}
    </>
  );
}

const COLUMNS: TableColumn<Row>[] = [
  text("campaign", Name),
  text("state", State),
  text("runs", (status) => <Progress status={status} />),
  { heading: "failed", show: ({ failed }) => (failed > 0 ? <span class="error">{showWhole(failed)}</span> : "") },
  { heading: "rate", show: ({ runsPerSecond }) => showRate(runsPerSecond) },
  { heading: "time left", show: timeLeft },
  { heading: "created", show: ({ createdAt }) => showTime(createdAt) },
];

function rowOf(status: CampaignStatus, tunings: TuningTotals[]): Row {
  const totals = tunings.find(({ id }) => id === status.tuning?.id);
  if (!totals || !status.tuning) return status;
  const { recorded, failed, campaigns: steps } = totals;
  const left = status.total - status.recorded - status.failed;
  const total = Math.max(recorded + failed + left, status.tuning.last ? 0 : status.tuning.budget);
  return { ...status, recorded, failed, total, steps, runsPerSecond: null, secondsRemaining: null };
}

/** The campaigns of one tuning, or else all campaigns with each tuning as one row. */
export function CampaignList({ tuning }: { tuning?: string }): VNode {
  const choice = tuning ? `tuning=${tuning}` : "grouped=true";
  const listing = useLive<Listing>(`/campaigns?${choice}&limit=${PAGE}&offset=${countParam("from")}`);
  return (
    <Loaded live={listing}>
      {({ campaigns, total, tunings }) => (
        <>
          <Table
            rows={campaigns.map((status) => rowOf(status, tunings))}
            columns={COLUMNS}
            empty={
              <>
                No campaigns yet. <a href="#/new">Start one</a>.
              </>
            }
          />
          <Pager size={PAGE} total={total} />
        </>
      )}
    </Loaded>
  );
}
