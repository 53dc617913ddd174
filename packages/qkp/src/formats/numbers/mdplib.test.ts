import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, hashInstance, withRules } from "../../index.ts";
import { parse } from "../reading.fixture.ts";

const PAIRS = [0, 1, 2, 3, 4].flatMap((i) => [0, 1, 2, 3, 4].slice(i + 1).map((j) => `${i} ${j}`));

test("the rule of k items is left out only where every best solution has k", () => {
  const distances = fc.array(fc.constantFrom(0, 0, 1, 2, 3, 5, 8, 13, 21, -1), { minLength: 10, maxLength: 10 });
  const seen = new Set();
  fc.assert(
    fc.property(distances, fc.integer({ min: 1, max: 5 }), (values, k) => {
      const { instance } = parse(`5 ${k}\n${PAIRS.map((pair, at) => `${pair} ${values[at]}\n`).join("")}`);
      seen.add(instance.rules === undefined);
      expect(instance.rules?.minItems ?? instance.exactItems).toBe(k);
      if (instance.rules) return;
      const choices = Array.from({ length: 32 }, (_, bits) => [0, 1, 2, 3, 4].filter((item) => (bits >> item) & 1));
      const best = (fits) =>
        Math.max(...choices.filter(({ length }) => fits(length)).map((items) => evaluate(instance, items).value));
      expect(best((count) => count < k)).toBeLessThan(best((count) => count === k));
    }),
    { numRuns: 200 },
  );
  expect(seen.size).toBe(2);
});

test("distances in both orders need --pairs", () => {
  const text = "3 2\n0 1 5\n0 2 7\n1 2 9\n1 0 5\n2 0 7\n2 1 9\n";
  expect(() => parse(text)).toThrow("--pairs once");
  expect([...parse(text, { pairs: "once" }).instance.pairs.values]).toEqual([5, 7, 9]);
});

test.each(["3\n2", "3 2 9"])("the first lines may be %j", (header) => {
  expect(parse(`${header}\n0 1 5\n0 2 7\n1 2 9\n`)).toMatchObject({ format: "mdplib", capacities: [2] });
});

test("the count is no part of the hash, until another rule makes it a rule", () => {
  const text = "3 2\n0 1 5\n0 2 7\n1 2 9\n";
  const { instance } = parse(text);
  expect(hashInstance(withRules(instance, {}))).toBe(hashInstance(parse(text, { atMost: true }).instance));
  expect(withRules(instance, { exclude: [0] }).rules).toMatchObject({ minItems: 2, exclude: [0] });
});
