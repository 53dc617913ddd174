import { buildInstance, evaluate } from "@bafsa/qkp";
import fc from "fast-check";

export const whole = (min, max) => fc.integer({ min, max });
export const real = (min, max) => fc.double({ min, max, noNaN: true });

export function problems(...pairKinds) {
  return fc
    .tuple(whole(1, 9), fc.constantFrom(...pairKinds), fc.constantFrom(1, 100), whole(1, 4))
    .chain(([n, pair, scale, fill]) => {
      const each = (value, length = n) => fc.array(value, { minLength: length, maxLength: length });
      const entry = fc.oneof({ arbitrary: pair, weight: fill }, { arbitrary: fc.constant(0), weight: 4 - fill });
      const weights = each(whole(0, 12).map((weight) => weight / scale));
      const capacity = whole(0, 8 * n).map((units) => units / scale);
      return fc.tuple(weights, each(whole(-60, 60)), each(entry, n * n), capacity);
    })
    .map(([weights, profits, matrix, capacity]) => {
      const n = weights.length;
      const pairs = matrix.map((p, at) => [Math.floor(at / n), at % n, p]).filter(([i, j]) => i < j);
      return { instance: buildInstance({ weights, profits, pairs }), capacity };
    });
}

export const anyProblem = problems(whole(0, 100), whole(-50, 100), whole(-(2 ** 45), 2 ** 45), real(-100, 100));

/** Every set of the items that fit on their own. */
export function allSets(instance, capacity) {
  const items = [...instance.weights.keys()].filter((i) => evaluate(instance, [i]).weight <= capacity);
  const subset = (mask) => items.filter((_, bit) => (mask >> bit) & 1);
  return Array.from({ length: 2 ** items.length }, (_, mask) => ({
    items: subset(mask),
    ...evaluate(instance, subset(mask)),
  }));
}
