// Choosing the other side of a conflict can pay only after many more moves: its rivals leave, their rivals come in, and
// their neighbours follow. Each alone is far from marginal. A chain flips one item, goes on with the cheapest move among
// the items that it has touched, even at a loss, and is cut at its best point. It then takes one slot of the core.

import { drawBelow, drawScale, drawShare, reserve, spend, unreserved, work } from "@bafsa/wasm/assembly";
import { addGroup, coreSize, isCandidate } from "../flips/core";
import { linkCount, linkedItems, MOST_LINKS } from "../flips/links";
import { columns, itemCount, profitAt, rowLength, rowStarts, sparse } from "../instance";
import { displacingCost, flipCost } from "../margin";
import { clearRanking, rank, ranked, sortLowest } from "../ranking";
import { blockers, chosen, flip } from "../solution";
import { clustered } from "../traits";
import { hasRules, rivalStarts, rivals } from "./rules";

const NONE = -1;
const LONGEST_CHAIN = 40;
/** In work: for trying chains from random items, and for growing the most promising ones again. */
const CHAIN_BUDGET = 200_000;

/** The flips of the chain, in order, and what they have cost. */
let flipped = unreserved<i32>();
let flipCount = 0;
let cost: f64 = 0;
/** The items that may move next. */
let frontier = unreserved<i32>();
let frontierSize = 0;
/** For each item: the chain's number once it is in the frontier, and that number negated once it has moved. */
let marks = unreserved<i32>();
let chain = 0;
/** What the chain from each item cost when it was last grown; zero if it has not been since the item flipped. */
let lastCosts = unreserved<f64>();
let lastSides = unreserved<bool>();

export function reserveChains(items: i32): void {
  const length = hasRules ? items : 0;
  flipped = reserve<i32>(length);
  frontier = reserve<i32>(length);
  marks = reserve<i32>(length);
  lastCosts = reserve<f64>(length);
  lastSides = reserve<bool>(length);
}

export function forgetChains(): void {
  if (hasRules) lastCosts.clear(itemCount);
}

function touch(item: i32): void {
  if (abs(marks[item]) === chain || !isCandidate(item, chosen[item])) return;
  marks[item] = chain;
  frontier[frontierSize++] = item;
}

/** Those whose flip has just become cheaper. Of many neighbours only the links count, and only if they form clusters. */
function touchNeighbours(item: i32): void {
  if (sparse && rowLength(item) <= MOST_LINKS) {
    for (let entry = rowStarts[item]; entry < rowStarts[item + 1]; entry++) {
      const apart = chosen[columns[entry]] !== chosen[item];
      if (profitAt(entry) > 0 ? apart : !apart) touch(columns[entry]);
    }
  } else if (clustered) {
    for (let link = item * MOST_LINKS, end = link + linkCount(item); link < end; link++) {
      if (chosen[linkedItems[link]] !== chosen[item]) touch(linkedItems[link]);
    }
  }
}

function move(item: i32): void {
  cost += flipCost(item);
  flip(item);
  flipped[flipCount++] = item;
  marks[item] = -chain;
  if (!chosen[item]) for (let k = rivalStarts[item]; k < rivalStarts[item + 1]; k++) touch(rivals[k]);
  touchNeighbours(item);
}

/** An item moves once in a chain, so one that the chain has added bars its rivals for good. */
function mayDisplace(item: i32): bool {
  for (let k = rivalStarts[item]; k < rivalStarts[item + 1] && blockers[item] > 0; k++) {
    if (chosen[rivals[k]] && (marks[rivals[k]] === -chain || !isCandidate(rivals[k], true))) return false;
  }
  return true;
}

function cheapestMove(): i32 {
  let cheapest = NONE;
  let lowest = Infinity;
  for (let k = 0; k < frontierSize; k++) {
    const item = frontier[k];
    if (marks[item] !== chain) continue;
    const own = displacingCost(item);
    if (own >= lowest || !mayDisplace(item)) continue;
    lowest = own;
    cheapest = item;
  }
  spend(40 + 4 * frontierSize);
  return cheapest;
}

/** Grows a chain, leaves the solution as it was, and returns the number of flips at which the cost was lowest. */
function grow(first: i32, length: i32): i32 {
  let lowest = Infinity;
  let best = 0;
  chain++;
  flipCount = frontierSize = 0;
  cost = 0;
  for (let item = mayDisplace(first) ? first : NONE; item !== NONE; item = flipCount < length ? cheapestMove() : NONE) {
    for (let k = rivalStarts[item]; k < rivalStarts[item + 1]; k++) if (chosen[rivals[k]]) move(rivals[k]);
    move(item);
    if (cost >= lowest || flipCount === 1) continue;
    lowest = cost;
    best = flipCount;
  }
  for (let k = 0; k < flipCount; k++) flip(flipped[k]);
  lastCosts[first] = lowest;
  lastSides[first] = chosen[first];
  return best;
}

function mayStart(item: i32): bool {
  return (clustered || blockers[item] > 0) && isCandidate(item, chosen[item]);
}

/** Renews `lastCosts` from a random item on. Half of the surveys try only the items that a chosen rival bars. */
function surveyChains(length: i32): void {
  const offset = drawBelow(itemCount);
  const onlyBarred = drawBelow(2) === 0;
  for (let k = 0, end = work + CHAIN_BUDGET; k < itemCount && work < end; k++) {
    const item = (offset + k) % itemCount;
    if (mayStart(item) && (blockers[item] > 0 || !onlyBarred)) grow(item, length);
  }
}

/** Brings the core up to at most `size` slots with the most promising chains. */
export function addChains(size: i32): void {
  const length = i32(drawScale(4, LONGEST_CHAIN));
  marks.clear(itemCount);
  chain = 0;
  surveyChains(length);
  clearRanking();
  for (let item = 0; item < itemCount; item++) {
    if (lastSides[item] !== chosen[item]) lastCosts[item] = 0;
    if (mayStart(item) && lastCosts[item] < Infinity) rank(item, lastCosts[item] * (1 + drawShare()));
  }
  const count = sortLowest(4 * size);
  const end = work + CHAIN_BUDGET;
  for (let k = 0; k < count && coreSize < size && work < end; k++) {
    if (mayStart(ranked[k])) addGroup(flipped, grow(ranked[k], length));
  }
}
