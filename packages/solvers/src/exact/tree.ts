import type { Bound, BoundMethod } from "@bafsa/qkp";
import type { Meter } from "../bound/meter.ts";
import { branchOnVectors } from "../semidefinite/branching.ts";
import type { SemidefiniteSearch } from "../semidefinite/search.ts";
import type { Problem } from "../subproblems/problem.ts";
import { type Restriction, restrict, type Subproblem, unrestricted, wholeProblem } from "../subproblems/subproblem.ts";
import { Frontier, type OpenNode } from "./frontier.ts";
import type { Incumbent } from "./incumbent.ts";
import { branch, decidesMany } from "./linear/branching.ts";
import { boundsAgainst, certify } from "./linear/certificate.ts";
import { MultiplierSearch } from "./linear/multiplier-search.ts";

/** A larger subproblem hands down no shares on a dive, along which they would take cubic memory. */
const MAX_ITEMS_WITH_SHARES = 600;
/** A subproblem with no more free items than this is quicker to finish with the linear relaxation alone. */
const FEW_ITEMS = 30;

export interface TreeSetting {
  readonly problem: Problem;
  /** In the units of the instance's scaled weights. */
  readonly capacity: number;
  readonly incumbent: Incumbent;
  readonly meter: Meter;
  /** With it, a subproblem that the linear relaxation leaves open gets the semidefinite one too. */
  readonly semidefinite?: SemidefiniteSearch;
  /** In place of `FEW_ITEMS`. */
  readonly fewItems?: number;
  /** The root gets the semidefinite relaxation alone. */
  readonly skipsLinearRoot?: boolean;
}

/** Branch and bound. */
export class Tree {
  nodes = 0;
  readonly #setting: TreeSetting;
  readonly #multiplierSearch: MultiplierSearch;
  readonly #couplings: Float64Array;
  readonly #frontier = new Frontier();
  /** The bound of the subproblem in hand, which is not in the frontier. */
  #inHand = -Infinity;
  #method: BoundMethod = "branching";

  constructor(setting: TreeSetting) {
    const { problem, capacity, meter } = setting;
    this.#setting = setting;
    this.#multiplierSearch = new MultiplierSearch(problem, meter);
    this.#couplings = new Float64Array(problem.pairs.length);
    const parent = wholeProblem(problem, capacity);
    this.#frontier.add([{ parent, restriction: unrestricted(parent), bound: Infinity }], false);
  }

  /** No solution that reaches the incumbent's goal is worth more. -Infinity once the search has ended. */
  bound(): Bound {
    return { value: Math.max(this.#inHand, this.#frontier.highestBound()), method: this.#method };
  }

  /** Yields whenever the bound or the incumbent may have changed. Once the meter is cancelled, neither can be trusted. */
  *search(): Generator<void> {
    const { incumbent } = this.#setting;
    for (let next = this.#frontier.take(incumbent.goal()); next; next = this.#frontier.take(incumbent.goal())) {
      this.nodes++;
      this.#inHand = next.bound;
      this.#method = "branching";
      yield* this.#visit(next);
      this.#inHand = -Infinity;
      yield;
    }
  }

  *#visit({ parent, restriction }: OpenNode): Generator<void> {
    const { problem, incumbent, semidefinite, skipsLinearRoot, fewItems = FEW_ITEMS } = this.#setting;
    const node = restrict(problem, parent, restriction);
    if (node === null) return;
    if (semidefinite && skipsLinearRoot && this.nodes === 1 && node.most > 0)
      return yield* this.#relax(node, semidefinite);
    if (node.most > 0) this.#multiplierSearch.tighten(node, incumbent.goal());
    this.#tryRounding(node, node.spins);
    if (node.most === 0) return;
    const certificate = certify(problem, node, this.#couplings);
    if (this.#closes(certificate.bound)) return;
    const goal = incumbent.goal();
    const choices = boundsAgainst(node, certificate).map((against, j) =>
      against < goal ? (certificate.slopes[j] > 0 ? 1 : -1) : 0,
    );
    if (!semidefinite || node.free.length <= fewItems || decidesMany(choices)) {
      return this.#split(node, branch(node, certificate, choices));
    }
    const rest = restrict(problem, node, { ...unrestricted(node), choices });
    if (rest?.most === 0) this.#tryRounding(rest, rest.spins);
    else if (rest) yield* this.#relax(rest, semidefinite);
  }

  *#relax(node: Subproblem, semidefinite: SemidefiniteSearch): Generator<void> {
    for (const { value, method } of semidefinite.tighten(node, () => this.#setting.incumbent.goal())) {
      if (value < this.#inHand && this.#frontier.highestBound() === -Infinity) this.#method = method;
      if (this.#closes(value)) return;
      yield;
    }
    const { point } = node;
    if (!point) throw new Error("the semidefinite search left no point");
    this.#tryRounding(
      node,
      node.free.map((_, j) => point.vectors[j * point.rank]),
    );
    this.#split(node, branchOnVectors(node, point));
  }

  /** Takes in a bound of the subproblem in hand, and tells whether that leaves nothing to search. */
  #closes(bound: number): boolean {
    if (bound < this.#inHand) this.#inHand = bound;
    return this.#inHand < this.#setting.incumbent.goal();
  }

  #tryRounding(node: Subproblem, spins: number[]): void {
    const { problem, incumbent } = this.#setting;
    const choices = spins.map((spin) => (spin > 0 && node.most > 0 ? 1 : -1));
    const rounded = restrict(problem, node, { choices, fewest: 0, most: choices.length });
    if (rounded === null || rounded.value <= incumbent.value) return;
    incumbent.offer(rounded.taken.map((item) => problem.originals[item]).sort((a, b) => a - b));
  }

  #split(parent: Subproblem, parts: Restriction[]): void {
    const nodes = parts.map((restriction) => ({ parent, restriction, bound: this.#inHand }));
    // With no solution to prune by, only a dive finds one.
    const dives = this.#frontier.isDiving || this.#setting.incumbent.items === null || parent.free.length <= FEW_ITEMS;
    if (dives && parent.free.length > MAX_ITEMS_WITH_SHARES) parent.multipliers.pairs = null;
    this.#frontier.add(nodes, dives);
  }
}
