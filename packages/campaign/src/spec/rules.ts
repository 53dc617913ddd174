import { describeRules, hashInstance, type Instance, type StatedRules } from "@bafsa/qkp";
import * as z from "zod";

const items = z.array(
  z.union([z.string(), z.number()], "expected an item's name or number"),
  "expected a list of items",
);

export const statedRulesSchema = z.strictObject({
  minItems: z.int().nonnegative().optional().describe("The fewest items that a solution may have"),
  maxItems: z.int().nonnegative().optional().describe("The most items that a solution may have"),
  include: items
    .optional()
    .describe("Items that every solution must have: names if the items have names, and otherwise numbers from 0"),
  exclude: items.optional().describe("Items that no solution may have"),
  conflicts: z
    .array(z.array(items.element, "expected a pair of items, such as [Pool, Gym]"))
    .optional()
    .describe("Pairs of items of which a solution may have at most one"),
});
export type WrittenRules = z.infer<typeof statedRulesSchema>;

/** All the rules of both, with no key that says nothing; undefined if there are none. */
export function joinedRules(...all: (StatedRules | undefined)[]): WrittenRules | undefined {
  const stated = all.flatMap((rules) => rules ?? []);
  const least = stated.flatMap(({ minItems }) => minItems ?? []);
  const most = stated.flatMap(({ maxItems }) => maxItems ?? []);
  const lists = (["include", "exclude", "conflicts"] as const).map(
    (key) => [key, stated.flatMap<unknown>((rules) => rules[key] ?? [])] as const,
  );
  const entries = [
    ...(least.length > 0 ? [["minItems", Math.max(...least)]] : []),
    ...(most.length > 0 ? [["maxItems", Math.min(...most)]] : []),
    ...lists.filter(([, list]) => list.length > 0),
  ];
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** What a campaign's plan keeps of an instance's rules. */
export interface RuleFacts {
  rulesInWords?: string;
  hashWithoutRules?: string;
  exactItems?: number;
}

export function ruleFacts(instance: Instance, names?: string[]): RuleFacts {
  const { rules, exactItems, ...plain } = instance;
  if (!rules) return exactItems ? { exactItems } : {};
  return { rulesInWords: describeRules(instance, names), hashWithoutRules: hashInstance(plain) };
}
