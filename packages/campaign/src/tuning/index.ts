export { CostScale } from "./costs.ts";
export { type ParameterEffect, parameterEffects } from "./effects.ts";
export { openTuningFolder } from "./folder.ts";
export { planTuning, readTuningFile, type TuningPlan, tuningFingerprint } from "./plan.ts";
export { FINAL_STAGE, Race, runsOf, type Step } from "./race.ts";
export { Space } from "./space.ts";
export { type TuningInput, tuningSchema } from "./spec.ts";
export type { Candidate } from "./standings.ts";
export { candidateName, resultsOf, stepManifest, testManifest } from "./steps.ts";
