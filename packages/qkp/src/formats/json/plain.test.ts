import { expect, test } from "vitest";
import { identity, parse, TREES } from "../reading.fixture.ts";

const read = (content, options = {}) => parse(JSON.stringify(content), options);
const LINEAR = { weights: [4, 5, 6], values: [10, 10, 20], capacity: 10 };
const PLAIN = { ...LINEAR, pairs: [[0, 1, 25]] };

test.each([
  [
    {
      W: 10,
      w: [4, 5, 6],
      P: [
        [10, 25, 0],
        [25, 10, 0],
        [0, 0, 20],
      ],
    },
    { pairs: "once" },
  ],
  [{ max_weight: 10, weights: [4, 5, 6], profits: [10, 0, 0, 25, 10, 0, 0, 0, 20] }],
  [{ ...LINEAR, quadratic: [[25, 0], [0]] }],
  [{ ...LINEAR, pairProfits: [[0], [25, 0], [0, 0, 0]] }],
  [
    {
      ...LINEAR,
      edges: [
        [0, 1, 25],
        [0, 2, 0],
        [1, 2, 0],
      ],
    },
  ],
  [{ ...LINEAR, pairs: [[1, 2, 25]] }, { indexBase: 1 }],
  [
    {
      ...LINEAR,
      M: [
        [0, 20, 0],
        [5, 0, 0],
        [0, 0, 0],
      ],
    },
    { columns: "bonus=M", pairs: "twice" },
  ],
  [{ instance: { budget: 10, costs: { a: 4, b: 5, c: 6 }, profit: { c: 20, a: 10, b: 10 }, synergy: { "a,b": 25 } } }],
  [{ capacity: 10, items: { a: { w: 4, v: 10 }, b: { w: 5, v: 10 }, c: { w: 6, v: 20 } }, bonus: { b: { a: 25 } } }],
  [{ ...LINEAR, names: ["a", "b", "c"], interactions: [{ items: ["a", "b"], value: 25 }], numItems: 3 }],
])("%j is the same problem", (content, options = {}) => {
  const file = read(content, options);
  expect([...identity(file), file.notes]).toEqual([...identity(parse(TREES)), []]);
});

test("rules come from keys of the file and of its items", () => {
  const rules = { min_items: 1, maxItems: 2, required: [2], forbidden: [false, true, false], conflicts: [[0, 2]] };
  const expected = { minItems: 1, maxItems: 2, include: [2], exclude: [1], conflicts: [[0, 2]] };
  expect(read({ ...PLAIN, rules }).instance.rules).toEqual(expected);
  const items = [
    { name: "a", weight: 1, value: 1, mandatory: true, excludes: ["b"] },
    { name: "b", weight: 1, value: 1 },
  ];
  expect(read(items).instance.rules).toMatchObject({ include: [0], conflicts: [[0, 1]] });
});

test.each([
  [{ include: { c: 1, b: 0 } }, { include: [2] }],
  [{ exclude: { a: false, b: true } }, { exclude: [1] }],
  [{ exclude: { items: ["c"] } }, { exclude: [2] }],
  [{ conflicts: [{ first: "a", second: "c" }] }, { conflicts: [[0, 2]] }],
  [{ conflicts: [{ items: ["a", "c"] }] }, { conflicts: [[0, 2]] }],
  [{ conflicts: { a: ["c"] } }, { conflicts: [[0, 2]] }],
  [{ conflicts: ["a", "c"], include: [], exclude: {} }, { conflicts: [[0, 2]] }],
])("%j is the rule %j", (extra, rule) => {
  const none = { minItems: 0, maxItems: 3, include: [], exclude: [], conflicts: [] };
  expect(read({ ...LINEAR, names: ["a", "b", "c"], ...extra }).instance.rules).toEqual({ ...none, ...rule });
});

test("a key that one object has twice is refused, unless it holds remarks", () => {
  const text = (key) =>
    `{"capacity": 9, "items": {"a": {"w": 4, "v": 1},\n"${key}": {"w": 5, "v": 2}}, "//": "\\"a\\": {", "//": ""}`;
  expect(parse(text("b")).names).toEqual(["a", "b"]);
  expect(() => parse(text("a"))).toThrow('line 2: the key "a" comes twice');
});

test.each([
  [1, '// exported\n{"weights": [4],\n"values": [1]}'],
  [2, '{"weights": [4, 5, 6],\n"values": [1, None, 3],\n"capacity": 10\n}'],
  [3, '{"weights": [4],\n"values": [1],\n}\n'],
])("JSON that is not valid is refused at line %i", (line, text) => {
  expect(() => parse(text)).toThrow(`line ${line}: not valid JSON`);
});

test("each unused key is named", () => {
  const { notes } = read({ ...PLAIN, seed: 4, solution: [1, 1, 0], ages: [3, 9, 4], meta: { tags: [[1]] } });
  expect(notes.toSorted()).toEqual(["ages", "meta", "seed", "solution"].map((key) => `the key "${key}" is not used`));
});

test.each([
  [{ k: 2 }, /"k" may state a rule/],
  [{ n: 4 }, /"n" is 4, and the file lists 3 items/],
  [{ sense: "minimize" }, /asks for a minimum/],
  [
    {
      M: [
        [0, 1],
        [1, 0],
      ],
    },
    /--columns bonus="M"/,
  ],
  [{ pair_penalties: [[0, 1, 5]] }, /could change the answer/],
  [{ forbidden: [[0, 1]] }, /not one list of items: name it "conflicts"/],
  [{ conflicts: [{ i: 0, j: 1, penalty: 2 }] }, /write each conflict as a pair/],
  [{ conflicts: [{ item: 0, with: [1, 2] }] }, /write each conflict as a pair/],
  [{ conflicts: { 0: { 1: 2 } } }, /write each conflict as a pair/],
  [{ fixed: [1] }, /--columns include="fixed"/],
  [
    {
      Q: [
        [1, 2],
        [3, 4],
      ],
    },
    /neither a matrix of 3 rows/,
  ],
])("%j stops the reading, until it is left out", (extra, message) => {
  expect(() => read({ ...PLAIN, ...extra })).toThrow(message);
  expect(identity(read({ ...PLAIN, ...extra }, { ignore: Object.keys(extra) }))).toEqual(identity(parse(TREES)));
});
