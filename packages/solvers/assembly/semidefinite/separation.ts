// Finding violated triangle inequalities: the worst one of each pair of spins, and of those the worst few.
import { abandoned, reserve, scramble, spend } from "@bafsa/wasm/assembly";
import { cutCount, multiplyVectors, setCutCount } from "./cuts";
import { adjusted, cutLimit, cutMultipliers, cutSet, cutTriples, itemCount, products, side } from "./memory";

/** Violations run from 0 to 0.5, and are counted in this many classes. */
const CLASSES = 1024;
const classSizes = reserve<i32>(CLASSES);

let setMask: i32 = 0;

/** Adds a cut's four numbers to the set. False if they were there. No cut is all zeros, since i > j. */
function remember(triple: u64): bool {
  let place = i32(scramble(triple)) & setMask;
  for (; cutSet[place] !== 0; place = (place + 1) & setMask) if (cutSet[place] === triple) return false;
  cutSet[place] = triple;
  return true;
}

/** Fills the set anew. Its size is a power of two of at least twice `room`, so a probe always finds an empty place. */
function rememberCuts(room: i32): void {
  setMask = (1 << (32 - clz(2 * room - 1))) - 1;
  cutSet.clear(setMask + 1);
  for (let cut = 0; cut < cutCount; cut++) remember(load<u64>(cutTriples.at(4 * cut)));
}

/** The most by which a triangle on i and j is violated. With k = i, k = j or padding, none is. */
function worstViolation(i: i32, j: i32): f32 {
  const rowI = products.from(i * side);
  const rowJ = products.from(j * side);
  const signs = f32x4.splat(-0.0);
  let sums = f32x4.splat(0);
  let differences = sums;
  for (let k = 0; k < side; k += 4) {
    sums = f32x4.pmax(sums, v128.andnot(f32x4.add(rowI.vector(k), rowJ.vector(k)), signs));
    differences = f32x4.pmax(differences, v128.andnot(f32x4.sub(rowI.vector(k), rowJ.vector(k)), signs));
  }
  const product = f32x4.splat(rowI[j]);
  let worst = f32x4.pmax(f32x4.sub(sums, product), f32x4.add(differences, product));
  worst = f32x4.pmax(worst, f32x4.shuffle(worst, worst, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(worst, f32x4.shuffle(worst, worst, 1, 0, 3, 2)), 0) - 1;
}

/** The spin k of that triangle. Finding it is slower, so it is done only for the pairs that get a cut. */
function worstThird(i: i32, j: i32): i32 {
  const product = products[i * side + j];
  let third = 0;
  let worst: f32 = -2;
  for (let k = 0; k <= itemCount; k++) {
    const a = products[i * side + k];
    const b = products[j * side + k];
    if (abs(a + b) - product <= worst && abs(a - b) + product <= worst) continue;
    worst = max(abs(a + b) - product, abs(a - b) + product);
    third = k;
  }
  return third;
}

/** Adds the most violated of the four cuts on the spins i > j > k, unless it is there. */
function addCut(i: i32, j: i32, k: i32): void {
  const product = products[i * side + j];
  const a = products[i * side + k];
  const b = products[j * side + k];
  const opposed = abs(a - b) + product > abs(a + b) - product;
  const signs = i32(opposed) | (i32((opposed ? a - b : a + b) > 0) << 1);
  const triple = u64(i) | (u64(j) << 16) | (u64(k) << 32) | (u64(signs) << 48);
  if (!remember(triple)) return;
  store<u64>(cutTriples.at(4 * cutCount), triple);
  cutMultipliers[cutCount] = 0;
  setCutCount(cutCount + 1);
}

function classOf(violation: f32): i32 {
  return min(CLASSES - 1, i32(violation * 2 * f32(CLASSES)));
}

/** Leaves each pair's worst violation in `adjusted`, and returns the lowest class among the `wanted` worst. */
function measurePairs(wanted: i32, least: f32): i32 {
  classSizes.clear(CLASSES);
  for (let i = 1; i <= itemCount && !abandoned; i++) {
    for (let j = 0; j < i; j++) {
      const violation = worstViolation(i, j);
      adjusted[i * side + j] = violation;
      if (violation > least) classSizes[classOf(violation)]++;
    }
    spend((i * side) >> 2);
  }
  let lowest = CLASSES;
  for (let count = 0; lowest > 0 && count < wanted; ) count += classSizes[--lowest];
  return lowest;
}

/** Adds up to about `wanted` cuts, each violated by more than `least`. */
export function separate(wanted: i32, least: f32): void {
  const room = min(cutLimit, cutCount + 2 * wanted);
  multiplyVectors(true);
  rememberCuts(room);
  const lowest = measurePairs(wanted, least);
  for (let i = 1; i <= itemCount && !abandoned; i++) {
    for (let j = 0; j < i && cutCount < room; j++) {
      const violation = adjusted[i * side + j];
      if (!(violation > least) || classOf(violation) < lowest) continue;
      const k = worstThird(i, j);
      if (k > i) addCut(k, i, j);
      else if (k < j) addCut(i, j, k);
      else if (k < i && k > j) addCut(i, k, j);
      spend(side);
    }
  }
}
