// The kernel's exports, typed in src/kernel.ts. To follow the algorithm, start at `iterate` in iteration.ts.
export { propose } from "./behaviours";
export { boundAt } from "./bound";
export { centre } from "./centre";
export { challenge, decodeAndEvaluate } from "./challenge";
export { setDecoder } from "./decode";
export { evaluateFrom, setArrangement } from "./evaluate";
export { bestFish, finishedEvaluations, initialize, iterate, select } from "./iteration";
export {
  columns,
  decodedBound,
  movedFish,
  ownProfits,
  pairProfits,
  pointOf,
  rawBound,
  reserveInstance,
  reserveSwarm,
  rowStarts,
  trialOf,
  trialValues,
  values,
  weights,
} from "./memory";
export { setPollInterval } from "./poll";
export { seedRandom } from "./random";
export { setVisual, updateVisuals, visual, visualSize } from "./visual";
