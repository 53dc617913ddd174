import type { Meter } from "../meter.ts";
import { detourProduct } from "./detours.ts";
import { solveDual } from "./dual.ts";
import { guessOptimum } from "./guess.ts";
import type { Model } from "./model.ts";
import { addProduct, directProduct } from "./product.ts";

/** A bound within this fraction of the guess is left as it is. */
const CLOSE_ENOUGH = 3e-4;
/** Times the guess's multiplier, which is only just enough for the prefixes of one ranking. */
const FIRST_STRENGTH = 2.6;
/** No further strength is tried after this much work. */
const RETRY_WORK = 6e8;

/** Which product suits the density; null if neither is worth its time. */
function productKind(n: number, pairCount: number): "direct" | "detours" | null {
  const density = (2 * pairCount) / (n * (n - 1));
  if (density >= 0.01 && density < 0.9 && pairCount <= 8e6) return "detours";
  return density >= 0.6 ? "direct" : null;
}

/** Lowers a plain model's bound, where it can, by adding multiples of the product: see docs/algorithms/bounds.md. */
export function tighten(model: Model, pairCount: number, plainBound: number, meter: Meter): number {
  const kind = productKind(model.weights.length, pairCount);
  if (!kind) return plainBound;
  const guess = guessOptimum(model, meter);
  const close = (bound: number): boolean => bound <= guess.value * (1 + CLOSE_ENOUGH);
  if (guess.multiplier === 0 || close(plainBound)) return plainBound;
  const product = kind === "direct" ? directProduct(model) : detourProduct(model, guess, meter);
  if (!product) return plainBound;

  const boundAt = (strength: number): number => {
    const sum = addProduct(model, product, strength * guess.multiplier, guess, meter);
    const finite = Number.isFinite(sum.constant) && sum.profits.every(Number.isFinite);
    return (finite ? solveDual(sum, meter)?.bound : null) ?? Infinity;
  };
  let best = boundAt(FIRST_STRENGTH);
  // The bound is convex in the strength, so once one direction has helped, the other cannot.
  for (const factor of [1 / 2, 2]) {
    const before = best;
    for (const strength of [FIRST_STRENGTH * factor, FIRST_STRENGTH * factor ** 2]) {
      if (close(best) || meter.cancelled || meter.spent > RETRY_WORK) break;
      const bound = boundAt(strength);
      if (!(bound < best)) break;
      best = bound;
    }
    if (best < before) break;
  }
  return Math.min(best, plainBound);
}
