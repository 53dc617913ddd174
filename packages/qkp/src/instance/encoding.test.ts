import fc from "fast-check";
import { expect, test } from "vitest";
import { buildInstance, decodeInstance, encodeInstance, hashInstance, validateInstance, withRules } from "../index.ts";
import { instanceParts } from "./parts.fixture.ts";

test("round-trips, in place when aligned", () => {
  fc.assert(
    fc.property(instanceParts, (parts) => {
      const instance = buildInstance(parts);
      const bytes = encodeInstance(instance);
      const decoded = decodeInstance(bytes);
      validateInstance(decoded);
      expect(decoded).toEqual(instance);
      expect(decoded.pairs.values.buffer).toBe(bytes.buffer);
      expect(decodeInstance(Uint8Array.from([0, ...bytes]).subarray(1))).toEqual(instance);
    }),
  );
});

const sparse = () =>
  encodeInstance(buildInstance({ weights: Array(9).fill(1), profits: Array(9).fill(1), pairs: [[2, 5, 1]] }));

test("refuses a wrong length or version", () => {
  expect(() => decodeInstance(sparse().subarray(0, -8))).toThrow("header calls for");
  expect(() => decodeInstance(sparse().fill(3, 4, 5))).toThrow("version 3");
  expect(() => decodeInstance(sparse().fill(2, 4, 5))).toThrow("header calls for");
});

test("rules round-trip in version 2, are validated, and each gives another hash", () => {
  const plain = decodeInstance(sparse());
  const each = [{ minItems: 2 }, { maxItems: 2 }, { include: [2] }, { exclude: [2] }, { conflicts: [[5, 2]] }];
  const ruled = [...each, Object.assign({}, ...each)].map((rules) => withRules(plain, rules));
  for (const instance of ruled) {
    const bytes = encodeInstance(instance);
    expect([sparse()[4], bytes[4]]).toEqual([1, 2]);
    expect(decodeInstance(bytes)).toEqual(instance);
    validateInstance(decodeInstance(bytes));
  }
  expect(new Set([plain, ...ruled].map(hashInstance)).size).toBe(7);
  expect(() => validateInstance({ ...plain, rules: { ...ruled[0].rules, include: [3, 1] } })).toThrow("out of order");
  expect(() => validateInstance({ ...plain, rules: { ...ruled[0].rules, exclude: [9] } })).toThrow("item 9");
});

test.each([
  ["misplaced column", (instance) => instance.pairs.columns.fill(9)],
  ["stores a zero", (instance) => instance.pairs.values.fill(0)],
  ["bad end", (instance) => instance.pairs.rowStart.fill(7, 1, 2)],
  ["their scale", (instance) => instance.weights.fill(0.5)],
  ["whole", (instance) => instance.profits.fill(0.5)],
  ["finite", (instance) => instance.profits.fill(Number.NaN)],
])("validation finds: %s", (message, damage) => {
  const instance = decodeInstance(sparse());
  damage(instance);
  expect(() => validateInstance(instance)).toThrow(message);
});
