// Each item's largest pair profits. Tight clusters hang together by these, so following them alone finds the clusters
// at a small part of the cost of whole rows.

import { reserve, spend, unreserved } from "@bafsa/wasm/assembly";
import { columns, itemCount, profitAt, rowLength, rowStarts, sparse } from "../instance";

export const MOST_LINKS = 24;
const SAMPLED_ITEMS = 32;

/** From `item * MOST_LINKS` on, an item's links, largest first. */
export let linkedItems = unreserved<i32>();
export let linkProfits = unreserved<f32>();
/** One more than each item's number of links; zero until they are first needed in a run. */
let linkCounts = unreserved<u8>();

export function reserveLinks(items: i32): void {
  linkedItems = reserve<i32>(items * MOST_LINKS);
  linkProfits = reserve<f32>(items * MOST_LINKS);
  linkCounts = reserve<u8>(items);
}

export function forgetLinks(): void {
  linkCounts.clear(itemCount);
}

function findLinks(item: i32): i32 {
  const others = linkedItems.from(item * MOST_LINKS);
  const profits = linkProfits.from(item * MOST_LINKS);
  const start = rowStarts[item];
  let count = 0;
  let least: f32 = 0;
  for (let entry = start, end = rowStarts[item + 1]; entry < end; entry++) {
    const profit = f32(profitAt(entry));
    if (profit <= least) continue;
    let place = count < MOST_LINKS ? count++ : count - 1;
    for (; place > 0 && profits[place - 1] < profit; place--) {
      profits[place] = profits[place - 1];
      others[place] = others[place - 1];
    }
    profits[place] = profit;
    others[place] = sparse ? columns[entry] : entry - start;
    if (count === MOST_LINKS) least = profits[count - 1];
  }
  spend(2 * rowLength(item) + 40 * count);
  return count;
}

export function linkCount(item: i32): i32 {
  if (linkCounts[item] === 0) linkCounts[item] = u8(findLinks(item) + 1);
  return linkCounts[item] - 1;
}

/** The share of the positive pair profit that lies in links, over a sample of items. */
export function linkedShare(): f64 {
  let linked: f64 = 0;
  let total: f64 = 0;
  for (let k = 0; k < SAMPLED_ITEMS; k++) {
    const item = i32((i64(k) * itemCount) / SAMPLED_ITEMS);
    for (let link = 0, count = linkCount(item); link < count; link++) linked += linkProfits[item * MOST_LINKS + link];
    for (let entry = rowStarts[item]; entry < rowStarts[item + 1]; entry++) total += max(0, profitAt(entry));
  }
  return total > 0 ? linked / total : 0;
}
