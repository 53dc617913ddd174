import { BOUND_BITS, pointBytes } from "./memory";

function digitCount(word: u64, digits: usize, place: usize): u64 {
  return popcnt(word & load<u64>(digits + place * 8)) << u64(place);
}

/**
 * A linear bound at a point: `base + unit * (the sum of the chosen items' levels)`. src/bounds.ts derives it.
 * The region holds base and unit as f64, then for each word of a point one word for each binary digit of the levels.
 */
export function boundAt(bound: usize, point: usize): f64 {
  let levels: u64 = 0;
  for (let offset: usize = 0; offset < pointBytes; offset += 8) {
    const word = load<u64>(point + offset);
    const digits = bound + 16 + offset * BOUND_BITS;
    levels += digitCount(word, digits, 0) + digitCount(word, digits, 1) + digitCount(word, digits, 2);
    levels += digitCount(word, digits, 3) + digitCount(word, digits, 4);
  }
  return load<f64>(bound) + load<f64>(bound, 8) * f64(i64(levels));
}
