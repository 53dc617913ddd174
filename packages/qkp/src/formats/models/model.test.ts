import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, InputError, rulesOf } from "../../index.ts";
import { parse } from "../reading.fixture.ts";

const NAMES = ["a", "b", "c", "d"];
const model = (rows, rest = "") =>
  `Maximize\n 4 a + 3 b + 5 c + d\nSubject To\n${rows}\nBinary\n a b c d\n${rest}End\n`;
const BUDGET = "w: 3 a + 4 b + 5 c + 2 d <= 11";

test("an LP file that is read allows just the choices that its constraints allow", () => {
  const uniform = fc.tuple(fc.constantFrom(1, 2, -1), fc.subarray([0, 1, 2, 3], { minLength: 1 }));
  const coefficients = fc.oneof(
    { weight: 4, arbitrary: uniform.map(([value, at]) => NAMES.map((_, k) => (at.includes(k) ? value : 0))) },
    fc.array(fc.integer({ min: -1, max: 5 }), { minLength: 4, maxLength: 4 }),
  );
  const row = fc.tuple(coefficients, fc.constantFrom("<=", "<=", ">=", "="), fc.integer({ min: -2, max: 6 }));
  let readCount = 0;
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 3 }), fc.boolean(), (rows, listsZeros) => {
      const sum = (values) =>
        values.flatMap((value, k) => (value || listsZeros || k === 0 ? `+ ${value} ${NAMES[k]}` : []));
      let file: ReturnType<typeof parse>;
      try {
        file = parse(
          model(rows.map(([values, relation, side]) => `${sum(values).join(" ")} ${relation} ${side}`).join("\n")),
        );
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      readCount++;
      const { minItems, maxItems, include, exclude, conflicts } = rulesOf(file.instance);
      for (let choice = 0; choice < 16; choice++) {
        const has = (k) => ((choice >> k) & 1) === 1;
        const items = [0, 1, 2, 3].filter(has);
        const allowed = rows.every(([values, relation, side]) => {
          const total = items.reduce((all, k) => all + values[k], 0);
          return relation === "=" ? total === side : relation === "<=" ? total <= side : total >= side;
        });
        const fits =
          evaluate(file.instance, items).weight <= file.capacities[0] &&
          items.length >= minItems &&
          items.length <= maxItems;
        expect(fits && include.every(has) && !exclude.some(has) && !conflicts.some((pair) => pair.every(has))).toBe(
          allowed,
        );
      }
    }),
    { numRuns: 600 },
  );
  expect(readCount).toBeGreaterThan(100);
});

test.each([
  ["r: 1 <= a + b + c + d <= 2", { minItems: 1, maxItems: 2 }],
  [
    "q: [ a * b + 2 c * d ] = 0",
    {
      conflicts: [
        [0, 1],
        [2, 3],
      ],
    },
  ],
  ["Lazy Constraints\n a + d <= 1", { conflicts: [[0, 3]] }],
  ["Bounds\n a >= 1\n b <= 0", { include: [0], exclude: [1] }],
])("%j is a rule", (rows, rules) => {
  expect(parse(model(`${BUDGET}\n${rows}`))).toMatchObject({ instance: { rules }, capacities: [11], notes: [] });
});

test.each([
  [model(`${BUDGET}\nneeds: a - b <= 0`), /line 5: the constraint "needs" is of a kind that is not supported/, "needs"],
  [model(`${BUDGET}\na + 2 b + c <= 2`), /"R2" is a second capacity beside "w"/, "R2"],
  [model(`${BUDGET}\nq: a + [ b * c ] <= 1`), /"q" is quadratic/, "q"],
  [model(BUDGET, "SOS\n s1: S1 :: a:1 b:2\n"), /the section "SOS"/, "SOS"],
])("case %# stops, until the part is left out", (text, message, ignore) => {
  expect(() => parse(text)).toThrow(message);
  const file = parse(text, { ignore });
  expect([file.instance.rules, file.notes]).toEqual([undefined, [expect.stringContaining(`"${ignore}" is left out`)]]);
});

test("what cannot matter is named", () => {
  expect(parse(`${model(`${BUDGET}\nloose: a + 2 b <= 9\nBounds\n y <= 4`)}more`).notes).toEqual([
    expect.stringContaining("after End"),
    expect.stringContaining('the variable "y"'),
    expect.stringContaining('"loose" holds for every choice'),
  ]);
});

test("QPLIB's integer variables are fixed by their bounds, and keep their names", () => {
  const lines = "p LIL maximize 2 1 1 0 0 2".split(" ");
  const rest = [
    "1 1 3",
    "1 2 4",
    "1e20",
    "-1e20",
    "0",
    "5",
    "0",
    "0",
    "1",
    "2 1",
    "1",
    "0",
    ..."000000",
    "2",
    "1 a",
    "2 b",
    "0",
  ];
  expect(parse([...lines, ...rest].join("\n"))).toMatchObject({
    names: ["a", "b"],
    instance: { rules: { include: [1] } },
  });
});
