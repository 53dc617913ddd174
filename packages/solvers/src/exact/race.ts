import type { Bound } from "@bafsa/qkp";
import type { Meter } from "../bound/meter.ts";
import { SemidefiniteSearch } from "../semidefinite/search.ts";
import { Tree, type TreeSetting } from "./tree.ts";

/** The linear tree first works alone, for this many nanoseconds a pair of items: a few semidefinite roots, or part of one. */
const HEAD_STARTS = { usual: 30_000, wideGap: 600 };
/** Shares of the incumbent's value. With a bound further above it than `hopeless`, there is no head start. */
const GAPS = { wide: 0.15, hopeless: 0.25 };
/** Linear nodes are so much cheaper that the trees are level when the linear one's gap is this many times the other's. */
const LEVEL_RATIO = 2;
/** The semidefinite tree's work for each unit of the linear tree's. */
const FAVOUR = { least: 1, most: 8 };

/** A tree, with the work that it has been charged. */
class Runner {
  readonly tree: Tree;
  readonly #steps: Generator<void>;
  readonly #meter: Meter;
  charged = 0;

  constructor(setting: TreeSetting) {
    this.tree = new Tree(setting);
    this.#steps = this.tree.search();
    this.#meter = setting.meter;
  }

  step(price: number): void {
    const before = this.#meter.spent;
    this.#steps.next();
    this.charged += price * (this.#meter.spent - before);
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
  const headStart = (): number => ((isWide() ? HEAD_STARTS.wideGap : HEAD_STARTS.usual) * problem.n ** 2) / 2;
  while (!hopeless && linear.charged < headStart()) {
    linear.step(1);
    yield { ...linear.tree.bound(), nodes: linear.tree.nodes };
  }

  const strong = new Runner({
    ...setting,
    semidefinite: new SemidefiniteSearch(problem, meter),
    skipsLinearRoot: hopeless,
  });
  linear.charged = 0;
  for (;;) {
    const [weak, tight] = [linear, strong].map(({ tree }) => tree.bound().value - incumbent.value);
    const favour = Math.max(FAVOUR.least, Math.min(FAVOUR.most, (weak / tight / LEVEL_RATIO) ** 2 || 1));
    if (strong.charged <= linear.charged) strong.step(1 / favour);
    else linear.step(1);
    const [a, b] = [linear.tree.bound(), strong.tree.bound()];
    yield { ...(a.value <= b.value ? a : b), nodes: linear.tree.nodes + strong.tree.nodes };
  }
}
