export {
  type Algorithm,
  type AlgorithmTable,
  type ParameterValues,
  parameterValueSchema,
  parameterValuesSchema,
} from "./algorithm.ts";
export { algorithms } from "./algorithms.ts";
export { type BoundOptions, boundOf } from "./bound/ladder.ts";
export { provedBound } from "./exact/incumbent.ts";
export type { Search, SearchContext } from "./modules/custom.ts";
export { loadAlgorithms } from "./modules/load.ts";
export { isProgram, isProgramFile, type Program, type ProgramHost, type ProgramResult } from "./programs/program.ts";
export { createScratch, type Scratch } from "./programs/scratch.ts";
export { checkKeepsRules, checkNoClash } from "./rules/check.ts";
