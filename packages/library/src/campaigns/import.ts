import {
  type CampaignData,
  campaignFingerprint,
  instanceCopyPath,
  LocalInstances,
  type Manifest,
  type RunRecord,
  readResultFolder,
  sourceEntry,
  toRecord,
} from "@bafsa/campaign";
import { InputError } from "@bafsa/qkp";
import { quoted } from "@bafsa/qkp/input/parse";
import type { CampaignStatus } from "@bafsa/queue";
import type { Client } from "../client/client.ts";
import type { Retrier } from "../client/retrier.ts";
import { uploadMissing } from "../client/transfer.ts";

const RUNS_PER_REQUEST = 500;
/** Keeps a request for a very large instance far below the API's limit. */
const NUMBERS_PER_REQUEST = 500_000;

/** Finds content by its hash: among the named files, in the folder, or where the campaign found it. */
async function findInstances(dir: string, manifest: Manifest, files: string[]): Promise<Pick<LocalInstances, "load">> {
  const local = new LocalInstances();
  const named = new Set<string>();
  for (const file of files) for (const { hash } of await local.resolve(file)) named.add(hash);
  return {
    async load(hash: string): Promise<Uint8Array> {
      if (named.has(hash)) return local.load(hash);
      const wanted = manifest.instances.filter((instance) => instance.hash === hash);
      const { addedRules: rules, reading } = wanted[0];
      const ruled = rules ? files.map((file) => ({ file, ...reading, rules })) : [];
      for (const entry of [...ruled, instanceCopyPath(dir, hash), ...wanted.map(sourceEntry)]) {
        const found = await local.resolve(entry).catch(() => []);
        if (found.some((instance) => instance.hash === hash)) return local.load(hash);
      }
      throw new InputError(
        `cannot find the content of instance ${quoted(wanted[0].name)}: name its file with --instances`,
      );
    },
  };
}

async function* recordChunks({ manifest, results }: CampaignData): AsyncGenerator<RunRecord[]> {
  const chunk: RunRecord[] = [];
  let numbers = 0;
  for await (const { cell, result } of results()) {
    chunk.push(toRecord(manifest, cell, result));
    numbers += result.items.length + 3 * result.trace.length;
    if (chunk.length < RUNS_PER_REQUEST && numbers < NUMBERS_PER_REQUEST) continue;
    numbers = 0;
    yield chunk.splice(0);
  }
  yield chunk;
}

/** Puts a result folder on a server. Safe to repeat: the same folder goes into the same campaign. */
export async function importFolder(
  client: Client,
  retrier: Retrier,
  dir: string,
  files: string[],
): Promise<CampaignStatus> {
  const data = await readResultFolder(dir);
  const { manifest, failures } = data;
  await uploadMissing(client, retrier, manifest, await findInstances(dir, manifest, files));
  const idempotencyKey = `import ${campaignFingerprint(manifest)} ${manifest.createdAt} ${manifest.runs}`;
  let status = await retrier.with(() => client.submit(manifest, { idempotencyKey, paused: true }));
  const add = async (runs: Parameters<Client["addRuns"]>[1]): Promise<void> => {
    status = await retrier
      .with(() => client.addRuns(status.id, runs))
      .catch((error) => {
        if (!(error instanceof InputError)) throw error;
        const left = `Campaign ${status.id} holds the runs imported before this`;
        throw new InputError(
          `${error.message}\n${left}: correct the folder and import it again, or "bafsa delete ${status.id}".`,
        );
      });
  };
  for await (const records of recordChunks(data)) await add({ records });
  for (let start = 0; start < failures.length; start += RUNS_PER_REQUEST) {
    await add({ failures: failures.slice(start, start + RUNS_PER_REQUEST) });
  }
  return status;
}
