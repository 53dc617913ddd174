import type { RunFailure } from "@bafsa/campaign";
import type { CampaignStatus } from "@bafsa/queue";
import type { FormatName, SummaryRow, Totals } from "@bafsa/report";
import { FURTHER_COLUMNS, keyColumns, mainColumns, withoutEmpty } from "@bafsa/report/formats/columns";
import { showCount, showRate, showTime, showWhole } from "@bafsa/report/formats/display";
import type { VNode } from "preact";
import { query } from "../api.ts";
import { Badge, Cards, Loaded, Notes, Panel, Title } from "../components/basics.tsx";
import { cadence, timeLeft } from "../components/campaign-status.tsx";
import { Charts } from "../components/charts.tsx";
import { ComparisonPanel } from "../components/comparison.tsx";
import { Controls } from "../components/controls.tsx";
import { Legend, Pager, Table, type TableColumn, text } from "../components/table.tsx";
import { useLive } from "../live.ts";
import { countParam, param, setParams } from "../location.ts";
import { RunLink } from "./run.tsx";

export type Row = SummaryRow & { cell: number };
type Summary = { rows: Row[]; total: number };
type Overview = { totals: Totals; caveats: string[] } & Record<"seed" | "instanceCount" | "configurationCount", number>;
type Failure = RunFailure & { instance: string; configuration: string };

const PAGE = 50;
const EXPORTS: Record<FormatName, string> = {
  latex: "LaTeX",
  "latex-table": "LaTeX for \\input",
  "latex-grouped": "LaTeX by configuration",
  markdown: "Markdown",
  "markdown-grouped": "Markdown by configuration",
  csv: "CSV",
  "runs-csv": "CSV of runs",
  json: "JSON",
  html: "HTML report",
  table: "Text",
  "table-grouped": "Text by configuration",
  ioh: "IOHprofiler",
};

function Results({
  id,
  summary: { rows, total },
  configurations,
}: {
  id: string;
  summary: Summary;
  configurations: number;
}): VNode {
  const [instance, ...keys] = keyColumns(rows, configurations > 1);
  const main = mainColumns(rows);
  const further = param("more") ? withoutEmpty(FURTHER_COLUMNS, rows).filter((column) => !main.includes(column)) : [];
  const link: TableColumn<Row> = {
    ...instance,
    show: (row) => (
      <a href={`#/campaigns/${id}/instances/${Math.floor(row.cell / configurations)}?cell=${row.cell}`}>
        {row.instance}
      </a>
    ),
  };
  const columns = [link, ...keys, ...main, ...further];
  const tools = (
    <>
      <label>
        <input
          type="checkbox"
          checked={!!param("more")}
          onChange={(event) => setParams({ more: Number(event.currentTarget.checked) })}
        />{" "}
        All columns
      </label>
      <input
        type="search"
        aria-label="Filter"
        placeholder="Filter by name"
        defaultValue={param("filter")}
        onInput={(event) => setParams({ filter: event.currentTarget.value, from: 0 })}
      />
    </>
  );
  return (
    <Panel title="Results" tools={tools}>
      <Table sortable rows={rows} columns={columns} empty="No row has that name." />
      <Pager size={PAGE} total={total} />
      <Legend columns={columns} />
      <div class="row">
        <span class="soft">Export</span>
        {Object.entries(EXPORTS).map(([format, label]) => (
          <a key={format} download href={`api/campaigns/${id}/export?format=${format}`}>
            {label}
          </a>
        ))}
        <a download="runs.jsonl" href={`api/campaigns/${id}/runs`}>
          runs.jsonl
        </a>
        <a download="campaign.json" href={`api/campaigns/${id}/manifest`}>
          campaign.json
        </a>
      </div>
    </Panel>
  );
}

function Failures({ status }: { status: CampaignStatus }): VNode {
  const live = useLive<{ failures: Failure[] }>(
    `/campaigns/${status.id}/failures?limit=${PAGE}`,
    ...cadence(status, 3000),
  );
  const columns: TableColumn<Failure>[] = [
    text("instance", ({ instance }) => instance),
    text("configuration", ({ configuration }) => configuration),
    text("run", ({ cell, run }) => <RunLink id={status.id} cell={cell} run={run} />),
    text("host", ({ host }) => host.name),
    text("reason", ({ reason }) => <span class="wrap">{reason}</span>),
  ];
  return (
    <Panel
      title="Failed runs"
      tools={
        status.failed > PAGE && (
          <span class="soft">
            {PAGE} of {showWhole(status.failed)}
          </span>
        )
      }
    >
      <Loaded live={live}>{({ failures }) => <Table rows={failures} columns={columns} />}</Loaded>
    </Panel>
  );
}

function Campaign({ status }: { status: CampaignStatus }): VNode {
  const { id, name, state, schedule, waitingFor } = status;
  const fields = {
    offset: countParam("from"),
    limit: PAGE,
    sort: param("sort"),
    order: param("order"),
    filter: param("filter"),
  };
  const live = useLive<Summary>(`/campaigns/${id}/summary${query(fields)}`, ...cadence(status, 1000));
  const summary = useLive<Overview>(`/campaigns/${id}/overview`, ...cadence(status, 1000)).data;
  return (
    <>
      <Title text={name}>
        <Badge state={state} />
        <Controls status={status} />
      </Title>
      <p class="soft">
        {summary &&
          `${showCount(summary.instanceCount, "instance")} × ${showCount(summary.configurationCount, "configuration")} × ${showCount(status.runs, "run")}, seed ${summary.seed}. `}
        Created {showTime(status.createdAt)}
        {schedule && (
          <>
            {" "}
            by <a href={`#/schedules/${schedule.id}`}>{schedule.name}</a>
          </>
        )}
        . Id {id}
      </p>
      <Cards
        values={{
          "Runs done": `${showWhole(status.recorded)} of ${showWhole(status.total)}`,
          "Reached the target": summary?.totals.targeted
            ? `${showWhole(summary.totals.successes)} of ${showWhole(summary.totals.targeted)}`
            : "–",
          Failed: showWhole(status.failed),
          Rate: showRate(status.runsPerSecond),
          "Time left": timeLeft(status),
        }}
      />
      <Notes
        kind="notice"
        notes={[...(waitingFor ? [`Waiting for ${waitingFor}.`] : []), ...(summary?.caveats ?? [])]}
      />
      <Loaded live={live}>
        {(data) => summary && <Results id={id} summary={data} configurations={summary.configurationCount} />}
      </Loaded>
      {status.failed > 0 && <Failures status={status} />}
      {summary && live.data && <Charts status={status} />}
      {summary && live.data && <ComparisonPanel status={status} />}
    </>
  );
}

export function CampaignPage({ id }: { id: string }): VNode {
  return <Loaded live={useLive<CampaignStatus>(`/campaigns/${id}`)}>{(status) => <Campaign status={status} />}</Loaded>;
}
