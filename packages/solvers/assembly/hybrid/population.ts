// The best solutions of earlier episodes, from which new episodes are bred.

import { drawBelow, Region, reserve, spend, unreserved } from "@bafsa/wasm/assembly";
import { itemCount } from "./instance";
import { chosen, EPISODE_BEST, flip, savedItems, value } from "./solution";

const FIRST_SIZE = 6;
const MOST_SIZE = 48;
/** Two solutions compete for one place when they differ in less than this share of their items. */
const KIN_SHARE = 0.05;
/** For each place: the children in a row that may fail to join before the population is given up. */
const REJECTIONS = 2;

let members = unreserved<bool>();
let values = unreserved<f64>();
/** The places that are taken, and all places. */
let count = 0;
let size = 0;
let rejected = 0;

export function reservePopulation(items: i32): void {
  members = reserve<bool>(MOST_SIZE * items);
  values = reserve<f64>(MOST_SIZE);
}

export function forgetPopulation(): void {
  count = rejected = 0;
  size = FIRST_SIZE;
}

export function isPopulationFull(): bool {
  return count === size;
}

/** The items of the episode's best solution, or of a random member. The members must first be found apart, or all would be alike. */
export function drawGoodSolution(): Region<bool> {
  return isPopulationFull() && drawBelow(2) ? members.from(drawBelow(count) * itemCount) : savedItems(EPISODE_BEST);
}

function isKin(place: i32): bool {
  const member = members.from(place * itemCount);
  let differing = 0;
  let held = 0;
  for (let item = 0; item < itemCount; item++) {
    differing += i32(member[item] !== chosen[item]);
    held += i32(chosen[item]);
  }
  spend(2 * itemCount);
  return differing <= KIN_SHARE * min(held, itemCount - held);
}

/** The place that the solution would take: that of its kin, an empty one, or the worst. */
function placeToContest(): i32 {
  let worst = 0;
  for (let place = 0; place < count; place++) {
    if (isKin(place)) return place;
    if (values[place] < values[worst]) worst = place;
  }
  return count < size ? count : worst;
}

/** Offers the solution a place. A population that has converged makes way for a larger one, which converges later. */
export function offerToPopulation(): void {
  const place = placeToContest();
  if (place === count || value > values[place]) {
    members.from(place * itemCount).copy(chosen, itemCount);
    values[place] = value;
    count = max(count, place + 1);
    rejected = 0;
  } else if (++rejected > REJECTIONS * size) {
    count = rejected = 0;
    size = min(MOST_SIZE, size + size / 2);
  }
}

/** Takes the items that two random members share, and each item of only one with the chance `percent` in 100. */
export function breed(percent: i32): void {
  const place = drawBelow(count);
  const first = members.from(place * itemCount);
  const second = members.from(((place + 1 + drawBelow(count - 1)) % count) * itemCount);
  for (let item = 0; item < itemCount; item++) {
    const taken = first[item] === second[item] ? first[item] : drawBelow(100) < percent;
    if (taken !== chosen[item]) flip(item);
  }
}
