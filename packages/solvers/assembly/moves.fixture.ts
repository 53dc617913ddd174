// The hybrid kernel with each kind of move on its own. A function makes moves, and returns the gain that the walk expects.
import { drawBelow } from "@bafsa/wasm/assembly";
import { continueExchange, exchanging, record, startExchange } from "./hybrid/exchange/exchange";
import { scale as keyScale } from "./hybrid/exchange/slots";
import { applyCore, coreSize } from "./hybrid/flips/core";
import { flipSlot, scale as laneScale, loadLanes, signs, walkValue } from "./hybrid/flips/lanes";
import { selectCore } from "./hybrid/flips/search";

export { chosen, excess, flip, gains, value } from "./hybrid/solution";
export { measureTraits } from "./hybrid/traits";
export * from "./hybrid.kernel";

/** The profit that one unit of the last walk stands for. */
export let unit: f64 = 0;

export function flipSlots(size: i32, count: i32): f64 {
  selectCore(size);
  if (coreSize === 0) return 0;
  loadLanes();
  for (let k = 0; k < count; k++) flipSlot(drawBelow(coreSize));
  applyCore(signs);
  unit = 1 / laneScale;
  return walkValue * unit;
}

export function prepareExchange(): bool {
  startExchange();
  return exchanging;
}

/** Makes one exchange. The solution moves, and the gain since the start is finite, only when that is a record. */
export function exchangeOnce(): f64 {
  continueExchange(1);
  unit = 1 / keyScale;
  return record * unit;
}
