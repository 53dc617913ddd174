import { flipIf, lowestIndex } from "./bits";
import { entry, fullPoint, itemList, pointBytes, setEntry, weightOf } from "./memory";
import { below, STEP, scramble } from "./random";

let capacity: i64 = 0;
export let fillEnabled = false;

export function setDecoder(scaledCapacity: f64, fill: bool): void {
  capacity = i64(scaledCapacity);
  fillEnabled = fill;
}

/** Swaps a uniformly drawn one of the list's first `count` items into the last of those places, and returns it. */
function drawToEnd(list: usize, count: u32, stream: u64): u32 {
  const place = below(scramble(stream), count);
  const item = entry(list, place);
  setEntry(list, place, entry(list, count - 1));
  setEntry(list, count - 1, item);
  return item;
}

/** Adds an absent item if it fits, and returns the room left. */
function addIfFits(point: usize, item: u32, room: i64): i64 {
  const weight = weightOf(item);
  const fits = u32(weight <= room);
  flipIf(point, item, fits);
  return room - (weight & -i64(fits));
}

/**
 * Visits the chosen items in random order and keeps each that still fits. Returns the room left.
 * The order is drawn from its end, and only until the undrawn items fit together: they come first, so in whatever
 * order they come, all are kept.
 */
function dropExcess(point: usize, seed: u64): i64 {
  const list = itemList;
  let room = capacity;
  let count: u32 = 0;
  for (let offset: usize = 0; offset < pointBytes; offset += 8) {
    for (let word = load<u64>(point + offset); word; word &= word - 1) {
      const item = lowestIndex(word, offset);
      setEntry(list, count++, item);
      room -= weightOf(item);
    }
  }
  let undrawn = count;
  for (let stream = seed; room < 0; stream += STEP) {
    const item = drawToEnd(list, undrawn--, stream);
    flipIf(point, item, 1);
    room += weightOf(item);
  }
  for (let place = undrawn; place < count; place++) room = addIfFits(point, entry(list, place), room);
  return room;
}

/** Visits the unchosen items in random order and adds each that fits. Room only shrinks, so misfits are not listed. */
function fill(point: usize, startingRoom: i64, seed: u64): void {
  const list = itemList;
  let room = startingRoom;
  let count: u32 = 0;
  for (let offset: usize = 0; offset < pointBytes; offset += 8) {
    for (let word = load<u64>(fullPoint + offset) & ~load<u64>(point + offset); word; word &= word - 1) {
      const item = lowestIndex(word, offset);
      setEntry(list, count, item);
      count += u32(weightOf(item) <= room);
    }
  }
  for (let stream = seed; count; stream += STEP) room = addIfFits(point, drawToEnd(list, count--, stream), room);
}

/** Makes the point feasible, in place. It draws from streams of its own, so skipping it changes no later draw. */
export function decode(point: usize, count: u64): void {
  const seed = scramble(count);
  const room = dropExcess(point, seed);
  if (fillEnabled) fill(point, room, scramble(~seed));
}
