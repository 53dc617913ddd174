import { InputError } from "../errors.ts";
import type { InstanceBuilder } from "../instance/builder.ts";
import type { PairVisitor } from "../instance/instance.ts";
import { MAX_ITEMS } from "../instance/limits.ts";
import type { Reading } from "./reading.ts";

/** Well within what a Map can hold. */
const MAX_LISTED_PAIRS = 10_000_000;

/** Pair profits for the formats in which a pair may come more than once. */
export class PairSums {
  private readonly profits = new Map<number, number>();

  /** Without a reading, repeats add up. */
  constructor(private readonly reading?: Reading) {}

  /** A repeat is added with --pairs twice, must agree with --pairs once, and is otherwise refused. `label` names the pair. */
  add(i: number, j: number, profit: number, label = (): string => `(${i}, ${j})`): void {
    const key = Math.min(i, j) * MAX_ITEMS + Math.max(i, j);
    const earlier = this.profits.get(key);
    const rule = earlier !== undefined && this.reading ? this.reading.use("pairs") : "twice";
    if (rule === undefined) throw new InputError(`the pair ${label()} is listed twice; ${REPEAT_HINT}`);
    if (rule === "once" && earlier !== profit) {
      throw new InputError(
        `the pair ${label()} has the profits ${earlier} and ${profit}: only --pairs twice can read both`,
      );
    }
    if (this.profits.size === MAX_LISTED_PAIRS) {
      throw new InputError(`more than ${MAX_LISTED_PAIRS} pairs need an edge list that has each once`);
    }
    this.profits.set(key, rule === "twice" ? (earlier ?? 0) + profit : profit);
  }

  visitAll(visit: PairVisitor): void {
    for (const [key, profit] of this.profits) visit(Math.floor(key / MAX_ITEMS), key % MAX_ITEMS, profit);
  }

  addTo(builder: InstanceBuilder): void {
    this.visitAll((i, j, profit) => builder.addPair(i, j, profit));
  }
}

export const REPEAT_HINT = "--pairs once takes equal entries as one profit, and --pairs twice adds them up";
