/** A larger network is not built. */
const MAX_BYTES = 600e6;

/**
 * One node an item, and two opposite arcs a pair. An arc holds the share of the pair's profit that its tail has now,
 * and so can hand to its head. A matrix needs neither heads nor mates: arc (i, j) is at `i * n + j`.
 */
export class Network {
  readonly n: number;
  readonly first: Uint32Array;
  readonly shares: Float64Array;
  readonly heads: Uint32Array | null;
  readonly mates: Uint32Array | null;
  private readonly next: Uint32Array;

  /** Null if it would take too much memory. */
  static withDegrees(degrees: Uint32Array, maxBytes: number = MAX_BYTES): Network | null {
    const matrixBytes = 8 * degrees.length ** 2;
    const listBytes = 16 * degrees.reduce((sum, degree) => sum + degree, 0);
    return Math.min(matrixBytes, listBytes) > maxBytes ? null : new Network(degrees, matrixBytes <= listBytes);
  }

  private constructor(degrees: Uint32Array, matrix: boolean) {
    const n = degrees.length;
    this.n = n;
    this.first = new Uint32Array(n + 1);
    for (let i = 0; i < n; i++) this.first[i + 1] = this.first[i] + (matrix ? n : degrees[i]);
    this.next = this.first.slice();
    this.shares = new Float64Array(this.first[n]);
    this.heads = matrix ? null : new Uint32Array(this.first[n]);
    this.mates = matrix ? null : new Uint32Array(this.first[n]);
  }

  /** Gives i's share of the pair (i, j), when asked for the pairs in the order in which they were added. */
  shareReader(): (i: number, j: number) => number {
    const { n, shares } = this;
    if (!this.heads) return (i, j) => shares[i * n + j];
    const next = this.first.slice();
    return (i, j) => {
      next[j]++;
      return shares[next[i]++];
    };
  }

  /** Adds a pair whose whole profit is with `holder`. */
  add(holder: number, other: number, profit: number): void {
    const { heads, mates } = this;
    if (!heads || !mates) {
      this.shares[holder * this.n + other] = profit;
      return;
    }
    const arc = this.next[holder]++;
    const mate = this.next[other]++;
    this.shares[arc] = profit;
    heads[arc] = other;
    heads[mate] = holder;
    mates[arc] = mate;
    mates[mate] = arc;
  }
}
