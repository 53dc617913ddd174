import {
  cellAt,
  cellCount,
  cellLocator,
  type Manifest,
  type RunFailure,
  type RunResult,
  runFailureSchema,
  runRecordSchema,
  toResult,
} from "@bafsa/campaign";
import { InputError } from "@bafsa/qkp";
import { parseWith, quoted } from "@bafsa/qkp/input/parse";
import { ConflictError, campaignStatusSchema, loadInstance, recordOutcomes } from "@bafsa/queue";
import * as z from "zod";
import type { Context } from "../http/context.ts";
import { type Route, route } from "../http/route.ts";
import { campaignParams, manifestOf, statusOf } from "../queries/lookup.ts";

const MAX_RUNS_PER_REQUEST = 1000;

const runsSchema = z.strictObject({
  records: z.array(runRecordSchema).max(MAX_RUNS_PER_REQUEST).default([]),
  failures: z.array(runFailureSchema).max(MAX_RUNS_PER_REQUEST).default([]),
});

type ByCell = Map<number, { results: RunResult[]; failures: RunFailure[] }>;

function byCell(manifest: Manifest, { records, failures }: z.infer<typeof runsSchema>): ByCell {
  const cells: ByCell = new Map();
  const locate = cellLocator(manifest);
  const outcomesOf = (cell: number): { results: RunResult[]; failures: RunFailure[] } => {
    const outcomes = cells.get(cell) ?? { results: [], failures: [] };
    cells.set(cell, outcomes);
    return outcomes;
  };
  for (const record of records) outcomesOf(locate(record)).results.push(toResult(record));
  for (const failure of failures) {
    if (failure.cell >= cellCount(manifest) || failure.run > manifest.runs) {
      throw new InputError(`the campaign has no run ${failure.run} in cell ${failure.cell}`);
    }
    outcomesOf(failure.cell).failures.push(failure);
  }
  return cells;
}

async function verifyAll({ store, instanceThread }: Context, manifest: Manifest, cells: ByCell): Promise<void> {
  for (const [cell, { results }] of cells) {
    if (results.length === 0) continue;
    const { instance, configuration } = cellAt(manifest, cell);
    const fault = await instanceThread.verify({
      encoded: await loadInstance(store, instance.hash),
      capacity: instance.capacity,
      results: results.map(({ run, items, value, weight, noSolution }) => ({ run, items, value, weight, noSolution })),
    });
    if (fault) throw new InputError(`${quoted(configuration.name)} on ${quoted(instance.name)}, ${fault}`);
  }
}

export const importRoutes: Route[] = [
  route({
    method: "post",
    path: "/campaigns/{id}/runs",
    summary:
      "Add runs made elsewhere to a paused campaign. Each solution is recomputed; recorded runs stay as they are.",
    params: campaignParams,
    body: runsSchema,
    response: campaignStatusSchema,
    handle: async (call) => {
      const { store, stalls, params, request } = call;
      const { state } = await statusOf({ store, stalls }, params.id);
      if (state !== "paused" && state !== "finished") {
        throw new ConflictError(`cannot add runs to campaign ${params.id}: it is ${state}`);
      }
      const manifest = await manifestOf(store, params.id);
      const cells = byCell(manifest, parseWith(runsSchema, request.body));
      await verifyAll(call, manifest, cells);
      for (const [cell, outcomes] of cells) await recordOutcomes(store, { campaign: params.id, cell, ...outcomes });
      return statusOf({ store, stalls }, params.id);
    },
  }),
];
