export { type Batch, newBatch } from "./batches/batch.ts";
export { type BatchEnd, consumeBatches } from "./batches/consumer.ts";
export { BatchQueue, type QueueDepth } from "./batches/queue.ts";
export { type AnnouncedStall, readAnnouncedStalls, writeAnnouncedStall } from "./campaigns/announced-stalls.ts";
export {
  type Announcement,
  claimAnnouncements,
  dropAnnouncement,
  expectAnnouncements,
  postponeAnnouncement,
} from "./campaigns/announcements.ts";
export { createCampaign } from "./campaigns/create.ts";
export { deleteCampaign, wasDeleted } from "./campaigns/delete.ts";
export { writePace } from "./campaigns/pace.ts";
export { extendCampaign, retryFailed } from "./campaigns/reopen.ts";
export { isSettled, settleCampaign } from "./campaigns/settle.ts";
export { changeState, setPriority } from "./campaigns/state.ts";
export {
  type CampaignState,
  type CampaignStatus,
  campaignIdSchema,
  campaignStatusSchema,
  listCampaigns,
  listUnsettled,
  outstandingOf,
  prioritySchema,
  readManifest,
  readStatus,
  stalledBy,
} from "./campaigns/status.ts";
export { readSummaryRows, writeSummaryRows } from "./campaigns/summary.ts";
export { listByTuning, type TuningTotals, tuningTotalsSchema } from "./campaigns/tunings.ts";
export { CAUSES, type Wait, waitFor, waitForRedis } from "./campaigns/waiting.ts";
export { ConflictError, RedisMemoryError } from "./errors.ts";
export {
  findInstance,
  listInstances,
  loadInstance,
  type StoredInstance,
  storedInstanceSchema,
  storeInstance,
} from "./instances/instances.ts";
export { pruneInstances } from "./instances/prune.ts";
export { localAddress } from "./redis/address.ts";
export { type Consumer, DEFAULT_LOCK_SECONDS } from "./redis/bull.ts";
export { readRedisInfo } from "./redis/info.ts";
export { promisedBytes } from "./redis/memory.ts";
export { listen, type RunsNotice } from "./redis/notices.ts";
export {
  checkAddress,
  closeStore,
  isConnected,
  openStore,
  type RedisAddress,
  type Store,
  withStore,
} from "./redis/store.ts";
export { isOutage, type Trouble, troubleOf } from "./redis/trouble.ts";
export { outstandingRuns } from "./runs/outstanding.ts";
export { readFailures, readFailuresOf, readResults, runRange, scanCell, scanResults } from "./runs/read.ts";
export { recordOutcomes } from "./runs/record.ts";
export { fireDue, triggerSchedule } from "./schedules/fire.ts";
export {
  type ScheduleInput,
  type ScheduleStatus,
  scheduleIdSchema,
  scheduleOptionsSchema,
  scheduleStatusSchema,
  type Tick,
  tickSchema,
} from "./schedules/schema.ts";
export {
  addSchedule,
  pauseSchedule,
  readHistory,
  readSchedule,
  readScheduleManifest,
  removeSchedule,
  resumeSchedule,
  type Schedule,
  scheduleIds,
  scheduleStatus,
} from "./schedules/stored.ts";
export { consumeTicks, TickQueue } from "./schedules/ticks.ts";
export { applyWindows } from "./schedules/window.ts";
export { failureLog } from "./services/failure-log.ts";
export { aggregatorAtWork, holdLease, releaseLease } from "./services/lease.ts";
export { createLogger, type Logger } from "./services/log.ts";
export { STORE_FORMAT, storeReady } from "./services/ready.ts";
export { atMost, type Service, type ServiceOptions } from "./services/service.ts";
export { watchConnection, watchSettings } from "./services/watch.ts";
export {
  listWorkers,
  removeWorker,
  reportWorker,
  type WorkerProblem,
  type WorkerReport,
  type WorkerStatus,
  workerStatusSchema,
} from "./services/workers.ts";
export { checkWritable, readRedisFolder } from "./services/write-check.ts";
