// The instance, with each pair in the rows of both its items. A dense row has an entry for every item.
import { Region, reserve, reserveBytes, unreserved } from "@bafsa/wasm/assembly";

export let itemCount: i32 = 0;
export let sparse = false;
export let weights = unreserved<f64>();
export let ownProfits = unreserved<f64>();
export let rowStarts = unreserved<i32>();
/** Only when sparse: the other item of each entry. */
export let columns = unreserved<i32>();
/** An address. Each entry is a u8, i16, i32 or f64, as `bytesPerProfit` says. */
export let pairProfits: usize = 0;
let bytesPerProfit: i32 = 0;

export function reserveInstance(items: i32, entries: i32, profitBytes: i32, isSparse: bool): void {
  itemCount = items;
  sparse = isSparse;
  bytesPerProfit = profitBytes;
  weights = reserve<f64>(items);
  ownProfits = reserve<f64>(items);
  rowStarts = reserve<i32>(items + 1);
  columns = reserve<i32>(sparse ? entries : 0);
  pairProfits = reserveBytes(u64(entries) * u64(profitBytes));
}

export function rowLength(item: i32): i32 {
  return rowStarts[item + 1] - rowStarts[item];
}

export function profitAt(entry: i32): f64 {
  if (bytesPerProfit === 1) return load<u8>(pairProfits + entry);
  if (bytesPerProfit === 2) return load<i16>(pairProfits + entry * 2);
  return bytesPerProfit === 4 ? f64(load<i32>(pairProfits + entry * 4)) : load<f64>(pairProfits + entry * 8);
}

/** The highest power of two that is at most this positive number: its exponent alone. Scaling by it rounds no profit. */
export function powerOfTwoBelow(value: f64): f64 {
  return reinterpret<f64>(reinterpret<u64>(value) & (u64(0x7ff) << 52));
}

function addRowOf<T>(item: i32, sign: f64, sums: Region<f64>): void {
  const row = changetype<Region<T>>(pairProfits).from(rowStarts[item]);
  const length = rowLength(item);
  if (sparse) {
    const others = columns.from(rowStarts[item]);
    for (let k = 0; k < length; k++) sums[others[k]] += sign * f64(row[k]);
    return;
  }
  let k = 0;
  // Profits of one byte are the usual kind, and go two at a time.
  if (sizeof<T>() === 1) {
    const signs = f64x2.splat(sign);
    for (; k + 2 <= length; k += 2) {
      const pair = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load16_splat(row.at(k))));
      sums.setVector(k, f64x2.add(sums.vector(k), f64x2.mul(signs, f64x2.convert_low_i32x4_s(pair))));
    }
  }
  for (; k < length; k++) sums[k] += sign * f64(row[k]);
}

/** Adds `sign` times each of the item's pair profits to the other item's sum. */
export function addRow(item: i32, sign: f64, sums: Region<f64>): void {
  if (bytesPerProfit === 1) addRowOf<u8>(item, sign, sums);
  else if (bytesPerProfit === 2) addRowOf<i16>(item, sign, sums);
  else if (bytesPerProfit === 4) addRowOf<i32>(item, sign, sums);
  else addRowOf<f64>(item, sign, sums);
}
