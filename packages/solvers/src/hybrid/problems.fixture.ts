import { buildInstance } from "@bafsa/qkp";
import fc from "fast-check";

const whole = (min, max) => fc.integer({ min, max });
const profitKinds = [
  whole(0, 100),
  whole(-300, 300),
  whole(-70_000, 70_000),
  whole(-5000, 9000).map((profit) => profit / 7),
  fc.oneof(whole(1, 20), whole(1, 20), fc.constant(-1e12)),
  whole(-(2 ** 41), 2 ** 41),
];
const weightKinds = [whole(0, 1), whole(0, 50), whole(0, 2 ** 40), fc.constant(3), whole(100, 110)];

/** Instances in every profit width and both layouts, with capacities from nothing to everything. */
export function problems(maxItems) {
  return fc
    .tuple(whole(1, maxItems), fc.constantFrom(...profitKinds), fc.constantFrom(...weightKinds), whole(1, 12))
    .chain(([n, profit, weight, fill]) => {
      const list = (value, length) => fc.array(value, { minLength: length, maxLength: length });
      const edges = list(fc.tuple(whole(0, n - 1), whole(0, n - 1), profit), Math.floor((n * n) / fill ** 2));
      return fc.tuple(list(weight, n), list(profit, n), edges, whole(0, 11));
    })
    .map(([weights, profits, edges, tenths]) => {
      const distinct = new Map(edges.map(([i, j, profit]) => [`${Math.min(i, j)} ${Math.max(i, j)}`, [i, j, profit]]));
      const pairs = [...distinct.values()].filter(([i, j]) => i !== j);
      const capacity = Math.floor((weights.reduce((sum, weight) => sum + weight) * tenths) / 10);
      return { instance: buildInstance({ weights, profits, pairs }), capacity };
    });
}
