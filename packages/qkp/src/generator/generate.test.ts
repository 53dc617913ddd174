import { expect, test } from "vitest";
import { generateInstance, hashInstance } from "../index.ts";

test("the draws are pinned", () => {
  const pins = [25, 100].map((density) => {
    const { instance, capacity } = generateInstance({ items: 100, density, seed: 1 });
    return `${hashInstance(instance)} ${capacity}`;
  });
  expect(pins).toMatchInlineSnapshot(`
    [
      "64343770c6cc7541e44d94c97f27cda96362ab1b764a73bd0dca571efed7e6f8 267",
      "07281cac64cdb8c9564ffb794e9ab3848b943bba3337b5e10a389b93ea1dc1f5 1348",
    ]
  `);
});

test.each([0, 5, 50, 100])("follows the recipe at density %i", (density) => {
  const { instance } = generateInstance({ items: 600, density, seed: 2 });
  expect(instance.pairCount / (300 * 599)).toBeCloseTo(density / 100, 2);
  expect(instance.profits.filter(Boolean).length / 600).toBeCloseTo(density / 100, 1);
  const upTo = (last) => new Set(Array.from({ length: last }, (_, k) => k + 1));
  expect(new Set(instance.weights)).toEqual(upTo(50));
  expect(new Set(instance.pairs.values.filter(Boolean))).toEqual(upTo(density ? 100 : 0));
});

test("every item fits, but not all together", () => {
  for (let seed = 0; seed < 300; seed++) {
    const { instance, capacity } = generateInstance({ items: 2 + (seed % 4), density: 100, seed });
    expect(capacity).toBeGreaterThanOrEqual(Math.max(...instance.weights));
    expect(capacity).toBeLessThan(instance.weights.reduce((a, b) => a + b));
  }
});

test("refuses too many pairs before drawing any", () => {
  expect(() => generateInstance({ items: 100_000, density: 50, seed: 1 })).toThrow("2499975000 non-zero pairs");
});
