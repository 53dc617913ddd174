// The items of an exchange walk, as 16-bit keys, eight to a vector. A key is the item's gain, scaled and centred,
// plus a band that says what the item may do: OUTSIDE if it may be added, -OUTSIDE if it may be dropped, 0 if it is tabu.
// So the highest key is the best item to add and the lowest the best to drop, with no masks.
// Each move also negates all keys, which lets one loop, a search for the highest, serve both halves of an exchange.
// Keys only steer the walk: what it finds is valued on the instance itself. So a key that overflows does no harm.

import { Region, reserve, spend, unreserved } from "@bafsa/wasm/assembly";

export const MAX_SLOTS = 4096;
export const OUTSIDE = 20000;
/** The keys that share one running maximum. */
export const BLOCK = 64;

export let keys = unreserved<i16>();
/** How far each slot's weight lies from the middle of their range, from -32767 to 32767. */
export let deviations = unreserved<i16>();
/** The slots, rounded up to whole blocks. The padding is tabu for good. */
export let stride = 0;
let blockMaxima = unreserved<i16>();

export function reserveKeys(): void {
  keys = reserve<i16>(MAX_SLOTS);
  deviations = reserve<i16>(MAX_SLOTS);
  blockMaxima = reserve<i16>((MAX_SLOTS / BLOCK) * 8);
}

export function setStride(slots: i32): void {
  stride = (slots + BLOCK - 1) & -BLOCK;
}

/** The highest of the eight lanes, in every lane. */
function highestLane(lanes: v128): v128 {
  const four = i16x8.max_s(lanes, v128.shuffle<i64>(lanes, lanes, 1, 0));
  const two = i16x8.max_s(four, v128.shuffle<i32>(four, four, 1, 0, 3, 2));
  return i16x8.max_s(two, v128.shuffle<i16>(two, two, 1, 0, 3, 2, 5, 4, 7, 6));
}

/** The key plus `tilt` times the deviation, which counts as a fraction from -1 to 1. */
function scored(key: v128, deviation: v128, tilt: v128): v128 {
  return i16x8.add_sat_s(key, i16x8.q15mulr_sat_s(deviation, tilt));
}

/** Sets the eight keys from k on to their entries of `row` less themselves, and returns them. */
function turned(at: Region<i16>, row: Region<i16>, k: i32): v128 {
  const key = i16x8.sub(row.vector(k), at.vector(k));
  at.setVector(k, key);
  return key;
}

/** Turns a block, and returns the highest key that each lane has seen. */
function turnBlock(at: Region<i16>, row: Region<i16>): v128 {
  const a = i16x8.max_s(turned(at, row, 0), turned(at, row, 8));
  const b = i16x8.max_s(turned(at, row, 16), turned(at, row, 24));
  const c = i16x8.max_s(turned(at, row, 32), turned(at, row, 40));
  const d = i16x8.max_s(turned(at, row, 48), turned(at, row, 56));
  return i16x8.max_s(i16x8.max_s(a, b), i16x8.max_s(c, d));
}

/** The same, for the highest score. */
function turnTiltedBlock(at: Region<i16>, row: Region<i16>, deviation: Region<i16>, tilt: v128): v128 {
  let highest = i16x8.splat(i16.MIN_VALUE);
  for (let k = 0; k < BLOCK; k += 16) {
    const first = scored(turned(at, row, k), deviation.vector(k), tilt);
    highest = i16x8.max_s(highest, i16x8.max_s(first, scored(turned(at, row, k + 8), deviation.vector(k + 8), tilt)));
  }
  return highest;
}

/** A bit for each slot of a block whose score is `wanted`. */
function matchesIn(start: i32, wanted: v128, tilt: v128): u64 {
  const at = keys.from(start);
  const deviation = deviations.from(start);
  let bits: u64 = 0;
  for (let k = 0; k < BLOCK; k += 16) {
    const low = i16x8.eq(scored(at.vector(k), deviation.vector(k), tilt), wanted);
    const high = i16x8.eq(scored(at.vector(k + 8), deviation.vector(k + 8), tilt), wanted);
    bits |= u64(i8x16.bitmask(i8x16.narrow_i16x8_s(low, high))) << k;
  }
  return bits;
}

/**
 * Sets each key to its entry of `row` less the key, and returns the slot of the highest score: its key, plus `tilt`
 * times its deviation. `chance` breaks ties, which fill the plateaus of graphs without weights.
 */
export function turnKeys(row: Region<i16>, tilt: i32, chance: u32): i32 {
  const tilts = i16x8.splat(i16(tilt));
  const at = keys;
  const maxima = blockMaxima;
  const blocks = stride / BLOCK;
  let highest = i16x8.splat(i16.MIN_VALUE);
  for (let block = 0; block < blocks; block++) {
    const k = block * BLOCK;
    const own = tilt
      ? turnTiltedBlock(at.from(k), row.from(k), deviations.from(k), tilts)
      : turnBlock(at.from(k), row.from(k));
    maxima.setVector(8 * block, own);
    highest = i16x8.max_s(highest, own);
  }
  spend(30 + blocks * (tilt ? 6 : 4));
  const wanted = highestLane(highest);
  // The high half of `chance` picks the block to look from, and its low bits the slot. Some block holds the maximum.
  let block = i32(((chance >> 16) * u32(blocks)) >> 16);
  while (!v128.any_true(i16x8.eq(maxima.vector(8 * block), wanted))) block = block + 1 < blocks ? block + 1 : 0;
  const turn = chance & (BLOCK - 1);
  return block * BLOCK + ((i32(ctz(rotr<u64>(matchesIn(block * BLOCK, wanted, tilts), turn))) + turn) & (BLOCK - 1));
}
