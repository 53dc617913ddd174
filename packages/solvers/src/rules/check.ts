// What is checked before a search starts.
import { InputError, type Instance } from "@bafsa/qkp";
import type { Algorithm } from "../algorithm.ts";
import { algorithms } from "../algorithms.ts";
import { settle } from "./settle.ts";

/** Throws unless the algorithm keeps rules. `problem` names what has them. */
export function checkKeepsRules({ name, keepsRules }: Pick<Algorithm, "name" | "keepsRules">, problem: string): void {
  if (keepsRules) return;
  const advice = algorithms.has(name)
    ? ""
    : `. If it does, say so with "export const keepsRules = true" in a module, or "keepsRules: true" in a program's YAML file`;
  throw new InputError(
    `${problem} has rules, and the algorithm ${name} does not keep rules: choose hybrid, exact or greedy, as in --algorithm hybrid${advice}`,
  );
}

/** Throws if the rules and the capacity plainly cannot all hold, and names the clash. */
export function checkNoClash(instance: Instance, capacity: number, problem: string, names?: readonly string[]): void {
  const settled = instance.rules && settle(instance, capacity);
  if (settled && "clash" in settled)
    throw new InputError(`the rules of ${problem} cannot all hold: ${settled.clash(names)}`);
}
