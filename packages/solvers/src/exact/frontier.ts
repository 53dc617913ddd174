import type { Restriction, Subproblem } from "../subproblems/subproblem.ts";

/** Beyond this, each subproblem that is taken is searched to its end before the next. */
const MAX_BYTES = 100e6;

export interface OpenNode {
  readonly parent: Subproblem;
  readonly restriction: Restriction;
  readonly bound: number;
}

/** About half of what its parent holds, which it shares with a sibling. */
function bytesOf({ parent: { free, taken, multipliers, point } }: OpenNode): number {
  const pointBytes = point ? point.vectors.byteLength + 12 * point.cutMultipliers.length : 0;
  return 1000 + 60 * free.length + 4 * taken.length + (multipliers.pairs?.shares.byteLength ?? 0) + pointBytes / 2;
}

/** The subproblems still to be searched. The one with the highest bound comes next, so that the tree's bound falls. */
export class Frontier {
  /** A binary heap, with the highest bound first. */
  readonly #heap: OpenNode[] = [];
  /** The rest of a depth-first search. Bounds only fall along it, so its first is its highest. */
  readonly #dive: OpenNode[] = [];
  #bytes = 0;

  /** Whether parts that are added now must come before all others. */
  get isDiving(): boolean {
    return this.#dive.length > 0 || this.#bytes > MAX_BYTES;
  }

  /** -Infinity if there is none. */
  highestBound(): number {
    return Math.max(this.#heap[0]?.bound ?? -Infinity, this.#dive[0]?.bound ?? -Infinity);
  }

  /** Adds the parts of one subproblem, the most promising first. With `dive`, they come before all others. */
  add(parts: OpenNode[], dive: boolean): void {
    if (dive || this.isDiving) this.#dive.push(...parts.toReversed());
    else for (const part of parts) this.#push(part);
  }

  /** The next subproblem whose bound is at least `goal`; null if none is left. */
  take(goal: number): OpenNode | null {
    for (let next = this.#dive.pop(); next; next = this.#dive.pop()) if (next.bound >= goal) return next;
    if (this.#heap[0]?.bound >= goal) return this.#pop();
    this.#heap.length = 0;
    return null;
  }

  #push(node: OpenNode): void {
    const heap = this.#heap;
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1].bound < node.bound; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = node;
    this.#bytes += bytesOf(node);
  }

  #pop(): OpenNode {
    const heap = this.#heap;
    const [top] = heap;
    const last = heap.pop() as OpenNode;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (heap[child + 1]?.bound > heap[child].bound) child++;
      if (heap[child].bound <= last.bound) break;
      heap[at] = heap[child];
    }
    if (heap.length > 0) heap[at] = last;
    this.#bytes -= bytesOf(top);
    return top;
  }
}
