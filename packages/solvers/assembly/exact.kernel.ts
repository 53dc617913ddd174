// Looks for multipliers that make the bound of src/exact/certificate.ts small, by primal-dual steps in single precision.
// Nothing here has to be right for a proof to be right: the certificate recomputes the bound from what this leaves.

import { growTo } from "../../bafsa/assembly/pages";

/** f32 an item. A spin is +1 for an item taken and -1 for one left; in between, it is the relaxation's spin. */
export let spins: usize = 0;
export let fields: usize = 0;
export let weights: usize = 0;
export let spinSteps: usize = 0;
export let weightFactors: usize = 0;
export let countFactors: usize = 0;
/** The spins, carried on by their last step. */
let leads: usize = 0;
/** What a sweep sums for each item: its reduced profit, and its expected products with the others' weight and count. */
let slopes: usize = 0;
let weightProducts: usize = 0;
let countProducts: usize = 0;
/** f32 a pair. Row j holds the items before j, padded to a multiple of four. */
export let couplings: usize = 0;
export let shares: usize = 0;
/** Where a pair's expected product lies, from the least (-1) to the most (1) that its two spins allow. */
export let leanings: usize = 0;

export let weightPrice: f32 = 0;
export let countPrice: f32 = 0;

let itemCount: i32 = 0;
let room: f32 = 0;
let fewest: f32 = 0;
let most: f32 = 0;
let shareStep: f32 = 0;
let leaningStep: f32 = 0;
let priceStep: f32 = 0;
let weightFactorStep: f32 = 0;
let countFactorStep: f32 = 0;
let swept = false;
let top: usize = 0;

function take(floats: i32): usize {
  const start = top;
  top += (<usize>floats * 4 + 79) & ~63;
  return start;
}

export function reserve(items: i32, cells: i32): void {
  top = (__heap_base + 63) & ~63;
  spins = take(items);
  fields = take(items);
  weights = take(items);
  spinSteps = take(items);
  weightFactors = take(items);
  countFactors = take(items);
  leads = take(items);
  slopes = take(items);
  weightProducts = take(items);
  countProducts = take(items);
  couplings = take(cells);
  shares = take(cells);
  leanings = take(cells);
  growTo(top);
}

/** The weighted sum of the spins is at most `spinRoom`, and their plain sum is from `spinsFrom` to `spinsTo`. */
export function begin(items: i32, spinRoom: f32, spinsFrom: f32, spinsTo: f32): void {
  itemCount = items;
  room = spinRoom;
  fewest = spinsFrom;
  most = spinsTo;
  swept = false;
  memory.copy(leads, spins, <usize>items * 4);
}

export function setSteps(share: f32, leaning: f32, price: f32, weightFactor: f32, countFactor: f32): void {
  shareStep = share;
  leaningStep = leaning;
  priceStep = price;
  weightFactorStep = weightFactor;
  countFactorStep = countFactor;
}

function get(region: usize, item: i32): f32 {
  return load<f32>(region + ((<usize>item) << 2));
}

function set(region: usize, item: i32, value: f32): void {
  store<f32>(region + ((<usize>item) << 2), value);
}

function total(lanes: v128): f32 {
  const halves = f32x4.add(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

function addTo(address: usize, lanes: v128): void {
  v128.store(address, f32x4.add(v128.load(address), lanes));
}

/** Moves every pair's share and leaning, and fills the sums. Returns the pairs' part of the bound. */
function sweep(): f32 {
  const one = f32x4.splat(1);
  const minusOne = f32x4.splat(-1);
  const signBit = v128.xor(one, minusOne);
  const step = f32x4.splat(shareStep);
  const pull = f32x4.splat(leaningStep);
  // Locals stay in registers, where globals would be read again after each store. The regions are equally spaced,
  // in the order of `reserve`, so each is a number of gaps from the weights.
  const first = weights;
  const gap = fields - spins;
  const toShares = shares - couplings;
  let cell = couplings;
  let sizes = f32x4.splat(0);
  for (let j = 0; j < itemCount; j++) {
    const weightJ = f32x4.splat(get(weights, j));
    const weightFactorJ = f32x4.splat(get(weightFactors, j));
    const countFactorJ = f32x4.splat(get(countFactors, j));
    const leadJ = f32x4.splat(get(leads, j));
    const spinJ = f32x4.splat(get(spins, j));
    const sizeJ = v128.andnot(spinJ, signBit);
    let slope = f32x4.splat(0);
    let weightProduct = slope;
    let countProduct = slope;
    for (let at = first, left = j; left > 0; at += 16, cell += 16, left -= 4) {
      const weight = v128.load(at);
      const byWeight = f32x4.add(f32x4.mul(v128.load(at + 2 * gap), weightJ), f32x4.mul(weightFactorJ, weight));
      const byCount = f32x4.add(v128.load(at + 3 * gap), countFactorJ);
      let coupling = f32x4.sub(f32x4.sub(v128.load(cell), byCount), byWeight);
      const sign = v128.and(coupling, signBit);
      const apart = f32x4.sub(v128.load(at + 4 * gap), v128.xor(leadJ, sign));
      const moved = f32x4.sub(v128.load(cell + toShares), f32x4.mul(step, apart));
      const share = f32x4.pmin(f32x4.pmax(moved, minusOne), one);
      v128.store(cell + toShares, share);
      const before = v128.load(cell + 2 * toShares);
      const leaning = f32x4.pmin(f32x4.pmax(f32x4.add(before, f32x4.mul(pull, coupling)), minusOne), one);
      v128.store(cell + 2 * toShares, leaning);
      const spin = v128.load(at - 2 * gap);
      const size = v128.andnot(spin, signBit);
      const middle = v128.xor(f32x4.pmin(size, sizeJ), v128.and(v128.xor(spin, spinJ), signBit));
      const reach = f32x4.sub(one, f32x4.pmax(size, sizeJ));
      let product = f32x4.add(middle, f32x4.mul(reach, f32x4.sub(f32x4.add(leaning, leaning), before)));
      if (left < 4) {
        const real = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(left));
        coupling = v128.and(coupling, real);
        product = v128.and(product, real);
      }
      const flow = f32x4.mul(share, coupling);
      sizes = f32x4.add(sizes, v128.andnot(coupling, signBit));
      slope = f32x4.sub(slope, flow);
      weightProduct = f32x4.add(weightProduct, f32x4.mul(product, weight));
      countProduct = f32x4.add(countProduct, product);
      addTo(at + 5 * gap, v128.xor(flow, sign));
      addTo(at + 6 * gap, f32x4.mul(product, weightJ));
      addTo(at + 7 * gap, product);
    }
    set(slopes, j, total(slope));
    set(weightProducts, j, total(weightProduct));
    set(countProducts, j, total(countProduct));
  }
  return total(sizes);
}

/** Completes the slopes. Returns the rest of the bound. */
function priceItems(): f32 {
  let bound = room * weightPrice + (countPrice > 0 ? most : fewest) * countPrice;
  for (let j = 0; j < itemCount; j++) {
    const weight = get(weights, j);
    const own = get(fields, j) - weightPrice * weight - countPrice;
    const slope = get(slopes, j) + own + room * get(weightFactors, j) + most * get(countFactors, j);
    set(slopes, j, slope);
    bound += abs(slope) - weight * get(weightFactors, j) - get(countFactors, j);
  }
  return bound;
}

/** The slack's multiplier must not be negative at any solution: the price is at least the factors' absolute sum. */
function keepMultiplierPositive(): void {
  for (let round = 0; ; round++) {
    let needed: f32 = 0;
    let rate: f32 = priceStep;
    for (let j = 0; j < itemCount; j++) {
      const factor = get(weightFactors, j);
      const pull: f32 = 1 + copysign<f32>(1, factor) * get(spins, j);
      needed += abs(factor);
      rate += select<f32>(weightFactorStep * pull * pull, 0, factor !== 0);
    }
    if (needed <= weightPrice) return;
    if (round === 2) {
      weightPrice = needed;
      return;
    }
    const push = (needed - weightPrice) / rate;
    let price = weightPrice + push * priceStep;
    for (let j = 0; j < itemCount; j++) {
      const factor = get(weightFactors, j);
      const size = abs(factor) - push * weightFactorStep * (1 + copysign<f32>(1, factor) * get(spins, j));
      const shrunk = copysign<f32>((size + abs(size)) * 0.5, factor);
      set(weightFactors, j, shrunk);
      price += (factor - shrunk) * get(spins, j);
    }
    weightPrice = price;
  }
}

/** The prices make up for each factor's move at the present spins, so that the two kinds of step do not fight. */
function moveFactors(): void {
  let weight: f32 = 0;
  let count: f32 = 0;
  for (let j = 0; j < itemCount; j++) {
    weight += get(weights, j) * get(spins, j);
    count += get(spins, j);
  }
  let weightShift: f32 = 0;
  let countShift: f32 = 0;
  for (let j = 0; j < itemCount; j++) {
    const spin = get(spins, j);
    const byWeight = weightFactorStep * (get(weightProducts, j) + get(weights, j) - spin * weight);
    const byCount = countFactorStep * (get(countProducts, j) + 1 - spin * count);
    set(weightFactors, j, get(weightFactors, j) + byWeight);
    set(countFactors, j, get(countFactors, j) + byCount);
    weightShift += byWeight * spin;
    countShift += byCount * spin;
  }
  weightPrice -= weightShift;
  countPrice -= countShift;
}

function moveSpinsAndPrices(): void {
  let weight: f32 = 0;
  let count: f32 = 0;
  for (let j = 0; j < itemCount; j++) {
    const before = get(spins, j);
    const moved = f32x4.splat(before + get(spinSteps, j) * get(slopes, j));
    const spin = f32x4.extract_lane(f32x4.pmin(f32x4.pmax(moved, f32x4.splat(-1)), f32x4.splat(1)), 0);
    const lead = spin + spin - before;
    set(spins, j, spin);
    set(leads, j, lead);
    weight += get(weights, j) * lead;
    count += lead;
  }
  weightPrice += priceStep * (weight - room);
  const above = countPrice + priceStep * (count - most);
  const below = countPrice + priceStep * (count - fewest);
  countPrice = above > 0 ? above : min<f32>(below, 0);
}

/** Up to `sweeps` steps, ending early at a bound below `goal`. Returns the least bound that it saw. */
export function descend(sweeps: i32, goal: f32): f32 {
  let least = f32.POSITIVE_INFINITY;
  for (let done = 0; done < sweeps; done++) {
    if (swept) {
      moveFactors();
      moveSpinsAndPrices();
      keepMultiplierPositive();
    }
    const bound = sweep() + priceItems();
    swept = true;
    least = min(least, bound);
    if (bound < goal) break;
  }
  return least;
}
