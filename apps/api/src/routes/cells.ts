import {
  cellAt,
  cellCount,
  configurationSchema,
  type Manifest,
  plannedInstanceSchema,
  type RunResult,
  replayCommand,
  runFailureSchema,
  runRecordSchema,
  runSeed,
  toRecord,
} from "@bafsa/campaign";
import { readFailuresOf, readResults, runRange, type Store } from "@bafsa/queue";
import * as z from "zod";
import { indexField, pageFields } from "../http/paging.ts";
import { type Route, route } from "../http/route.ts";
import { campaignParams, found, manifestOf } from "../queries/lookup.ts";
import { cellsOf, sortRows, tableOf } from "../queries/table.ts";

const cellParams = campaignParams.extend({ cell: indexField });
const runSchema = runRecordSchema.extend({
  cell: z.int().nonnegative(),
  replay: z.string().describe("The shell command that repeats this run"),
});

const failureSchema = runFailureSchema.extend({
  seed: z.int().describe("The run's seed"),
  replay: z.string().nullable().describe("The shell command that tries it again; null if it had a time limit"),
});

function describeRun(manifest: Manifest, cell: number, result: RunResult): z.infer<typeof runSchema> {
  return { ...toRecord(manifest, cell, result), cell, replay: replayCommand(manifest, cell, result) };
}

async function manifestWithCell(store: Store, id: string, cell: number): Promise<Manifest> {
  const manifest = await manifestOf(store, id);
  return found(cell < cellCount(manifest) ? manifest : null, `cell ${cell} in campaign ${id}`);
}

export const cellRoutes: Route[] = [
  route({
    method: "get",
    path: "/campaigns/{id}/instances/{index}",
    summary: "One of a campaign's instances, and its best run so far",
    params: campaignParams.extend({ index: indexField }),
    response: z.object({ instance: plannedInstanceSchema, best: runSchema.nullable() }),
    handle: async ({ store, params: { id, index } }) => {
      const manifest = await manifestOf(store, id);
      const rows = await tableOf(store, id, manifest, cellsOf(manifest, index));
      const [{ cell, bestRun }] = sortRows(rows, "f_max", "desc");
      const [best] = await readResults(store, id, cell, bestRun === null ? [] : [bestRun]);
      return { instance: manifest.instances[index], best: best ? describeRun(manifest, cell, best) : null };
    },
  }),
  route({
    method: "get",
    path: "/campaigns/{id}/cells/{cell}/runs",
    summary: "The recorded runs with numbers from offset + 1 to offset + limit, without their items and traces",
    params: cellParams,
    query: z.strictObject(pageFields(100, 1000)),
    response: z.object({
      runs: z.array(runSchema.omit({ items: true, trace: true })),
      total: z.int().describe("The runs planned for the cell, recorded or not"),
      failures: z.array(failureSchema).describe("Those of the same runs that failed"),
      instance: plannedInstanceSchema.describe("The cell's instance"),
      instanceIndex: z.int().describe("The instance's place in the manifest, from 0"),
      configuration: configurationSchema.describe("The cell's configuration"),
    }),
    handle: async ({ store, params: { id, cell }, query: { offset, limit } }) => {
      const manifest = await manifestWithCell(store, id, cell);
      const numbers = runRange(offset + 1, Math.min(limit, manifest.runs - offset));
      const [results, failed] = await Promise.all([
        readResults(store, id, cell, numbers),
        readFailuresOf(store, id, cell, numbers),
      ]);
      const { instance, configuration } = cellAt(manifest, cell);
      const runs = results.map((result) => describeRun(manifest, cell, result));
      return {
        runs: runs.map(({ items, trace, ...brief }) => brief),
        total: manifest.runs,
        failures: failed.map((failure) => ({
          ...failure,
          seed: runSeed(manifest, cell, failure.run),
          replay:
            configuration.timeLimit === null ? replayCommand(manifest, cell, { ...failure, iterations: 0 }) : null,
        })),
        instance,
        instanceIndex: Math.floor(cell / manifest.configurations.length),
        configuration,
      };
    },
  }),
  route({
    method: "get",
    path: "/campaigns/{id}/cells/{cell}/runs/{run}",
    summary: "One run's whole record, and the command that replays it",
    params: cellParams.extend({ run: indexField.positive() }),
    response: runSchema,
    handle: async ({ store, params: { id, cell, run } }) => {
      const manifest = await manifestWithCell(store, id, cell);
      const [result = null] = await readResults(store, id, cell, [run]);
      return describeRun(manifest, cell, found(result, `record of run ${run} in cell ${cell}`));
    },
  }),
];
