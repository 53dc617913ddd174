import { randomBytes } from "node:crypto";

export const BATCH_QUEUE = "batches";

/** Consecutive runs of one cell: one queue job. */
export interface Batch {
  id: string;
  campaign: string;
  cell: number;
  first: number;
  count: number;
}

/** The id spells out the batch, so one listing of job ids tells the aggregator everything that is queued. */
export function newBatch(campaign: string, cell: number, first: number, count: number): Batch {
  // The random end lets the same runs be queued again while BullMQ still remembers the earlier job.
  const id = ["batch", campaign, cell, first, count, randomBytes(4).toString("hex")].join("-");
  return { id, campaign, cell, first, count };
}

/** Null for a job that someone else put in the queue. */
export function parseBatchId(id: string): Batch | null {
  const match = /^batch-([0-9a-f]{12})-(\d+)-(\d+)-(\d+)-/.exec(id);
  return match && { id, campaign: match[1], cell: Number(match[2]), first: Number(match[3]), count: Number(match[4]) };
}
