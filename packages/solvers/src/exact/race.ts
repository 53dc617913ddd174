import type { Bound } from "@bafsa/qkp";
import type { Meter } from "../bound/meter.ts";
import { SemidefiniteSearch } from "../semidefinite/search.ts";
import { Tree, type TreeSetting } from "./tree.ts";

/** The linear tree's first work, in nanoseconds a pair of items. Most of its proofs end within the long one. */
const HEAD_STARTS = { long: 30_000, short: 600 };
/** Shares of the incumbent's value. With a bound further above it, the linear tree is alone for a short time, or not at all. */
const GAPS = { wide: 0.03, hopeless: 0.25 };
/** Linear nodes are so much cheaper that the trees are level when the linear one's gap is this many times the other's. */
const LEVEL_RATIO = 2;
/** The semidefinite tree's work for each unit of the linear tree's. The least is lower during the long head start. */
const FAVOUR = { leastAtFirst: 1 / 8, least: 1, most: 8 };

/** A tree, searched a step at a time. */
class Runner {
  readonly tree: Tree;
  readonly #steps: Generator<void>;
  readonly #meter: Meter;

  constructor(setting: TreeSetting) {
    this.tree = new Tree(setting);
    this.#steps = this.tree.search();
    this.#meter = setting.meter;
  }

  /** Returns the work that it took. */
  step(): number {
    const before = this.#meter.spent;
    this.#steps.next();
    return this.#meter.spent - before;
  }
}

/**
 * Searches the whole problem in two trees, of which the first to end has the proof. One has the linear relaxation
 * alone, whose nodes are cheap; the other adds the semidefinite one, whose nodes are few. Yields after each step.
 */
export function* raceTrees(setting: TreeSetting, boundSoFar: number): Generator<Bound & { nodes: number }> {
  const { problem, incumbent, meter } = setting;
  const hopeless = incumbent.isFurtherThan(GAPS.hopeless, boundSoFar);
  const linear = new Runner(setting);
  const isWide = (): boolean => incumbent.isFurtherThan(GAPS.wide, Math.min(boundSoFar, linear.tree.bound().value));
  const pairs = problem.n ** 2 / 2;
  let linearWork = 0;
  while (!hopeless && linearWork < pairs * (isWide() ? HEAD_STARTS.short : HEAD_STARTS.long)) {
    linearWork += linear.step();
    yield { ...linear.tree.bound(), nodes: linear.tree.nodes };
  }

  const strong = new Runner({
    ...setting,
    semidefinite: new SemidefiniteSearch(problem, meter),
    skipsLinearRoot: isWide(),
  });
  const favour = (): number => {
    const [weak, tight] = [linear, strong].map(({ tree }) => tree.bound().value - incumbent.value);
    const least = linearWork < pairs * HEAD_STARTS.long ? FAVOUR.leastAtFirst : FAVOUR.least;
    return Math.max(least, Math.min(FAVOUR.most, (weak / tight / LEVEL_RATIO) ** 2 || 1));
  };
  // The linear tree's turn lasts until its work has come to this.
  let turnEnd = linearWork;
  for (let strongSteps = 0; ; ) {
    if (linearWork < turnEnd) linearWork += linear.step();
    // The first step is the spectral bound, which is too rough to judge the semidefinite tree by.
    else if (strongSteps++ === 0) strong.step();
    else turnEnd += strong.step() / favour();
    const [a, b] = [linear.tree.bound(), strong.tree.bound()];
    yield { ...(a.value <= b.value ? a : b), nodes: linear.tree.nodes + strong.tree.nodes };
  }
}
