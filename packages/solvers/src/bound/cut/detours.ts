import type { Meter } from "../meter.ts";
import type { Guess } from "./guess.ts";
import type { Model } from "./model.ts";
import { type Neighbours, rankedNeighbours } from "./neighbours.ts";
import type { Product } from "./product.ts";

/** A detour is a path of two pairs that stands in for a missing one. At most about this many are looked at. */
const MAX_DETOURS = 6e8;
/** The most neighbours of an item that its detours pass through. */
const MAX_REACH = 120;
/** In `rates`: the pair exists, and pays its cost itself. */
const PAID = -1;
/** Narrower detours count as none, since dividing by their width could overflow. */
const LEAST_WIDTH = 1e-100;

/**
 * Charges the cost of a missing pair (h, j) to pairs that exist, by `x[h] x[j] >= x[h] x[k] + x[k] x[j] - x[k]`.
 * With k ranked between h and j, that is an equality for every prefix of the ranking. It is one also if k and h
 * agree, so h is the item farther from the guess's edge, and k is near it. All indices here are ranks.
 */
class Router {
  constant = 0;
  readonly own: Float64Array;
  readonly costs: Float64Array;
  private readonly graph: Neighbours;
  private readonly weights: Float64Array;
  private readonly guessed: number;
  /** For each j: first the total width of the detours to it, then the cost that a unit of width carries. */
  private readonly rates: Float64Array;

  constructor(graph: Neighbours, weights: Float64Array, guessed: number) {
    this.graph = graph;
    this.weights = weights;
    this.guessed = guessed;
    this.own = new Float64Array(weights.length);
    this.rates = new Float64Array(weights.length);
    this.costs = new Float64Array(graph.heads.length);
  }

  /** Charges the pairs of h with all that is nearer the edge, through its `reach` nearest neighbours on that side. */
  route(h: number, reach: number, meter: Meter): void {
    const { heads, profits } = this.graph;
    const { rates, costs, guessed } = this;
    const mirror = 2 * guessed - h;
    const onward = h < guessed;
    const [low, high] = onward ? [h + 1, Math.min(rates.length, mirror)] : [Math.max(0, mirror), h];
    const [direct, directEnd] = this.arcsInto(h, low, high);
    const from = onward ? direct : Math.max(direct, directEnd - reach);
    const steps = Array.from({ length: Math.min(reach, directEnd - direct) }, (_, at) => {
      const step = from + at;
      const k = heads[step];
      const [start, end] = onward ? this.arcsInto(k, k, high) : this.arcsInto(k, low, k);
      return { step, start, end, width: profits[step] * Math.abs(k + 0.5 - guessed) };
    });

    rates.fill(0, low, high);
    for (const { start, end, width } of steps) this.widen(start, end, width);
    for (let arc = direct; arc < directEnd; arc++) {
      costs[arc] += this.weights[h] + this.weights[heads[arc]];
      rates[heads[arc]] = PAID;
    }
    this.setRates(h, low, high);
    for (const { step, start, end, width } of steps) {
      const carried = this.charge(start, end, width);
      costs[step] += carried;
      this.own[heads[step]] += carried;
      meter.spend(2 * (end - start));
    }
    meter.spend(high - low);
  }

  /** The range of the arcs from k to the ranks from `low` up to `high`. */
  private arcsInto(k: number, low: number, high: number): [number, number] {
    return [this.firstArc(k, low), this.firstArc(k, high)];
  }

  private firstArc(k: number, leastHead: number): number {
    const { first, heads } = this.graph;
    let from = first[k];
    for (let to = first[k + 1]; from < to; ) {
      const middle = (from + to) >>> 1;
      if (heads[middle] < leastHead) from = middle + 1;
      else to = middle;
    }
    return from;
  }

  private widen(start: number, end: number, width: number): void {
    const { heads, profits } = this.graph;
    const { rates } = this;
    for (let arc = start; arc < end; arc++) rates[heads[arc]] += width * profits[arc];
  }

  private charge(start: number, end: number, width: number): number {
    const { heads, profits } = this.graph;
    const { rates, costs } = this;
    let carried = 0;
    for (let arc = start; arc < end; arc++) {
      const cost = width * profits[arc] * rates[heads[arc]];
      costs[arc] += cost;
      carried += cost;
    }
    return carried;
  }

  /** A pair without a detour is bounded as `addProduct` bounds a negative one. */
  private setRates(h: number, low: number, high: number): void {
    const { rates, own, weights } = this;
    for (let j = low; j < high; j++) {
      const cost = weights[h] + weights[j];
      const routed = rates[j] >= LEAST_WIDTH;
      if (!routed && rates[j] !== PAID && Math.max(h, j) < this.guessed) {
        this.constant += cost;
        own[h] -= cost;
        own[j] -= cost;
      }
      rates[j] = routed ? cost / rates[j] : 0;
    }
  }
}

/** The product for a model with many pairs missing. Null on giving up. */
export function detourProduct(model: Model, { order, size }: Guess, meter: Meter): Product | null {
  const graph = rankedNeighbours(model, order, meter);
  const { first, later, heads, profits } = graph;
  const weights = Float64Array.from(order, (i) => model.weights[i]);
  const router = new Router(graph, weights, size);
  const reach = Math.min(MAX_REACH, Math.ceil(MAX_DETOURS / heads.length));
  for (let h = 0; h < order.length && !meter.exhausted; h++) router.route(h, reach, meter);
  if (meter.exhausted) return null;

  const { constant, costs } = router;
  const own = new Float64Array(model.weights.length);
  const rank = new Uint32Array(own.length);
  const mate = first.slice();
  for (const [k, i] of order.entries()) {
    rank[i] = k;
    own[i] = model.capacity - weights[k] + router.own[k];
    for (let arc = later[k]; arc < first[k + 1]; arc++) costs[arc] += costs[mate[heads[arc]]++];
    meter.spend(first[k + 1] - later[k]);
  }
  return {
    constant,
    profits: own,
    forEachPairInRow(i, visit) {
      const end = first[rank[i] + 1];
      for (let arc = later[rank[i]]; arc < end; arc++) visit(order[heads[arc]], profits[arc], costs[arc]);
    },
  };
}
