// One search of a core. No one setting suits every instance, so each search draws its own from a wide range.

import { drawScale, drawShare } from "@bafsa/wasm/assembly";
import { itemPrice, price, updatePrice } from "../margin";
import { drawGoodSolution } from "../population";
import { addChains } from "../rules/chains";
import { addDifferences } from "../rules/differences";
import { hasCounts, hasRules } from "../rules/rules";
import { bestValue, capacity, chosenCount } from "../solution";
import { clustered } from "../traits";
import { addClusters, MAX_CLUSTER, surveyClusters } from "./clusters";
import { addMarginalItems, clearCore, coreSize, gatherCore } from "./core";
import { setToll, walk } from "./walk";

/** In a clustered instance: the share of the cores that hold clusters. */
const CLUSTER_SHARE = 0.4;
/** With rules: the shares of the cores that hold differences and chains, and chains alone. */
const DIFFERENCE_SHARE = 0.2;
const CHAIN_SHARE = 0.5;
/** The shares of the walks that try swaps as well as flips, and that start with random flips. */
const SWAP_SHARE = 0.85;
const KICK_SHARE = 0.6;
/** With rules, chains do much of the work of kicks, and more but shorter walks do better. */
const RULED_KICK_SHARE = 0.25;
const RULED_STALL_LIMIT_PER_SLOT = 800;
/** The share of the walks whose toll stays so high that they keep the counts. */
const FIRM_SHARE = 0.15;
/** In work: for each stage of finding clusters, and for a walk without improvement. */
const CLUSTER_BUDGET = 300_000;
const STALL_LIMIT_PER_SLOT = 2000;

/** Fills up to `size` slots: first with groups or clusters, if any, and then with single items of both sides. */
export function selectCore(size: i32): void {
  clearCore();
  updatePrice();
  if (hasRules) {
    const kind = drawShare();
    if (kind < DIFFERENCE_SHARE) addDifferences(drawGoodSolution(), size / 2);
    if (kind < DIFFERENCE_SHARE + CHAIN_SHARE) addChains(size / 2);
  }
  if (coreSize === 0 && clustered && drawShare() < CLUSTER_SHARE) {
    const limit = i32(drawScale(3, MAX_CLUSTER));
    surveyClusters(limit, CLUSTER_BUDGET);
    addClusters(true, size / 3, limit, CLUSTER_BUDGET);
    addClusters(false, (2 * size) / 3, limit, CLUSTER_BUDGET);
  }
  const noise = drawScale(0.1, 4);
  addMarginalItems(true, (coreSize + size) / 2, noise);
  addMarginalItems(false, size, noise);
  gatherCore();
}

/** The toll starts near the price of an item. If no count binds, a quarter of the mean profit of an item stands in for that. */
function drawToll(): void {
  const usual = itemPrice !== 0 ? abs(itemPrice) : abs(bestValue()) / (chosenCount + 1) / 4;
  const drift = f32(1 + drawScale(0.005, 0.2));
  if (drawShare() < FIRM_SHARE) setToll(Infinity, Infinity, drift);
  else setToll(usual * drawScale(1, 2), usual / 4, drift);
}

export function searchCore(largest: i32): void {
  selectCore(i32(drawScale(24, largest)));
  if (coreSize === 0) return;
  const spread = f32(drawScale(0.05, 6));
  const tenure = i32(drawScale(4, 6 + coreSize * 0.25));
  const swaps = drawShare() < SWAP_SHARE;
  const kicks = drawShare() < (hasRules ? RULED_KICK_SHARE : KICK_SHARE) ? i32(drawScale(1, 24)) : 0;
  if (hasCounts) drawToll();
  // The walk changes its price by factors, so it cannot start from zero.
  const startPrice = price > 0 ? price : (abs(bestValue()) + 1) / (capacity + 1) / (itemPrice !== 0 ? 1024 : 16);
  const stallLimit = coreSize * (hasRules ? RULED_STALL_LIMIT_PER_SLOT : STALL_LIMIT_PER_SLOT);
  walk(startPrice, spread, tenure, swaps, kicks, stallLimit);
}
