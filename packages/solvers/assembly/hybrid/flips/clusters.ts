// A tight cluster can be cheap to flip as a whole though each of its items is dear alone.
// Such a cluster takes one slot of the core.

import { drawBelow, drawShare, reserve, spend, unreserved, work } from "@bafsa/wasm/assembly";
import { itemCount, weights } from "../instance";
import { bulks, flipCost } from "../margin";
import { clearRanking, rank, ranked, sortLowest } from "../ranking";
import { hasConflicts, mostItems, rivalStarts, rivals } from "../rules/rules";
import { blockers, capacity, chosen } from "../solution";
import { addMember, coreSize, isCandidate, openSlot } from "./core";
import { linkCount, linkedItems, linkProfits, MOST_LINKS } from "./links";

export const MAX_CLUSTER = 64;

/** The cluster being grown, in order. */
let cluster = unreserved<i32>();
/** Its neighbours, and the flip cost of each given that the cluster flips. */
let frontier = unreserved<i32>();
let frontierSize = 0;
let costs = unreserved<f64>();
/** The number of the last growth that reached each item. */
let reachedBy = unreserved<i32>();
let growths = 0;
/** How much lower the cost per weight was for an item's cluster than for the item, when it was last grown. */
let discounts = unreserved<f64>();
let nextSurveyed = 0;

export function reserveClusters(items: i32): void {
  cluster = reserve<i32>(MAX_CLUSTER);
  frontier = reserve<i32>(items);
  costs = reserve<f64>(items);
  reachedBy = reserve<i32>(items);
  discounts = reserve<f64>(items);
}

export function forgetClusters(): void {
  reachedBy.clear(itemCount);
  discounts.clear(itemCount);
  growths = 0;
  nextSurveyed = 0;
}

/** A weight of zero counts as a half. Every other is at least 1. */
function perWeight(cost: f64, weight: f64): f64 {
  return cost / max(weight, 0.5);
}

function mayJoin(item: i32, side: bool): bool {
  return isCandidate(item, side) && (!hasConflicts || blockers[item] === 0);
}

function reach(item: i32): void {
  reachedBy[item] = growths;
  costs[item] = flipCost(item);
  frontier[frontierSize++] = item;
}

function reachNeighbours(item: i32): void {
  const side = chosen[item];
  const count = linkCount(item);
  for (let link = item * MOST_LINKS, end = link + count; link < end; link++) {
    const other = linkedItems[link];
    if (!mayJoin(other, side)) continue;
    if (reachedBy[other] !== growths) reach(other);
    costs[other] -= linkProfits[link];
  }
  spend(6 * count + 2 * frontierSize + 20);
}

/** A rival of a member never joins. */
function barRivals(item: i32): void {
  for (let k = rivalStarts[item]; k < rivalStarts[item + 1]; k++) {
    reachedBy[rivals[k]] = growths;
    costs[rivals[k]] = Infinity;
  }
}

function takeCheapest(): i32 {
  let cheapest = 0;
  let lowest = Infinity;
  for (let k = 0; k < frontierSize; k++) {
    const cost = perWeight(costs[frontier[k]], bulks[frontier[k]]);
    if (cost >= lowest) continue;
    lowest = cost;
    cheapest = k;
  }
  const item = frontier[cheapest];
  frontier[cheapest] = frontier[--frontierSize];
  return item;
}

/** Grows a cluster from `first`, and returns the size at which its cost per weight was lowest. */
function grow(first: i32, limit: i32): i32 {
  let cost: f64 = 0;
  let weight: f64 = 0;
  let bulk: f64 = 0;
  let lowest = Infinity;
  let bestSize = 1;
  growths++;
  frontierSize = 0;
  reach(first);
  for (let size = 1; size <= limit && frontierSize > 0; size++) {
    const item = takeCheapest();
    cluster[size - 1] = item;
    cost += costs[item];
    weight += weights[item];
    bulk += bulks[item];
    if (weight > capacity || size > mostItems || cost === Infinity) break;
    if (perWeight(cost, bulk) < lowest) {
      lowest = perWeight(cost, bulk);
      bestSize = size;
    }
    reachNeighbours(item);
    if (hasConflicts) barRivals(item);
  }
  discounts[first] = perWeight(flipCost(first), bulks[first]) - lowest;
  return bestSize;
}

/** Renews the discounts of the next items in turn, with clusters of at most `limit` items, for `budget` work. */
export function surveyClusters(limit: i32, budget: i32): void {
  const end = work + budget;
  for (let k = 0; k < itemCount && work < end; k++) {
    nextSurveyed = (nextSurveyed + 1) % itemCount;
    if (weights[nextSurveyed] <= capacity) grow(nextSurveyed, limit);
  }
}

/** Brings the core up to at most `size` slots with the most promising clusters on one side. */
export function addClusters(side: bool, size: i32, limit: i32, budget: i32): void {
  clearRanking();
  for (let item = 0; item < itemCount; item++) {
    if (!mayJoin(item, side)) continue;
    rank(item, (perWeight(flipCost(item), bulks[item]) - discounts[item]) * (1 + drawShare()));
  }
  const count = sortLowest(4 * (size - coreSize));
  const end = work + budget;
  for (let k = 0; k < count && coreSize < size && work < end; k++) {
    if (!isCandidate(ranked[k], side)) continue;
    const members = grow(ranked[k], drawBelow(4) ? limit : 1 + drawBelow(limit));
    openSlot();
    for (let member = 0; member < members; member++) addMember(cluster[member]);
  }
}
