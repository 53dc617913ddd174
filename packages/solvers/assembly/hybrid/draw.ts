import { below, randomBits } from "../../../bafsa/assembly/random";

export { seedRandom } from "../../../bafsa/assembly/random";

/** A whole number from 0 to `limit - 1`. */
export function drawBelow(limit: i32): i32 {
  return below(randomBits(), limit);
}

/** Uniform in [0, 1). */
export function drawShare(): f64 {
  return f64(i64(randomBits() >> 11)) / 9007199254740992;
}

/** Every order of magnitude from `low` to `high` is equally likely. */
export function drawScale(low: f64, high: f64): f64 {
  // A positive float's bits are close to its logarithm.
  const first = reinterpret<i64>(low);
  return reinterpret<f64>(first + i64(drawShare() * f64(reinterpret<i64>(high) - first)));
}
