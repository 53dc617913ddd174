// Triangle inequalities. For spins i > j > k and signs a and b, 1 + a s_i s_j + b s_i s_k + ab s_j s_k is 0 or 4.
import { mirror, multiplyTile } from "./algebra";
import {
  adjusted,
  couplings,
  cutDegrees,
  cutMultipliers,
  cutTrials,
  cutTriples,
  products,
  rank,
  side,
  transposed,
  vectors,
} from "./memory";

export let cutCount: i32 = 0;

export function setCutCount(count: i32): void {
  cutCount = count;
}

/** Fills `products`: all of it, or only as much as covers the lower triangle. */
export function multiplyVectors(whole: bool): void {
  for (let i = 0; i < side; i++) {
    for (let k = 0; k < rank; k++) transposed[k * side + i] = vectors[i * rank + k];
  }
  for (let i = 0; i < side; i += 4) {
    const end = whole ? side : i + 4;
    for (let j = 0; j < end; j += 8) {
      multiplyTile(products.from(i * side + j), vectors.from(i * rank), transposed.from(j), rank, side);
    }
  }
}

/** The sign that a bit stands for, as a table: a branch on it could not be predicted. Bit 0 is a's, and bit 1 is b's. */
const SIGNS = memory.data<f32>([1, -1]);

/** Sets each cut's trial multiplier from its slack, and adds its terms to `adjusted`. Returns the multipliers' sum. */
export function priceCuts(penalty: f32): f64 {
  multiplyVectors(false);
  adjusted.copy(couplings, side * side);
  // Locals, because the engine reads a global again after every store.
  const stride = side;
  const inner = products;
  const terms = adjusted;
  const standing = cutMultipliers;
  const trials = cutTrials;
  let triple = cutTriples;
  let sum: f64 = 0;
  for (let cut = 0, count = cutCount; cut < count; cut++, triple = triple.from(4)) {
    const ij = i32(triple[0]) * stride + i32(triple[1]);
    const ik = i32(triple[0]) * stride + i32(triple[2]);
    const jk = i32(triple[1]) * stride + i32(triple[2]);
    const a = load<f32>(SIGNS + ((usize(triple[3]) & 1) << 2));
    const b = load<f32>(SIGNS + ((usize(triple[3]) & 2) << 1));
    const raised = standing[cut] - penalty * (a * inner[ij] + 1 + b * (inner[ik] + a * inner[jk]));
    // Half of x + |x| is max(x, 0), with no branch.
    const trial = (raised + abs(raised)) * 0.5;
    trials[cut] = trial;
    sum += trial;
    terms[ij] += a * trial;
    terms[ik] += b * trial;
    terms[jk] += a * b * trial;
  }
  mirror(adjusted, side);
  return sum;
}

/** Makes the trial multipliers the standing ones, and drops each cut whose multiplier is zero. */
export function keepCutTrials(): void {
  let kept = 0;
  for (let cut = 0; cut < cutCount; cut++) {
    if (!(cutTrials[cut] > 0)) continue;
    // A cut's four 16-bit numbers move as one.
    store<u64>(cutTriples.at(4 * kept), load<u64>(cutTriples.at(4 * cut)));
    cutMultipliers[kept++] = cutTrials[cut];
  }
  cutCount = kept;
}

export function countCutDegrees(): void {
  cutDegrees.clear(side);
  for (let cut = 0; cut < cutCount; cut++) {
    for (let corner = 0; corner < 3; corner++) cutDegrees[cutTriples[4 * cut + corner]] += 1;
  }
}
