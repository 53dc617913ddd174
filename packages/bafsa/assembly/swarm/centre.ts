import { randomBits } from "@bafsa/wasm/assembly";
import { lanesOf, listMembers } from "../bits";
import { centrePoint, fishList, fishSetBytes, pointBytes, pointOf } from "../memory";
import { visual } from "./visual";

/** How many of the listed fish choose each of eight items. With at most 10,000 fish, twice that fits a 16-bit lane. */
function votesFor(byte: usize, voters: u32): v128 {
  let votes = i16x8.splat(0);
  for (let place: u32 = 0; place < voters; place++) {
    votes = i16x8.sub(votes, lanesOf(pointOf(fishList[place]), byte));
  }
  return votes;
}

/** The bitwise majority of a visual that is not empty, a tie settled by a coin. It is not yet decoded. */
export function centre(fish: u32): usize {
  const voters = listMembers(visual(fish), fishSetBytes, fishList);
  const all = i16x8.splat(i16(voters));
  for (let byte: usize = 0; byte < pointBytes; byte++) {
    const twiceVotes = i16x8.shl(votesFor(byte, voters), 1);
    const won = i16x8.bitmask(i16x8.gt_s(twiceVotes, all));
    const tied = i16x8.bitmask(i16x8.eq(twiceVotes, all));
    store<u8>(centrePoint + byte, won | (tied & i32(randomBits())));
  }
  return centrePoint;
}
