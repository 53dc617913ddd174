import { InputError } from "../errors.ts";
import type { Instance } from "../instance/instance.ts";
import { type Rules, withRules } from "../instance/rules.ts";

const MAX_CONFLICTS = 1_000_000;
/** The most items of which a file may say "at most one of these". */
export const MAX_GROUP = 1000;

/** "At most one of these" becomes a conflict for each two of them. */
export function conflictsWithin(items: number[]): [number, number][] {
  return items.flatMap((i, at) => items.slice(at + 1).map((j): [number, number] => [i, j]));
}

/** Gathers the rules that a file states one by one. */
export class RuleList {
  private minItems = 0;
  private maxItems = Infinity;
  private readonly include: number[] = [];
  private readonly exclude: number[] = [];
  private readonly conflicts: (readonly [number, number])[] = [];

  add({ minItems = 0, maxItems = Infinity, include = [], exclude = [], conflicts = [] }: Partial<Rules>): void {
    this.minItems = Math.max(this.minItems, minItems);
    this.maxItems = Math.min(this.maxItems, maxItems);
    for (const item of include) this.include.push(item);
    for (const item of exclude) this.exclude.push(item);
    for (const pair of conflicts) this.conflicts.push(pair);
    if (this.conflicts.length > MAX_CONFLICTS) throw new InputError(`it has more than ${MAX_CONFLICTS} conflicts`);
  }

  applyTo(instance: Instance): Instance {
    const { minItems, include, exclude, conflicts } = this;
    return withRules(instance, {
      minItems,
      maxItems: Math.min(this.maxItems, instance.n),
      include,
      exclude,
      conflicts,
    });
  }
}
