import type { CampaignStatus } from "@bafsa/queue";
import type { Comparison } from "@bafsa/report";
import {
  bestFew,
  INSTANCE_COLUMNS,
  PAIR_COLUMNS,
  PARAMETER_COLUMNS,
  RANK_COLUMNS,
} from "@bafsa/report/compare/columns";
import { showTime } from "@bafsa/report/formats/display";
import type { VNode } from "preact";
import { query } from "../api.ts";
import { useLive } from "../live.ts";
import { countParam, param, setParams } from "../location.ts";
import { Loaded, Notes, Panel } from "./basics.tsx";
import { cadence } from "./campaign-status.tsx";
import { Pager, Table } from "./table.tsx";

const PAGE = 25;
const METRICS = { value: "final value", seconds: "seconds to the target", evaluations: "evaluations to the target" };

type Page = Omit<Comparison, "results"> & { total: number };

function Findings({ page }: { page: Page }): VNode {
  const { overall, conclusion, basis, parameters, rows, total } = page;
  if (!overall) return <p class="soft">{conclusion}</p>;
  const { ranks, pairs, notes } = bestFew(page);
  return (
    <>
      <p>
        <b>{conclusion}</b>
      </p>
      <Notes notes={[basis, ...page.notes, ...page.tableNotes, ...notes]} />
      <Table rows={ranks} columns={RANK_COLUMNS} />
      <details class="stack" open={pairs.length <= PAGE}>
        <summary class="link">Pair by pair</summary>
        <Table rows={pairs} columns={PAIR_COLUMNS} />
      </details>
      {parameters.length > 0 && (
        <details class="stack" open>
          <summary class="link">What each parameter does</summary>
          <Table rows={parameters} columns={PARAMETER_COLUMNS} />
        </details>
      )}
      <details class="stack">
        <summary class="link">Instance by instance</summary>
        <Table rows={rows} columns={INSTANCE_COLUMNS} />
        <Pager name="tests" size={PAGE} total={total} />
      </details>
    </>
  );
}

export function ComparisonPanel({ status }: { status: CampaignStatus }): VNode {
  const fields = {
    with: param("with"),
    metric: param("metric"),
    baseline: param("baseline"),
    offset: countParam("tests"),
    limit: PAGE,
  };
  const live = useLive<Page>(`/campaigns/${status.id}/comparison${query(fields)}`, ...cadence(status, 5000));
  const others = useLive<{ campaigns: CampaignStatus[] }>("/campaigns", 30_000).data?.campaigns ?? [];
  const tools = (
    <>
      <select
        aria-label="Metric"
        value={fields.metric || "value"}
        onChange={(event) => setParams({ metric: event.currentTarget.value })}
      >
        {Object.entries(METRICS).map(([metric, words]) => (
          <option key={metric} value={metric}>
            by {words}
          </option>
        ))}
      </select>
      <select
        aria-label="Compare with"
        value={fields.with}
        onChange={(event) => setParams({ with: event.currentTarget.value, baseline: "", tests: 0 })}
      >
        <option value="">within this campaign</option>
        {others
          .filter(({ id }) => id !== status.id)
          .map(({ id, name, createdAt }) => (
            <option key={id} value={id}>
              with {name.slice(0, 40)}, {showTime(createdAt)}
            </option>
          ))}
      </select>
      <select
        aria-label="Baseline"
        value={fields.baseline}
        onChange={(event) => setParams({ baseline: event.currentTarget.value, tests: 0 })}
      >
        <option value="">no baseline</option>
        {(live.data?.ranks.length ? live.data.ranks.map(({ configuration }) => configuration) : [fields.baseline])
          .filter(Boolean)
          .map((name) => (
            <option key={name} value={name}>
              against {name.slice(0, 60)}
            </option>
          ))}
      </select>
    </>
  );
  return (
    <Panel title="Comparison" tools={tools}>
      <Loaded live={live}>{(page) => <Findings page={page} />}</Loaded>
    </Panel>
  );
}
