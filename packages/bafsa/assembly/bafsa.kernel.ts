// The kernel's exports. src/kernel.ts types those that a run uses, and the others let tests call one step at a time.
// To follow the algorithm, start at `iterate` in iteration.ts.

export { seedRandom, startPolling } from "@bafsa/wasm/assembly";
export { setDecoder } from "./decoder/decode";
export { fallsShort, setRoundingMargin, subsetsFallShort } from "./evaluation/bound";
export { challenge, decodeAndEvaluate } from "./evaluation/challenge";
export { evaluateFrom, setArrangement } from "./evaluation/evaluate";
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
export { propose } from "./swarm/behaviours";
export { centre } from "./swarm/centre";
export { setVisual, updateVisuals, visual, visualSize } from "./swarm/visual";
