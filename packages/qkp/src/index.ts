export { InputError, messageOf, placed } from "./errors.ts";
export {
  type InstanceFile,
  instanceName,
  parseInstance,
  type ReadOptions,
  readInstanceFile,
} from "./formats/instance-file.ts";
export { writeSoutif } from "./formats/numbers/soutif.ts";
export { type FormatOptions, INSTANCE_FORMATS, type InstanceFormat } from "./formats/options.ts";
export { ITEM_NOTATIONS, parseItems, parseSolution, type StatedSolution } from "./formats/solution-text.ts";
export { writeInstance } from "./formats/table.ts";
export { decimalOf } from "./formats/text/decimal.ts";
export { placeOf, readTextFile, STANDARD_INPUT } from "./formats/text/file-bytes.ts";
export { generateInstance } from "./generator/generate.ts";
export { checkGeneratorSettings, type GeneratorSettings } from "./generator/settings.ts";
export { buildInstance, InstanceBuilder } from "./instance/builder.ts";
export { decodeInstance, encodeInstance, isEncodedInstance } from "./instance/encoding.ts";
export { brokenRule, checkItems, checkSolution, type Evaluation, evaluate, ROUNDING } from "./instance/evaluate.ts";
export { hashInstance } from "./instance/hash.ts";
export {
  denseRowStart,
  forEachPair,
  forEachPairInRow,
  type Instance,
  type PairVisitor,
  type ProfitArray,
  profitMagnitude,
  scaledCapacity,
} from "./instance/instance.ts";
export { MAX_FILE_BYTES, MAX_ITEMS } from "./instance/limits.ts";
export { itemLabel, type Rules, rulesOf, withRules } from "./instance/rules.ts";
export { describeRules, overruledCounts, type StatedRules, withStatedRules } from "./instance/stated-rules.ts";
export { validateInstance } from "./instance/validate.ts";
export { type KnownValue, knownInstances, knownSince, knownValue } from "./published/known-values.ts";
export { Budget } from "./search/budget.ts";
export { normalDraw, seedOf, uniformSource } from "./search/random.ts";
export {
  BOUND_METHODS,
  type Bound,
  type BoundMethod,
  type Improvement,
  type SearchProgress,
  type SearchRequest,
  type SearchResult,
  type StopReason,
  traceEndingOn,
  withoutSolution,
} from "./search/search.ts";
