import type { Meter } from "../meter.ts";
import type { Network } from "./network.ts";

/** The label of a node that takes no part: it is fixed, or known to reach no deficit. */
const CLOSED = 2 ** 30;

/** Push and relabel, first in first out. A label is at most the distance to a deficit. The shares outlive each cut. */
export class MinCut {
  private readonly network: Network;
  private readonly meter: Meter;
  private readonly labels: Int32Array;
  private readonly current: Uint32Array;
  /** Each node's load above its price. */
  readonly excess: Float64Array;

  constructor(network: Network, meter: Meter) {
    this.network = network;
    this.meter = meter;
    this.labels = new Int32Array(network.n).fill(CLOSED);
    this.current = new Uint32Array(network.n);
    this.excess = new Float64Array(network.n);
  }

  /** Moves all the excess it can to deficits among `nodes`. Returns those that then reach none, or null on giving up. */
  solve(nodes: number[]): number[] | null {
    const { labels, excess, meter } = this;
    const { first } = this.network;
    const arcs = nodes.reduce((sum, i) => sum + first[i + 1] - first[i] + 1, 0);
    for (;;) {
      this.measureDistances(nodes);
      if (meter.exhausted) return null;
      let active = nodes.filter((i) => excess[i] > 0 && labels[i] < CLOSED).sort((i, j) => labels[j] - labels[i]);
      if (active.length === 0) break;
      const stale = meter.spent + arcs;
      while (active.length > 0 && meter.spent < stale) {
        const woken: number[] = [];
        for (const i of active) if (!meter.exhausted) this.discharge(i, woken);
        active = woken;
      }
    }
    const side = nodes.filter((i) => labels[i] === CLOSED);
    for (const i of nodes) labels[i] = CLOSED;
    return side;
  }

  private measureDistances(nodes: number[]): void {
    const { labels, excess, meter } = this;
    const { n, first, shares, heads, mates } = this.network;
    const queue: number[] = [];
    for (const i of nodes) {
      this.current[i] = first[i];
      labels[i] = excess[i] < 0 ? 0 : -1;
      if (excess[i] < 0) queue.push(i);
    }
    for (let at = 0; at < queue.length && queue.length < nodes.length && !meter.exhausted; at++) {
      const i = queue[at];
      const start = first[i];
      const end = first[i + 1];
      for (let arc = start; arc < end; arc++) {
        const j = heads ? heads[arc] : arc - start;
        if (labels[j] >= 0 || shares[mates ? mates[arc] : j * n + i] === 0) continue;
        labels[j] = labels[i] + 1;
        queue.push(j);
      }
      meter.spend(end - start + 1);
    }
    for (const i of nodes) if (labels[i] < 0) labels[i] = CLOSED;
  }

  private discharge(i: number, woken: number[]): void {
    const { labels, excess } = this;
    const { n, first, shares, heads, mates } = this.network;
    const start = first[i];
    const end = first[i + 1];
    const below = labels[i] - 1;
    let arc = this.current[i];
    for (; arc < end; arc++) {
      const j = heads ? heads[arc] : arc - start;
      if (labels[j] !== below || shares[arc] === 0) continue;
      // A deficit takes no more than it lacks, or the first few would be flooded by all their neighbours.
      const amount = Math.min(excess[i], shares[arc], below === 0 ? -excess[j] : Infinity);
      if (excess[j] === 0) woken.push(j);
      shares[arc] -= amount;
      shares[mates ? mates[arc] : j * n + i] += amount;
      excess[i] -= amount;
      excess[j] += amount;
      if (excess[j] === 0) labels[j] = 1;
      if (excess[i] === 0) break;
    }
    this.meter.spend(arc - this.current[i] + 1);
    this.current[i] = arc;
    if (excess[i] > 0 && this.relabel(i)) woken.push(i);
  }

  /** Whether the node may still reach a deficit. */
  private relabel(i: number): boolean {
    const { labels } = this;
    const { n, first, shares, heads } = this.network;
    const start = first[i];
    const end = first[i + 1];
    const floor = labels[i];
    let lowest = CLOSED;
    let arc = start;
    for (; arc < end && lowest > floor; arc++) {
      const label = labels[heads ? heads[arc] : arc - start];
      if (label >= lowest || shares[arc] === 0) continue;
      lowest = label;
      this.current[i] = arc;
    }
    this.meter.spend(arc - start);
    labels[i] = lowest < n ? lowest + 1 : CLOSED;
    return lowest < n;
  }
}
