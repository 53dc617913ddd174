// Two-sided rank tests, each exact or asymptotic where SciPy's default is. Equal samples give p = 1.
import erfc from "@stdlib/math-base-special-erfc";
import gammainc from "@stdlib/math-base-special-gammainc";
import { rank, sum } from "./ranks.ts";

const MAX_EXACT_PRODUCT = 100_000;

function normalTails(distance: number, variance: number): number {
  return variance > 0 ? Math.min(1, erfc(distance / Math.sqrt(2 * variance))) : 1;
}

/** Both tails of a symmetric distribution, given by the number of ways to reach each value. */
function exactTails(ways: number[], lower: number): number {
  return Math.min(1, (2 * sum(ways.slice(0, lower + 1))) / sum(ways));
}

/** The coefficients of the Gaussian binomial, which count the orderings with each U. */
function waysToReachU(small: number, large: number): number[] {
  const ways = new Array<number>(small * large + 1).fill(0);
  ways[0] = 1;
  for (let part = 1; part <= small; part++) {
    for (let u = ways.length - 1; u >= large + part; u--) ways[u] -= ways[u - large - part];
    for (let u = part; u < ways.length; u++) ways[u] += ways[u - part];
  }
  return ways;
}

/** `effect` is Vargha and Delaney's A: the chance that a value of `a` exceeds one of `b`, a tie counting half. */
export function mannWhitney(a: number[], b: number[]): { p: number; effect: number } {
  const { ranks, ties } = rank(a.concat(b));
  const [n, product] = [ranks.length, a.length * b.length];
  const u = sum(ranks.slice(0, a.length)) - (a.length * (a.length + 1)) / 2;
  const small = Math.min(a.length, b.length);
  const p =
    small <= 8 && ties === 0 && product <= MAX_EXACT_PRODUCT
      ? exactTails(waysToReachU(small, n - small), Math.min(u, product - u))
      : normalTails(Math.abs(u - product / 2) - 0.5, (product / 12) * (n + 1 - ties / (n * (n - 1))));
  return { p, effect: u / product };
}

/** Zero differences are dropped. `lean` is positive when the positive differences outrank the negative. */
export function wilcoxon(differences: number[]): { p: number; lean: number } {
  const kept = differences.filter((difference) => difference !== 0);
  const { ranks, ties } = rank(kept.map(Math.abs));
  const n = kept.length;
  const total = (n * (n + 1)) / 2;
  const positive = sum(ranks.filter((_, index) => kept[index] > 0));
  const lean = positive - total / 2;
  if (differences.length > (ties === 0 && n === differences.length ? 50 : 13)) {
    return { p: normalTails(Math.abs(lean), (total * (2 * n + 1)) / 12 - ties / 48), lean };
  }
  // Ranks are doubled, since shared ones end in a half.
  const ways = new Array<number>(2 * total + 1).fill(0);
  ways[0] = 1;
  for (const step of ranks) for (let at = 2 * total; at >= 2 * step; at--) ways[at] += ways[at - 2 * step];
  return { p: exactTails(ways, 2 * Math.min(positive, total - positive)), lean };
}

/** Each block holds one value for each treatment. Rank 1 goes to the lowest. */
export function friedman(blocks: number[][]): { p: number; meanRanks: number[] } {
  const [n, k] = [blocks.length, blocks[0].length];
  const rankings = blocks.map(rank);
  const meanRanks = blocks[0].map((_, column) => sum(rankings.map(({ ranks }) => ranks[column])) / n);
  const untied = 1 - sum(rankings.map(({ ties }) => ties)) / (n * k * (k * k - 1));
  const spread = sum(meanRanks.map((mean) => (mean - (k + 1) / 2) ** 2));
  const statistic = (12 * n * spread) / (k * (k + 1)) / untied;
  return { p: spread === 0 ? 1 : gammainc(statistic / 2, (k - 1) / 2, true, true), meanRanks };
}

/** Holm's step-down adjustment, in the order given. */
export function holm(ps: number[]): number[] {
  const adjusted = new Array<number>(ps.length);
  let floor = 0;
  for (const [step, index] of [...ps.keys()].sort((a, b) => ps[a] - ps[b]).entries()) {
    floor = Math.max(floor, Math.min(1, (ps.length - step) * ps[index]));
    adjusted[index] = floor;
  }
  return adjusted;
}
