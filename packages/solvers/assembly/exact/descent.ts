// The descent: the multipliers step to lower the bound, and the spins step to raise it.
import { abandoned, poll, startPolling } from "@bafsa/wasm/assembly";
import { countFactors, fields, leads, slopes, spinSteps, spins, weightFactors, weights } from "./memory";
import { countPrice, keepWeightMultiplierPositive, moveFactors, movePrices, weightPrice } from "./multipliers";
import { fewest, itemCount, most, setConstraints, spinCapacity } from "./subproblem";
import { clamped, sweepPairs } from "./sweep";

/** A step follows the sums of the last sweep, so a subproblem's first sweep has no step before it. */
let swept = false;
/** The least bound since `begin`. */
let least: f32 = 0;

/** Starts on the subproblem that the host has written into the regions. */
export function begin(items: i32, capacity: f32, lowestSum: f32, highestSum: f32): void {
  setConstraints(items, capacity, lowestSum, highestSum);
  startPolling(1);
  leads.copy(spins, items);
  swept = false;
  least = f32.POSITIVE_INFINITY;
}

export function leastBound(): f32 {
  return least;
}

/** Completes the slopes. Returns the part of the bound that does not come from the pairs. */
function priceItems(): f32 {
  let bound = spinCapacity * weightPrice + (countPrice > 0 ? most : fewest) * countPrice;
  for (let j = 0; j < itemCount; j++) {
    const own = fields[j] - weightPrice * weights[j] - countPrice;
    const slope = slopes[j] + own + spinCapacity * weightFactors[j] + most * countFactors[j];
    slopes[j] = slope;
    bound += abs(slope) - weights[j] * weightFactors[j] - countFactors[j];
  }
  return bound;
}

/** Moves each spin up its slope, and then the prices by how far the leads break the constraints. */
function moveSpinsAndPrices(): void {
  let weight: f32 = 0;
  let count: f32 = 0;
  for (let j = 0; j < itemCount; j++) {
    const before = spins[j];
    // One lane of a vector, because the scalar min and max branch.
    const spin = f32x4.extract_lane(clamped(f32x4.splat(before + spinSteps[j] * slopes[j])), 0);
    const lead = spin + spin - before;
    spins[j] = spin;
    leads[j] = lead;
    weight += weights[j] * lead;
    count += lead;
  }
  movePrices(weight, count);
}

/** Up to `sweeps` steps, ending early at a bound below `goal`. False if interrupted, which leaves all as it was. */
export function descend(sweeps: i32, goal: f32): bool {
  poll();
  if (abandoned) return false;
  for (let done = 0; done < sweeps; done++) {
    if (swept) {
      moveFactors();
      moveSpinsAndPrices();
      keepWeightMultiplierPositive();
    }
    const bound = sweepPairs() + priceItems();
    swept = true;
    least = min(least, bound);
    if (bound < goal) break;
  }
  return true;
}
