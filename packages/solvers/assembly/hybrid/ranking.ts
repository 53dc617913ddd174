// One scratch list of items with keys, from which the lowest few are taken.

import { reserve, spend, unreserved } from "@bafsa/wasm/assembly";
import { itemCount } from "./instance";

export let rankedCount: i32 = 0;
export let ranked = unreserved<i32>();
export let keys = unreserved<f64>();

export function reserveRanking(items: i32): void {
  ranked = reserve<i32>(items);
  keys = reserve<f64>(items);
}

export function clearRanking(): void {
  rankedCount = 0;
}

export function rank(item: i32, key: f64): void {
  ranked[rankedCount] = item;
  keys[rankedCount++] = key;
}

function exchange(a: i32, b: i32): void {
  const item = ranked[a];
  const key = keys[a];
  ranked[a] = ranked[b];
  keys[a] = keys[b];
  ranked[b] = item;
  keys[b] = key;
}

/** Restores the order of a heap of `size` entries, highest key first, below `parent`. */
function siftDown(parent: i32, size: i32): void {
  for (let child = 2 * parent + 1; child < size; child = 2 * parent + 1) {
    if (child + 1 < size && keys[child + 1] > keys[child]) child++;
    if (keys[child] <= keys[parent]) return;
    exchange(parent, child);
    parent = child;
  }
}

/** Moves the `wanted` lowest entries to the front, ascending, and returns how many there are. */
export function sortLowest(wanted: i32): i32 {
  const size = min(wanted, rankedCount);
  // Whoever filled the list has just passed over every item.
  spend(itemCount + 4 * rankedCount + 100 * size);
  if (size <= 0) return 0;
  for (let parent = size / 2 - 1; parent >= 0; parent--) siftDown(parent, size);
  for (let k = size; k < rankedCount; k++) {
    if (keys[k] >= keys[0]) continue;
    exchange(0, k);
    siftDown(0, size);
  }
  for (let last = size - 1; last > 0; last--) {
    exchange(0, last);
    siftDown(0, last);
  }
  return size;
}

/** Moves the `wanted` lowest entries to the front, in no order but with the highest of them last: Hoare's selection. */
export function selectLowest(wanted: i32): void {
  spend(itemCount + 10 * rankedCount);
  for (let first = 0, last = rankedCount - 1; first < last; ) {
    const pivot = keys[(first + last) >> 1];
    let low = first;
    let high = last;
    while (low <= high) {
      while (keys[low] < pivot) low++;
      while (keys[high] > pivot) high--;
      if (low <= high) exchange(low++, high--);
    }
    if (wanted - 1 <= high) last = high;
    else if (wanted - 1 >= low) first = low;
    else return;
  }
}
