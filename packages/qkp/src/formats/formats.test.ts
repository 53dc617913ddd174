import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  buildInstance,
  INSTANCE_FORMATS,
  InputError,
  parseInstance,
  parseSolution,
  validateInstance,
  withRules,
  writeInstance,
} from "../index.ts";
import { instanceParts } from "../instance/parts.fixture.ts";
import { identity, parse } from "./reading.fixture.ts";

const written = (problem, format) => [...writeInstance(problem, format, "f")].join("");

const SOUTIF = "4\n1 0 3 4.5\n5 0 6\n0 7\n8\n0\n9\n2 3 4 5\n";
const CLEAN = parse(SOUTIF);
const SYMMETRIC = "1 5 0 6\n5 0 0 7\n0 0 3 8\n6 7 8 4.5\n";
const EDGES = "4 7 float\n1 1 1\n3 3 3\n4 4 4.5\n1 2 5\n4 1 6\n2 4 7\n3 4 8\n2 3 4 5\n9\n";
const LP = `\\ a model
MINIMIZE obj: - a - 3c -4 d + [ -10 a*b - 12 d * a - 14 b * d
  - 8 c * d - 8 d * c - d ^2 ] / 2
s.t.
 c1: -2 a - 3 b - 4 c - 5 d >= -9
Bounds
 0 <= d <= 1
Binary
 a b c
General
 d
End
`;
const CSV =
  'Name,Weight (kg),Profit,Note\n"Tent, big",2,1,x\nCafé,3,0,\nStove,4,3,\nMap,5,4.5,\n\nPairs\nItem 1,Item 2,Bonus\n"Tent, big",Café,5\nMap,"Tent, big",6\nCafé,Map,7\nStove,Map,8\nCapacity,9\n';
const EUROPEAN = CSV.replace(/,(?! )/g, ";").replace("4.5", "4,5");
const QPLIB = written(CLEAN, "qplib");

test.each([
  ["triangle", "4\n9\n2 3 4 5\n1 5 0 6\n0 0 7\n3 8\n4.5\n"],
  ["triangle", "4\n1 5 0 6\n0 0 7\n3 8\n4.5\n9\n2 3 4 5\n", { format: "triangle" }],
  ["triangle", "4 9\n1\n5 0\n0 0 3\n6 7 8 4.5\n2 3 4 5\n"],
  ["matrix", `4 9\n2 3 4 5\n${SYMMETRIC}`, { pairs: "once" }],
  ["matrix", `4 9\n${SYMMETRIC}2 3 4 5\n`, { pairs: "once" }],
  ["matrix", "4\n1 2 0 6\n3 0 0 7\n0 0 3 4\n0 0 4 4.5\n9\n2 3 4 5\n", { pairs: "twice" }],
  ["matrix", "title\n4\n9\n2 3 4 5\n1 0 0 0\n5 0 0 0\n0 0 3 0\n6 7 8 4.5\n"],
  ["soutif", "4\n1 0\n3 4.5\n5 0\n6\n0 7\n8\n0\n9\n2 3\n4 5\n"],
  ["soutif", SOUTIF.replaceAll("\n", " "), { format: "soutif" }],
  ["soutif", SOUTIF.replaceAll(" ", ";").replace(".", ",")],
  ["soutif", `% a remark\n${SOUTIF.replaceAll(" ", ",").replace("\n8", "\n8,,,")}`],
  ["soutif", SOUTIF.replace("\n0\n", "\n1\n"), { atMost: true }],
  ["edge-list", EDGES],
  ["edge-list", EDGES.replace("4 7", "4 8").replace("3 4 8", "3 4 8\n4 3 8"), { pairs: "once" }],
  ["edge-list", EDGES.replace("4 7", "4 8").replace("3 4 8", "3 4 5\n4 3 3"), { pairs: "twice" }],
  ["lp", LP],
  ["lp", LP.replaceAll("\n", "\r")],
  ["csv", CSV],
  ["csv", Buffer.from(`Our list\r\n${EUROPEAN.replaceAll("\n", "\r\n")}`, "latin1")],
  ["csv", gzipSync(Buffer.from(`\ufeff${CSV.replace(/,(?! )/g, "\t")}`, "utf16le"))],
])("case %# reads as %s, and gives the clean file's instance", (format, content, options?) => {
  const file = parse(content, options);
  expect([file.format, ...identity(file)]).toEqual([format, ...identity(CLEAN)]);
});

test("names, the sense and doubts come with the instance", () => {
  expect(parse(Buffer.from(EUROPEAN.replaceAll("Map", "\x80 map"), "latin1")).names).toEqual([
    "Tent, big",
    "Café",
    "Stove",
    "€ map",
  ]);
  expect(parse(LP.replace("obj:", "obj: 7"))).toMatchObject({
    names: ["a", "b", "c", "d"],
    objective: { sign: -1, constant: 7 },
  });
  expect(parse("4 1 int\n1 2 5\n1 1 1 1\n2\n").notes).toEqual([expect.stringContaining("--index-base 1")]);
  expect(parseInstance(Buffer.from(SOUTIF), "jeu_100_25_1.txt").notes).toEqual([
    expect.stringContaining("not that instance's"),
  ]);
});

test.each([
  [`4 9\n2 3 4 5\n${SYMMETRIC}`, /--pairs once .* --pairs twice/],
  [`4 9\n2 3 4 5\n${SYMMETRIC.replace("5 0 0", "4 0 0")}`, /neither symmetric nor triangular/],
  [SOUTIF.replace("\n0\n", "\n1\n"), /line 6: .*equality.*--at-most/],
  [SOUTIF.replace("4 5\n", "4\n"), /line 8: expected 4 numbers for the weights, found 3/],
  ["1\n5\n7\n2\n", /fit both soutif and triangle: choose with --format/],
  [SOUTIF.replaceAll(" ", ";").replace("4.5", "4.500"), /line 2: "4.500" may be thousands/],
  [EDGES.replace("3 4 8", "3 0 8"), /line 8: item 0 is out of range/],
  [LP.replace("Bounds", " c2: a + 2 b + 3 c <= 4\nBounds"), /line 6: .*"c2" is a second capacity.*--ignore "c2"/],
  [LP.replace(">= -9", "= -9"), /line 5: .*equality/],
  [LP.replace("-2 a - 3 b - 4 c - 5 d >= -9", "2 a - 3 b <= 1"), /line 5: the weight of "b" is negative/],
  [LP.replace(" a b c", " a c"), /line 2: the variable "b" is not declared binary/],
  [LP.replace("d <= 1", "d <= 5"), /"d" is not declared binary/],
  [LP.replace("3c", "NaN c"), /line 2: "NaN"/],
  [LP.replace("End\n", ""), /line 11: the file ends/],
  [QPLIB.replace("1 # constraint\n", "0\n"), /line 5: the number of constraints/],
  [QPLIB.replace("2 1 10", "5 1 10"), /line 7: index 5 is out of range/],
  [QPLIB.replace("4 # variables", "1000000000"), /line 4: the number of items/],
  [QPLIB.slice(0, QPLIB.indexOf(" # right-hand")), /the file ends before/],
  [written(CLEAN, "json").replace("[2,3", "[2,-3"), /line 5: the weight of item 1/],
  [written(CLEAN, "json").replace('"version": 1', '"version": 3'), /line 3: "version" must be 1 or 2/],
  [written(CLEAN, "json").replace("1, 5]", "1, 9007199254740991]").replace("4.5", "4"), /past the exact range/],
  [CSV.replace("Stove,Map", "Stoev,Map"), /line 12: no item is named "Stoev"/],
  [CSV.replace("Stove,4", "Map,4"), /line 5: the item "Map" is listed twice/],
  [CSV.replace("Stove,Map", "Map,Café"), /line 12: the pair "Map" and "Café" is listed twice/],
  [CSV.replace("Stove,4,", 'Stove,"4,000",'), /line 4: .*may be thousands/],
  [CSV.replace("Stove,4,3", "Stove,,3"), /line 4: the weight of "Stove" is ""/],
  [CSV.replace("\n\nPairs", "\nTotal,14,8.5\nPairs"), /line 6: a row of totals/],
])("case %# is refused with its place and cause", (content, message) => {
  expect(() => parse(content)).toThrow(InputError);
  expect(() => parse(content)).toThrow(message);
});

test.each(INSTANCE_FORMATS)("what is written as %s reads back", (format) => {
  fc.assert(
    fc.property(instanceParts, fc.nat(), (parts, capacity) => {
      const problem = { instance: buildInstance(parts), capacities: [capacity] };
      const read = parse(written(problem, format), problem.instance.n === 1 ? { format } : {});
      expect([read.format, ...identity(read)]).toEqual([format, ...identity(problem)]);
    }),
    { numRuns: 60 },
  );
});

test.each(INSTANCE_FORMATS)("rules are written as %s and read back, or are refused", (format) => {
  const numbers = fc.array(fc.nat(), { maxLength: 3 });
  const picks = fc.tuple(fc.nat(), fc.nat(), numbers, numbers, numbers);
  const large = instanceParts.filter(({ weights }) => weights.length > 2);
  fc.assert(
    fc.property(large, fc.nat(3000), picks, (parts, capacity, [least, most, ...lists]) => {
      const { length: n } = parts.weights;
      const [include, exclude, firsts] = lists.map((list) => list.map((item) => item % n));
      const conflicts = firsts.map((item) => [item, (item + 1) % n]);
      const rules = { minItems: 1 + (least % n), maxItems: most % (n + 1), include, exclude, conflicts };
      const problem = { instance: withRules(buildInstance(parts), rules), capacities: [capacity] };
      if (["lp", "qplib", "json", "csv"].includes(format))
        expect(identity(parse(written(problem, format)))).toEqual(identity(problem));
      else expect(() => written(problem, format)).toThrow("cannot hold this instance's rules");
    }),
    { numRuns: 40 },
  );
});

test("only JSON with rules has the version that release 0.1.0 refuses", () => {
  const ruled = { ...CLEAN, instance: withRules(CLEAN.instance, { maxItems: 2 }) };
  expect([CLEAN, ruled].map((problem) => JSON.parse(written(problem, "json")).version)).toEqual([1, 2]);
});

test("names survive CSV and JSON, and no cell starts a formula", () => {
  const names = ["=1+1", "'@x", 'a "b", c', "# 4"];
  for (const format of ["csv", "json"]) expect(parse(written({ ...CLEAN, names }, format)).names).toEqual(names);
  expect(written({ ...CLEAN, names }, "csv")).not.toMatch(/(^|,)"?[=@]/m);
});

test.each(INSTANCE_FORMATS)("a mutated %s file is a valid instance or an InputError", (format) => {
  const file = [...Buffer.from(written(CLEAN, format))];
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('019 \n-.e,;"[]*x')));
  const edit = fc.tuple(fc.noBias(fc.nat(file.length)), fc.nat(3), fc.array(byte, { maxLength: 2 }));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      try {
        validateInstance(
          parse(edits.reduce((all, [at, cut, added]) => all.toSpliced(at, cut, ...added), file)).instance,
        );
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^f(, line \d+)?: /);
      }
    }),
    { numRuns: 750 },
  );
});

test.each(["soutif", "triangle", "matrix", "edge-list", "lp", "json"])(
  "a %s file that has lost any line's end is refused",
  (format) => {
    const text = written(CLEAN, format).trimEnd();
    for (const { index } of text.matchAll(/\s/g))
      expect(() => parse(text.slice(0, index)), text.slice(0, index)).toThrow(InputError);
  },
);

test.each([
  ['{"items": [1, 3]}', 0],
  ["[1, 3]", 0],
  ["2\n4\n", 1],
  ["0 1 0 1", 0],
  ["0101", 0],
  ["Café\nMap\n", 0],
  ["Café, Map\n", 0],
  ["Café,Map", 0],
  ["# Objective value = 11.5\nx0 0\nx1 1\nx2 -0\nx3 0.99999999\n", 0],
])("the solution %j has items 1 and 3", (text, base) => {
  expect(parseSolution(text, parse(CSV), base).items).toEqual([1, 3]);
});

test("a list of names is refused if one is misspelt, or if a comma may belong to a name", () => {
  expect(() => parseSolution("Café, Mop", parse(CSV))).toThrow('line 1: no item is named "Mop"');
  const problem = { ...parse(CSV), names: ["Tent, big", "Tent", "big", "Map"] };
  expect(() => parseSolution("Tent, big, Map", problem)).toThrow(InputError);
  expect(parseSolution("Tent, big\nMap", problem).items).toEqual([0, 3]);
});
