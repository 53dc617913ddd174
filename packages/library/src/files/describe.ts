import { describeRules, hashInstance, type InstanceFile, type KnownValue, knownValue } from "@bafsa/qkp";

export interface InstanceDescription {
  format: InstanceFile["format"];
  items: number;
  /** The pairs that have a profit. */
  pairs: number;
  /** Those pairs in percent of all pairs. */
  density: number;
  integral: boolean;
  totalWeight: number;
  hash: string;
  /** Absent if it has no rules. */
  rulesInWords?: string;
  /** Each capacity that the file lists, as a share of the total weight, and its published value. */
  cases: { capacity: number; ratio: number | null; known: KnownValue | null }[];
  notes: string[];
}

export function describeInstance({ instance, capacities, format, names, notes }: InstanceFile): InstanceDescription {
  const { n: items, pairCount: pairs, integral } = instance;
  const hash = hashInstance(instance);
  const totalWeight = instance.weights.reduce((sum, weight) => sum + weight, 0) / instance.weightScale;
  const density = pairs === 0 ? 0 : (200 * pairs) / (items * (items - 1));
  const cases = capacities.map((capacity) => ({
    capacity,
    ratio: totalWeight > 0 ? capacity / totalWeight : null,
    known: knownValue(hash, capacity),
  }));
  const rulesInWords = describeRules(instance, names);
  return { format, items, pairs, density, integral, totalWeight, hash, rulesInWords, cases, notes };
}
