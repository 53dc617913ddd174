// The kernel's exports, typed in src/kernel.ts. To follow the algorithm, start at `iterate` in iteration.ts.
export { propose } from "./behaviours";
export { fallsShort, setRoundingMargin, subsetsFallShort } from "./bound";
export { centre } from "./centre";
export { challenge, decodeAndEvaluate } from "./challenge";
export { setDecoder } from "./decode";
export { evaluateFrom, setArrangement } from "./evaluate";
export { bestFish, finishedEvaluations, initialize, iterate, select } from "./iteration";
export {
  columns,
  countCeilings,
  itemsByWeight,
  movedFish,
  ownProfits,
  pairProfits,
  pointOf,
  reserveInstance,
  reserveSwarm,
  rowStarts,
  subsetCountBound,
  subsetValueBound,
  trialOf,
  trialValues,
  valueBound,
  values,
  weights,
} from "./memory";
export { setPollInterval } from "./poll";
export { seedRandom } from "./random";
export { setVisual, updateVisuals, visual, visualSize } from "./visual";
