// Every region of the kernel's memory, by name. They are reserved once, for the whole instance, and the host fills
// their first entries for each subproblem.
import { reserve, unreserved } from "@bafsa/wasm/assembly";

// One entry an item.

/** A spin is +1 for an item taken and -1 for one left; in between, it is the relaxation's spin. */
export let spins = unreserved<f32>();
/** Each spin's coefficient in the profit. */
export let fields = unreserved<f32>();
export let weights = unreserved<f32>();
/** How far a spin moves for each unit of its slope. */
export let spinSteps = unreserved<f32>();
/** The multipliers of each spin's product with the unused weight, and with the unused count. */
export let weightFactors = unreserved<f32>();
export let countFactors = unreserved<f32>();
/** Each spin plus its last step once more. The multipliers move by these, which keeps the two from circling. */
export let leads = unreserved<f32>();
/** What a sweep sums for each item: its reduced profit, and its expected products with the others' weight and count. */
export let slopes = unreserved<f32>();
export let weightProducts = unreserved<f32>();
export let countProducts = unreserved<f32>();

// One entry a pair. Row j holds the items before j, padded to a multiple of four.

/** The coefficient of the two spins' product in the profit. */
export let couplings = unreserved<f32>();
/** How the pair's coupling is split between its two items, from -1 to 1. */
export let shares = unreserved<f32>();
/** Where a pair's expected product lies, from the least (-1) to the most (1) that its two spins allow. */
export let leanings = unreserved<f32>();

export function reserveRegions(items: i32, pairs: i32): void {
  spins = reserve<f32>(items);
  fields = reserve<f32>(items);
  weights = reserve<f32>(items);
  spinSteps = reserve<f32>(items);
  weightFactors = reserve<f32>(items);
  countFactors = reserve<f32>(items);
  leads = reserve<f32>(items);
  slopes = reserve<f32>(items);
  weightProducts = reserve<f32>(items);
  countProducts = reserve<f32>(items);
  couplings = reserve<f32>(pairs);
  shares = reserve<f32>(pairs);
  leanings = reserve<f32>(pairs);
}
