// What `import ... from "bafsa"` gives. Every name here is a promise to users' programs.
export type { CampaignInput, Manifest, Progress, RunFailure, RunRecord, RunResult, Target } from "@bafsa/campaign";
export type { ParameterEffect, RangeEnd, TuningInput } from "@bafsa/campaign/tuning/index";
export type {
  Bound,
  BoundMethod,
  Evaluation,
  Instance,
  InstanceFile,
  Rules,
  SearchProgress,
  SearchRequest,
  SearchResult,
  StatedRules,
} from "@bafsa/qkp";
export {
  buildInstance,
  checkSolution,
  forEachPair,
  generateInstance,
  hashInstance,
  InputError,
  type InstanceFormat,
  type ReadOptions,
  readInstanceFile,
  writeInstance,
} from "@bafsa/qkp";
export type { CampaignStatus, ScheduleStatus, WorkerStatus } from "@bafsa/queue";
export type { FormatName, GroupedColumn, GroupedOptions, Report, SummaryRow } from "@bafsa/report";
export {
  type CompareOptions,
  type Comparison,
  compareCampaigns,
  type FigureKind,
  formatComparison,
  formatCsv,
  formatGrouped,
  formatHtml,
  formatJson,
  formatLatex,
  formatLatexTable,
  formatMarkdown,
  formatRunsCsv,
  formatTable,
  type Plot,
  type PlotOptions,
  plotCampaigns,
  writeIoh,
  writePlot,
} from "@bafsa/report";
export type { TunedConfiguration, TuningResult, TuningVerdict } from "@bafsa/report/formats/tuning/result";
export type { Algorithm, Search, SearchContext } from "@bafsa/solvers";
export { type CampaignOptions, readReport, runCampaign } from "./campaigns/campaign.ts";
export { Client, type ClientOptions, type SubmitOptions } from "./client/client.ts";
export { ScheduleClient } from "./client/schedules.ts";
export { RefusedError, UnavailableError } from "./client/transport.ts";
export { type BoundOptions, findBound, knownValue, parseInstance, upperBound, withRules } from "./instances.ts";
export { type AsyncSolveOptions, type Solution, type SolveOptions, solve, solveAsync } from "./solve.ts";
export { type Explanation, explainSolution } from "./solving/explain.ts";
export { type TuneOptions, type TuningProgress, tune } from "./tuning/tune.ts";
