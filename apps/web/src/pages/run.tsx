import type { Configuration, PlannedInstance, RunFailure, RunRecord } from "@bafsa/campaign";
import type { CampaignStatus } from "@bafsa/queue";
import { traceFigure } from "@bafsa/report/charts/trace";
import { showCount, showValue, showWhole } from "@bafsa/report/formats/display";
import { boundLabel, NO_SOLUTION_WORDS, showClaim, showStop } from "@bafsa/report/formats/runs/words";
import type { VNode } from "preact";
import { Cards, Copy, Loaded, Notes, Panel, Problem, Title } from "../components/basics.tsx";
import { cadence } from "../components/campaign-status.tsx";
import { Chart } from "../components/charts.tsx";
import { ChosenItems, itemsText } from "../components/chosen-items.tsx";
import { Pager, Table, type TableColumn } from "../components/table.tsx";
import { useLive } from "../live.ts";
import { countParam } from "../location.ts";

export type Run = RunRecord & { cell: number; replay: string };

/** Some of the runs of one configuration on one instance. */
export interface CellRuns {
  runs: Run[];
  failures: (RunFailure & { seed: number; replay: string | null })[];
  total: number;
  instance: PlannedInstance;
  instanceIndex: number;
  configuration: Configuration;
}

const PAGE = 20;

const TRACE_COLUMNS: TableColumn<Run["trace"][number]>[] = [
  { heading: "evaluation", show: ([evaluation]) => showWhole(evaluation) },
  { heading: "seconds", show: ([, seconds]) => seconds.toFixed(6) },
  { heading: "best value", show: ([, , value]) => showValue(value) },
];

export function RunLink({ id, cell, run }: { id: string; cell: number; run: number }): VNode {
  return <a href={`#/campaigns/${id}/cells/${cell}/runs/${run}`}>Run {run}</a>;
}

function Replay({ command, cell: { instance, configuration } }: { command: string; cell: CellRuns }): VNode {
  return (
    <Panel title="Replay" tools={<Copy label="Copy command" text={command} />}>
      <code>{command}</code>
      <p class="soft">
        This command repeats the run on your machine.{" "}
        {configuration.timeLimit !== null && "The run's iteration count takes the place of its time limit. "}
        If you lack the file,{" "}
        <a download href={`api/instances/${instance.hash}/content`}>
          download the instance
        </a>{" "}
        and give its name instead{instance.addedRules && ", without the flags for rules, which it holds"}.
      </p>
    </Panel>
  );
}

function Recorded({ run, cell }: { run: Run; cell: CellRuns }): VNode {
  const { target, items, capacity } = cell.instance;
  const from = countParam("from");
  return (
    <>
      <Cards
        values={{
          [run.optimal ? "Value, proved optimal" : "Value"]: run.noSolution ? "–" : showValue(run.value),
          [target ? `Target, ${run.success ? "reached" : "missed"}` : "Target"]: target ? showValue(target.value) : "–",
          [boundLabel(run)]: showValue(run.upperBound) || "–",
          Iterations: showWhole(run.iterations),
          Evaluations: showWhole(run.evaluations),
          Seconds: run.seconds.toFixed(4),
          "CPU seconds": run.cpuSeconds?.toFixed(4) ?? "–",
          "Seconds to best": run.noSolution ? "–" : run.secondsToBest.toFixed(4),
        }}
      />
      <p class="soft">
        It ran with seed {run.seed} on {run.host.name} ({run.host.cpu}), and was stopped by {showStop(run)}.
      </p>
      {run.claim && <p class="soft">Claim: {showClaim(run)}.</p>}
      {cell.instance.rulesInWords && <p class="soft">Rules: {cell.instance.rulesInWords}.</p>}
      {run.noSolution ? (
        <Notes kind="notice" notes={[`Result: ${NO_SOLUTION_WORDS[run.noSolution]}.`]} />
      ) : (
        <Panel title="Solution" tools={<Copy label="Copy the items" text={itemsText(run)} />}>
          <p>
            {showWhole(run.items.length)} of {showCount(items, "item")}, with a weight of {showValue(run.weight)} for a
            capacity of {showValue(capacity)}:
          </p>
          <ChosenItems run={run} />
        </Panel>
      )}
      <Replay command={run.replay} cell={cell} />
      <Panel title="Trace">
        <div class="charts">
          {(["evaluations", "seconds"] as const).map((budget) => {
            const figure = traceFigure(run, target?.value ?? null, budget);
            const about = { title: `Value by ${budget}`, caption: "The best value so far." };
            return figure && <Chart key={budget} figure={figure} about={about} />;
          })}
        </div>
        <p class="soft">Each row is an improvement of the run's best value.</p>
        <Table rows={run.trace.slice(from, from + PAGE)} columns={TRACE_COLUMNS} empty="There is none to show." />
        <Pager size={PAGE} total={run.trace.length} />
      </Panel>
    </>
  );
}

function RecordedAt({ path, cell }: { path: string; cell: CellRuns }): VNode {
  // A record never changes.
  return <Loaded live={useLive<Run>(path, 60_000)}>{(run) => <Recorded run={run} cell={cell} />}</Loaded>;
}

function Unrecorded({ status, run, cell }: { status: CampaignStatus; run: number; cell: CellRuns }): VNode {
  const [failure] = cell.failures;
  if (run > cell.total) {
    return (
      <Problem
        message={`There is no run ${run}: the campaign has ${showCount(cell.total, "run")} of each configuration on each instance.`}
      />
    );
  }
  if (!failure) return <Notes kind="notice" notes={[`This run has no result yet. The campaign is ${status.state}.`]} />;
  return (
    <>
      <Panel title="This run failed">
        <Problem message={failure.reason} />
        <p class="soft">
          It gave no result in {showCount(failure.attempts, "attempt")} with seed {failure.seed}, the last on{" "}
          {failure.host.name}. The campaign's page can retry its failed runs.
        </p>
      </Panel>
      {failure.replay && <Replay command={failure.replay} cell={cell} />}
    </>
  );
}

function settingsOf({ algorithm, version, parameters, timeLimit, maxIterations }: Configuration): string {
  return [
    `Algorithm ${algorithm}, version ${version}`,
    ...Object.entries(parameters).map(([name, value]) => `${name}=${value}`),
    ...(timeLimit === null ? [] : [`at most ${timeLimit} s`]),
    ...(maxIterations === null ? [] : [`at most ${showCount(maxIterations, "iteration")}`]),
  ].join(", ");
}

function RunOf({ status, cell, run }: { status: CampaignStatus; cell: number; run: number }): VNode {
  const campaign = `/campaigns/${status.id}`;
  const path = `${campaign}/cells/${cell}/runs`;
  const live = useLive<CellRuns>(`${path}?offset=${run - 1}&limit=1`, ...cadence(status, 1000));
  return (
    <Loaded live={live}>
      {(data) => (
        <>
          <Title text={`Run ${run} of ${data.configuration.name}`}>
            <span class="row push">
              {run > 1 && run <= data.total && <a href={`#${path}/${run - 1}`}>Previous run</a>}
              {run < data.total && <a href={`#${path}/${run + 1}`}>Next run</a>}
            </span>
          </Title>
          <p class="soft">
            On <a href={`#${campaign}/instances/${data.instanceIndex}?cell=${cell}`}>{data.instance.name}</a> at
            capacity {showValue(data.instance.capacity)}, in <a href={`#${campaign}`}>{status.name}</a>.{" "}
            {settingsOf(data.configuration)}.
          </p>
          {data.runs.length > 0 ? (
            <RecordedAt path={`${path}/${run}`} cell={data} />
          ) : (
            <Unrecorded status={status} run={run} cell={data} />
          )}
        </>
      )}
    </Loaded>
  );
}

export function RunPage({ id, cell, run }: { id: string; cell: number; run: number }): VNode {
  return (
    <Loaded live={useLive<CampaignStatus>(`/campaigns/${id}`)}>
      {(status) => <RunOf status={status} cell={cell} run={run} />}
    </Loaded>
  );
}
