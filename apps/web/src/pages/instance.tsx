import type { PlannedInstance } from "@bafsa/campaign";
import type { CampaignStatus } from "@bafsa/queue";
import { showCount, showValue, showWhole } from "@bafsa/report/formats/display";
import { boundLabel, showStop } from "@bafsa/report/formats/runs/words";
import { type Bound, lowerOf } from "@bafsa/report/statistics/bounds";
import type { VNode } from "preact";
import { Cards, Copy, Loaded, Notes, Panel, Title } from "../components/basics.tsx";
import { cadence } from "../components/campaign-status.tsx";
import { Charts } from "../components/charts.tsx";
import { ChosenItems, itemsText } from "../components/chosen-items.tsx";
import { Pager, Table, type TableColumn, text } from "../components/table.tsx";
import { useLive } from "../live.ts";
import { countParam, setParams } from "../location.ts";
import type { Row } from "./campaign.tsx";
import { type CellRuns, type Run, RunLink } from "./run.tsx";

const PAGE = 30;

const NO_VALUE = { "not-found": "none found", "none-exists": "none exists" };

const RUN_COLUMNS: TableColumn<Run>[] = [
  { heading: "seed", show: ({ seed }) => seed },
  { heading: "value", show: ({ value, noSolution }) => (noSolution ? NO_VALUE[noSolution] : showValue(value)) },
  text("target", ({ success }) => (success === null ? "" : success ? "reached" : "missed")),
  { heading: "iterations", show: ({ iterations }) => showWhole(iterations) },
  { heading: "evaluations", show: ({ evaluations }) => showWhole(evaluations) },
  { heading: "seconds", show: ({ seconds }) => seconds.toFixed(4) },
  { heading: "seconds to best", show: ({ secondsToBest, noSolution }) => (noSolution ? "" : secondsToBest.toFixed(4)) },
  text("stopped by", showStop),
  text("host", ({ host }) => host.name),
  text("replay", ({ replay }) => <Copy label="Copy command" text={replay} />),
];

function Runs({ status, rows, index }: { status: CampaignStatus; rows: Row[]; index: string }): VNode {
  const { cell } = rows.find((row) => row.cell === countParam("cell")) ?? rows[0];
  const path = `/campaigns/${status.id}/cells/${cell}/runs?offset=${countParam("from")}&limit=${PAGE}`;
  const live = useLive<CellRuns>(path, ...cadence(status, 1000));
  const link = text<Run>("run", ({ run }) => <RunLink id={status.id} cell={cell} run={run} />);
  const tools = (
    <select
      aria-label="Configuration"
      value={cell}
      onChange={(event) => setParams({ cell: event.currentTarget.value })}
    >
      {rows.map((row) => (
        <option key={row.cell} value={row.cell}>
          {row.configuration}
        </option>
      ))}
    </select>
  );
  return (
    <>
      <Panel title="Runs" tools={tools}>
        <Loaded live={live}>
          {({ runs, failures, total }) => (
            <>
              <Table rows={runs} columns={[link, ...RUN_COLUMNS]} empty="None of these runs is recorded yet." />
              {failures.length > 0 && (
                <div class="row notice">
                  Failed:
                  {failures.map(({ run }) => (
                    <RunLink key={run} id={status.id} cell={cell} run={run} />
                  ))}
                </div>
              )}
              <Pager size={PAGE} total={total} />
            </>
          )}
        </Loaded>
      </Panel>
      {live.data && <Charts status={status} instance={index} />}
    </>
  );
}

function Best({ id, run }: { id: string; run: Run }): VNode {
  return (
    <Panel title="Best solution" tools={<Copy label="Copy the items" text={itemsText(run)} />}>
      <p>
        <RunLink id={id} cell={run.cell} run={run.run} /> of {run.configuration} chose{" "}
        {showCount(run.items.length, "item")}, with a weight of {showValue(run.weight)}:
      </p>
      <ChosenItems run={run} />
      <p>
        This command replays it. <Copy label="Copy command" text={run.replay} />
      </p>
      <code>{run.replay}</code>
    </Panel>
  );
}

/** The best run may have proved a lower bound than the campaign began with. */
function boundCard(planned: Bound, best: Run | null): Record<string, string> {
  const lower = lowerOf(planned, best ?? planned);
  return { [boundLabel(lower)]: showValue(lower.upperBound) || "–" };
}

function Instance({ status, index }: { status: CampaignStatus; index: string }): VNode {
  const path = `/campaigns/${status.id}`;
  const live = useLive<{ instance: PlannedInstance; best: Run | null }>(
    `${path}/instances/${index}`,
    ...cadence(status, 1000),
  );
  const rows = useLive<{ rows: Row[] }>(`${path}/summary?instance=${index}`, 60_000).data?.rows;
  return (
    <Loaded live={live}>
      {({ instance: { name, hash, items, capacity, target, rulesInWords, notes = [], ...planned }, best }) => (
        <>
          <Title text={name}>
            <span class="soft">
              in <a href={`#${path}`}>{status.name}</a>
            </span>
            <a class="push" download href={`api/instances/${hash}/content`}>
              Download the instance
            </a>
          </Title>
          <Cards
            values={{
              Items: showWhole(items),
              Capacity: showValue(capacity),
              "Best value": best ? showValue(best.value) : "–",
              [target ? `Target, ${target.standing}` : "Target"]: target ? showValue(target.value) : "–",
              ...boundCard(planned, best),
            }}
          />
          {rulesInWords && <p>Rules: {rulesInWords}.</p>}
          <Notes notes={notes.map((note) => `In reading the file: ${note}.`)} />
          {best && <Best id={status.id} run={best} />}
          {rows && <Runs status={status} rows={rows} index={index} />}
        </>
      )}
    </Loaded>
  );
}

export function InstancePage({ id, index }: { id: string; index: string }): VNode {
  return (
    <Loaded live={useLive<CampaignStatus>(`/campaigns/${id}`)}>
      {(status) => <Instance status={status} index={index} />}
    </Loaded>
  );
}
