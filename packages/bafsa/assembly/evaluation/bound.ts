// Cheap proofs that a point falls short of a value. The bounds are derived in src/bounds.ts and src/count-ceilings.ts.
import { itemsIn } from "../bits";
import {
  BOUND_BITS,
  countCeilings,
  itemCount,
  pointBytes,
  subsetCountBound,
  subsetValueBound,
  valueBound,
} from "../memory";

let roundingMargin: f64 = 0;

export function setRoundingMargin(margin: f64): void {
  roundingMargin = margin;
}

function digitCount(word: u64, digits: usize, place: usize): u64 {
  return popcnt(word & load<u64>(digits + place * 8)) << u64(place);
}

/**
 * A linear bound at a point: `base + unit * (the sum of the chosen items' levels)`.
 * The region holds base and unit as f64, then for each word of a point one word for each binary digit of the levels.
 */
function boundAt(bound: usize, point: usize): f64 {
  let levels: u64 = 0;
  for (let offset: usize = 0; offset < pointBytes; offset += 8) {
    const word = load<u64>(point + offset);
    const digits = bound + 16 + offset * BOUND_BITS;
    // Written out for the five BOUND_BITS.
    levels += digitCount(word, digits, 0) + digitCount(word, digits, 1) + digitCount(word, digits, 2);
    levels += digitCount(word, digits, 3) + digitCount(word, digits, 4);
  }
  return load<f64>(bound) + load<f64>(bound, 8) * f64(i64(levels));
}

function countCeiling(count: u32): f64 {
  return countCeilings[min(count, itemCount)];
}

/** True only if this feasible point is worth less than `value`. */
export function fallsShort(point: usize, value: f64): bool {
  const limit = value - roundingMargin;
  return countCeiling(itemsIn(point)) < limit || boundAt(valueBound, point) < limit;
}

/** True only if every feasible subset of the point is worth less than `value`. */
export function subsetsFallShort(point: usize, value: f64): bool {
  const limit = value - roundingMargin;
  if (countCeiling(itemsIn(point)) < limit) return true;
  return countCeiling(i32(boundAt(subsetCountBound, point))) < limit || boundAt(subsetValueBound, point) < limit;
}
