import { script } from "../redis/script.ts";
import type { Store } from "../redis/store.ts";

const ROWS_PER_CALL = 500;

const write = script<number>(`
local campaign, summary = unpack(KEYS)
local revision = tonumber(ARGV[1])
local stored = redis.call("HMGET", campaign, "state", "summarized")
if not stored[1] or tonumber(stored[2] or 0) > revision then return 0 end
redis.call("HSET", campaign, "summarized", revision)
redis.call("HSET", summary, unpack(ARGV, 2))
return 1`);

/** Rows of an older revision than the stored ones are dropped, so a thawed aggregator cannot turn a table back. */
export async function writeSummaryRows(
  store: Store,
  id: string,
  revision: number,
  rows: [cell: number, row: object][],
): Promise<void> {
  for (let start = 0; start < rows.length; start += ROWS_PER_CALL) {
    const values = rows.slice(start, start + ROWS_PER_CALL).flatMap(([cell, row]) => [cell, JSON.stringify(row)]);
    await write(store, [store.keys.campaign(id), store.keys.summary(id)], [revision, ...values]);
  }
}

/** The rows of these cells, with null for a cell of which the aggregator has seen no run. */
export async function readSummaryRows<Row>(
  { redis, keys }: Store,
  id: string,
  cells: number[],
): Promise<(Row | null)[]> {
  const rows: (Row | null)[] = [];
  for (let start = 0; start < cells.length; start += ROWS_PER_CALL) {
    const stored = await redis.hmget(keys.summary(id), ...cells.slice(start, start + ROWS_PER_CALL).map(String));
    for (const json of stored) rows.push(json === null ? null : JSON.parse(json));
  }
  return rows;
}
