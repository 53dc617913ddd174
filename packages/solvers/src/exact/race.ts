import type { Bound } from "@bafsa/qkp";
import type { Meter } from "../bound/meter.ts";
import { SemidefiniteSearch } from "../semidefinite/search.ts";
import { Tree, type TreeSetting } from "./tree.ts";

/** The tree with the lower bound gets this many times the work of the other. */
const FAVOUR = 8;
/** The linear tree first works alone, for this many nanoseconds a pair of items: about one semidefinite root. */
const HEAD_START = 6000;
/** Where the bound is further above the incumbent than the first share, it has a tenth of that; than the second, none. */
const GAPS = { wide: 0.05, hopeless: 0.25 };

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
  const hopeless = incumbent.items !== null && incumbent.isFurtherThan(GAPS.hopeless, boundSoFar);
  const linear = new Runner(setting);
  const isWide = (): boolean => incumbent.isFurtherThan(GAPS.wide, Math.min(boundSoFar, linear.tree.bound().value));
  const headStart = (): number => (HEAD_START * problem.n ** 2) / (isWide() ? 20 : 2);
  while (!hopeless && linear.charged < headStart()) {
    linear.step(1);
    yield { ...linear.tree.bound(), nodes: linear.tree.nodes };
  }

  const strong = new Runner({
    ...setting,
    semidefinite: new SemidefiniteSearch(problem, meter),
    skipsLinearRoot: hopeless,
  });
  for (;;) {
    const leads = strong.tree.bound().value < linear.tree.bound().value;
    if (strong.charged <= linear.charged) strong.step(leads ? 1 / FAVOUR : 1);
    else linear.step(leads ? 1 : 1 / FAVOUR);
    const [a, b] = [linear.tree.bound(), strong.tree.bound()];
    yield { ...(a.value <= b.value ? a : b), nodes: linear.tree.nodes + strong.tree.nodes };
  }
}
