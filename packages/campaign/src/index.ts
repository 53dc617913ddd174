export { BoundedCache } from "./bounded-cache.ts";
export { type DiskWaitOptions, waitingForDisk } from "./folder/disk.ts";
export { FAILURES_FILE, instanceCopyPath, MANIFEST_FILE, RUNS_FILE, replaceJson } from "./folder/files.ts";
export { type CampaignData, type CellResult, readManifest, readResultFolder } from "./folder/read.ts";
export { replaceFile } from "./folder/replace-file.ts";
export { ResultFolder, type RunsMade } from "./folder/result-folder.ts";
export { distFile, packageRoot, packageVersion } from "./installation.ts";
export { cellAt, cellCount, runCount, runSeed, unfinishedConfigurations } from "./plan/cells.ts";
export { checkManifest, checkSize } from "./plan/check-manifest.ts";
export { cloneAlgorithms, editableCampaign, planClone } from "./plan/clone.ts";
export { campaignDifference, campaignFingerprint, duplicateWarnings } from "./plan/identity.ts";
export type { BoundRequest, InstanceBound } from "./plan/instance-bound.ts";
export { LocalInstances } from "./plan/local-instances.ts";
export {
  type Configuration,
  configurationSchema,
  formatOptionsSchema,
  type Manifest,
  manifestSchema,
  type PlannedInstance,
  plannedInstanceSchema,
  type Target,
  targetSchema,
  tuningMarkSchema,
} from "./plan/manifest.ts";
export type { InstanceSource } from "./plan/plan.ts";
export { planCampaign, type ResolvedInstance } from "./plan/plan.ts";
export { generatedName, generatedSource, sourceEntry } from "./plan/source.ts";
export { targetChoiceOf } from "./plan/target.ts";
export { asStored, checkFinishable, upgradeNotes, workerAdvice } from "./plan/upgrade.ts";
export { loadModules } from "./pool/load-modules.ts";
export { describeExit, inheritedNodeFlags } from "./pool/solver-process.ts";
export { ThreadPool } from "./pool/thread-pool.ts";
export { type Progress, runEmbedded } from "./run/embedded.ts";
export { checkClaim, executeRun, type RunOutcome } from "./run/execute.ts";
export { availableThreads, thisHost } from "./run/host.ts";
export { RecentRate } from "./run/recent-rate.ts";
export {
  hostSchema,
  MISS_PENALTY,
  type RunFailure,
  type RunRecord,
  type RunResult,
  runFailureSchema,
  runRecordSchema,
} from "./run/record.ts";
export { cellLocator, toRecord, toResult } from "./run/record-cells.ts";
export { replayCommand, shellWord } from "./run/replay.ts";
export { solveOnce } from "./run/solve.ts";
export { readCampaignFile } from "./spec/campaign-file.ts";
export { isBuiltIn, resolveConfiguration } from "./spec/configurations.ts";
export {
  type CampaignInput,
  type CampaignSpec,
  type ConfigurationEntry,
  campaignSchema,
  configurationEntrySchema,
  type InstanceEntry,
  MAX_RUNS,
  nameSchema,
  targetChoiceSchema,
} from "./spec/spec.ts";
