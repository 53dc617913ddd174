// One pass over the pairs (i, j) with i < j, four values of i at a time. Nearly all of the kernel's time is spent here.
import { Region } from "@bafsa/wasm/assembly";
import {
  countFactors,
  countProducts,
  couplings,
  leads,
  leanings,
  shares,
  slopes,
  spins,
  weightFactors,
  weightProducts,
  weights,
} from "./memory";
import { itemCount, leaningStep, shareStep } from "./subproblem";

/** Each lane, held between -1 and 1. */
export function clamped(lanes: v128): v128 {
  return f32x4.pmin(f32x4.pmax(lanes, f32x4.splat(-1)), f32x4.splat(1));
}

/** Each lane's sign bit alone. An exclusive or with it multiplies by that sign, exactly. */
function signsOf(lanes: v128): v128 {
  return v128.and(lanes, f32x4.splat(-0.0));
}

/** Each lane without its sign bit: the same as `f32x4.abs`, and quicker in this loop. */
function sizesOf(lanes: v128): v128 {
  return v128.andnot(lanes, f32x4.splat(-0.0));
}

/** The sum of the four lanes. */
function total(lanes: v128): f32 {
  const halves = f32x4.add(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

function addTo(sums: Region<f32>, i: i32, lanes: v128): void {
  sums.setVector(i, f32x4.add(sums.vector(i), lanes));
}

/** Moves the shares against the disagreement of their items' leads. Any share from -1 to 1 gives a valid bound. */
function moveShare(row: Region<f32>, i: i32, disagreement: v128, step: v128): v128 {
  const share = clamped(f32x4.sub(row.vector(i), f32x4.mul(step, disagreement)));
  row.setVector(i, share);
  return share;
}

/** Moves the leanings the way of their couplings, and returns them with that step taken once more, as `leads` are. */
function moveLeaning(row: Region<f32>, i: i32, coupling: v128, step: v128): v128 {
  const before = row.vector(i);
  const leaning = clamped(f32x4.add(before, f32x4.mul(step, coupling)));
  row.setVector(i, leaning);
  return f32x4.sub(f32x4.add(leaning, leaning), before);
}

/** Spins a and b allow an expected product within 1 - max(|a|, |b|) of sign(ab) min(|a|, |b|); the leaning picks one. */
function expectedProduct(a: v128, b: v128, leaning: v128): v128 {
  const sizeA = sizesOf(a);
  const sizeB = sizesOf(b);
  const middle = v128.xor(f32x4.pmin(sizeA, sizeB), signsOf(v128.xor(a, b)));
  const reach = f32x4.sub(f32x4.splat(1), f32x4.pmax(sizeA, sizeB));
  return f32x4.add(middle, f32x4.mul(reach, leaning));
}

/**
 * Sweeps row j, which starts at `firstPair`, and returns `sizes` plus its absolute couplings. It sets item j's sums,
 * to which only later rows add, so no sum needs clearing.
 */
function sweepRow(j: i32, firstPair: i32, sizes: v128): v128 {
  const couplingRow = couplings.from(firstPair);
  const shareRow = shares.from(firstPair);
  const leaningRow = leanings.from(firstPair);
  const weightJ = f32x4.splat(weights[j]);
  const weightFactorJ = f32x4.splat(weightFactors[j]);
  const countFactorJ = f32x4.splat(countFactors[j]);
  const leadJ = f32x4.splat(leads[j]);
  const spinJ = f32x4.splat(spins[j]);
  const shareSteps = f32x4.splat(shareStep);
  const leaningSteps = f32x4.splat(leaningStep);
  let slope = f32x4.splat(0);
  let weightProduct = slope;
  let countProduct = slope;
  for (let i = 0, left = j; left > 0; i += 4, left -= 4) {
    const weight = weights.vector(i);
    const byWeight = f32x4.add(f32x4.mul(weightFactors.vector(i), weightJ), f32x4.mul(weightFactorJ, weight));
    const byCount = f32x4.add(countFactors.vector(i), countFactorJ);
    // This is q in src/exact/linear/certificate.ts.
    let coupling = f32x4.sub(f32x4.sub(couplingRow.vector(i), byCount), byWeight);
    const sign = signsOf(coupling);
    const share = moveShare(shareRow, i, f32x4.sub(leads.vector(i), v128.xor(leadJ, sign)), shareSteps);
    const leaning = moveLeaning(leaningRow, i, coupling, leaningSteps);
    let product = expectedProduct(spins.vector(i), spinJ, leaning);
    if (left < 4) {
      // Lanes from j on are no pairs of this row. They are made zero, so they add nothing to any sum.
      const isPair = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(left));
      coupling = v128.and(coupling, isPair);
      product = v128.and(product, isPair);
    }
    const flow = f32x4.mul(share, coupling);
    sizes = f32x4.add(sizes, sizesOf(coupling));
    slope = f32x4.sub(slope, flow);
    weightProduct = f32x4.add(weightProduct, f32x4.mul(product, weight));
    countProduct = f32x4.add(countProduct, product);
    addTo(slopes, i, v128.xor(flow, sign));
    addTo(weightProducts, i, f32x4.mul(product, weightJ));
    addTo(countProducts, i, product);
  }
  slopes[j] = total(slope);
  weightProducts[j] = total(weightProduct);
  countProducts[j] = total(countProduct);
  return sizes;
}

/** Moves every pair's share and leaning, and fills the items' sums. Returns the pairs' part of the bound. */
export function sweepPairs(): f32 {
  let sizes = f32x4.splat(0);
  for (let j = 0, firstPair = 0; j < itemCount; j++) {
    sizes = sweepRow(j, firstPair, sizes);
    firstPair += (j + 3) & ~3;
  }
  return total(sizes);
}
