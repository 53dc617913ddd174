import { expect, test } from "vitest";
import { ITEMS, identity, parse, TREES } from "../reading.fixture.ts";

const withColumn = (heading, ...cells) =>
  TREES.replace(
    ITEMS,
    ITEMS.replace(/.+/g, (line) => `${line},${line.startsWith("name") ? heading : (cells.shift() ?? "")}`),
  );
const NONE = { minItems: 0, maxItems: 3, include: [], exclude: [], conflicts: [] };

test.each([
  ["a matrix below", `${ITEMS}\n,Oak,Elm,Ash\nOak,-,25,\nElm,,-,\nAsh,,,-\nbudget,10`],
  ["a matrix above", `x,Elm,Oak\nElm,0,25\nOak,25,0\n\n${ITEMS}\nBudget: 10`, { pairs: "once" }],
  ["a matrix of numbered items", "id,cost,value,1,2,3\n1,4,10,0,25,0\n2,5,10,0,0,0\n3,6,20,0,0,0\nbudget,10"],
  ["profits on the diagonal", "name,weight,Oak,Elm,Ash,capacity\nOak,4,10,25,0,10\nElm,5,0,10,0,\nAsh,6,0,0,20,"],
  [
    "profits in two parts",
    "name,cost,value,Oak,Elm\nOak,4,3,7,25\nElm,5,10,,\nAsh,6,20,,\nlimit,10",
    { diagonal: "add" },
  ],
  ["tables side by side", "name,weight,profit,,budget,10\nOak,4,10,,,\nElm,5,10,,from,to,bonus\nAsh,6,20,,Oak,Elm,25"],
  ["a column for each item", "name,Oak,Elm,Ash\nweight,4,5,6\nprofit,10,10,20\n\na,b,bonus\nOak,Elm,25\n\nbudget\n10"],
  ["currencies", TREES.replace("Oak,4,10", "Oak,$4.00,10 €")],
  ["spaces", TREES.replace("item 1,item 2", "from,to").replaceAll(",", "   ")],
  ["a budget that is commented out", `${TREES}`.replace("capacity", "#capacity,7\ncapacity"), {}, [/#capacity/]],
  ["items named like headings", TREES.replaceAll("Oak", "A").replaceAll("Elm", "B").replace("Ash", "Cost")],
  [
    "unknown headings",
    TREES.replace("name,weight,profit", "Puu,Paino,Arvo").replace("item 1,item 2,profit", "Eka,Toka,Lisä"),
    { columns: ["weight=Paino,profit=arvo", "first=Eka,second=Toka,bonus=Lisä"] },
  ],
  [
    "a title and a footnote",
    `Plan, 2025\n${ITEMS}\nSource: the office\n${TREES.slice(ITEMS.length)}`,
    {},
    [/line 1/, /line 7/],
  ],
  ["a title that sounds like headings", `Costs, values and more\n${TREES}`, {}, [/line 1/]],
  ["such a title above numbers", "weights, profits and capacity\n3\n10,10,20\n25,0\n0\n0\n10\n4,5,6", {}, [/line 1/]],
  ["a comment among the items", TREES.replace("Ash", "# checked, 2024\nAsh"), {}, [/line 4/]],
  [
    "headings that only hint",
    TREES.replace("weight,profit", "Total cost,Expected value"),
    {},
    [/as the profit/, /as the weight/],
  ],
  ["a matrix of items without names", "cost,value,1,2,3\n4,10,,25,\n5,10,,,\n6,20,,,\nbudget,10"],
  ["a column of remarks", withColumn("note", "x", "must have"), {}, [/column "note" is not used/]],
  ["a column of numbers", withColumn("year", 2020, 2020, 2031), {}, [/column "year" is not used/]],
  ["a column left out", withColumn('"done, or not"', "yes"), { ignore: "Done, or not" }, [/left out/]],
  ["an item left out", TREES.replace("Ash", "Fir,1,99\nAsh"), { ignore: "fir" }, [/row "Fir" is left out/]],
  ["subtotals", TREES.replace("Ash,6,20", "North,9,20\nAsh,6,20\nAll,15,40"), { totals: "skip" }, [/line 4/, /line 6/]],
])("the same problem with %s", (_, text, options = {}, notes = []) => {
  const file = parse(text, options);
  expect(identity(file)).toEqual(identity(parse(TREES)));
  expect(file.notes.toSorted()).toEqual(notes.map((note) => expect.stringMatching(note)));
});

test.each([
  [withColumn("Must have", "TRUE", "false", "1"), { include: [0, 2] }],
  [withColumn("excluded", "", "✓"), { exclude: [1] }],
  [
    withColumn("exclude", "Elm|ash"),
    {
      conflicts: [
        [0, 1],
        [0, 2],
      ],
    },
  ],
  [
    withColumn("status", "mandatory", "optional", "forbidden"),
    { include: [0], exclude: [2] },
    { columns: "include=status" },
  ],
  [`max items,2\nMin. projects,1\n${TREES}`, { minItems: 1, maxItems: 2 }],
  [
    `${TREES}exactly items,2\ninclude,Oak\nconflict,Elm,Ash`,
    { minItems: 2, maxItems: 2, include: [0], conflicts: [[1, 2]] },
  ],
  [`${TREES}\nConflicts\nOak,Ash\n`, { conflicts: [[0, 2]] }],
  [`${TREES}\nitem,conflicts with\nAsh,Oak\n`, { conflicts: [[0, 2]] }],
  [`${TREES}\nconflicts,Oak,Elm,Ash\nOak,,,x\nElm,,,\nAsh,x,,\n`, { conflicts: [[0, 2]] }],
  [TREES.replace("2,profit\nOak,Elm,25", "2,profit,conflict\nOak,Elm,25,no\nOak,Ash,,yes"), { conflicts: [[0, 2]] }],
])("case %# has rules", (text, rules, options = {}) => {
  expect(parse(text, options)).toMatchObject({ instance: { pairCount: 1, rules: { ...NONE, ...rules } }, notes: [] });
});

test.each([
  [
    withColumn("approved", "yes", "no"),
    /line 1: the column "approved" marks some items.*--columns include=/,
    "approved",
  ],
  [withColumn("needs", "Elm"), /"needs" names other items/, "needs"],
  [withColumn("quantity", 2, 3, 5), /"quantity" may state a rule/, "quantity"],
  [withColumn("with Oak", "", 5), /may hold pair profits/, "with Oak"],
  [withColumn("mandatory", "perhaps"), /line 2: .*"perhaps", which is neither yes nor no/, "mandatory"],
  [withColumn("excludes", "Fir"), /line 2: no item is named "Fir"/, "excludes"],
  [`staff,6\n${withColumn("staff", 3, 5, 2)}`, /line 1: the row "staff" .* could change the answer/, "staff"],
  [`Choose at most 2\n${TREES}`, /line 1: the row "Choose at most 2"/, "Choose at most 2"],
  [`${TREES}\nEka,Toka,Lisä\nOak,Ash,3`, /--columns "first=Eka,second=Toka,bonus=Lisä"/, "Eka"],
  [TREES.replace("Ash", "Fir\nAsh"), /line 4: the row "Fir" has no weight/, "Fir"],
  [withColumn("size", 1, 2, 4), /"weight" and "size" mean the same/, "size"],
])("case %# stops, until the part is left out", (text, message, ignore) => {
  expect(() => parse(text)).toThrow(message);
  expect(identity(parse(text, { ignore }))).toEqual(identity(parse(TREES)));
});

test.each([
  ["Paino,Arvo\n2,10\n5,10\n6,20\n", /headings "Paino", "Arvo".*--columns/],
  ["name,cost,value,Oak,Elmm\nOak,4,10,0,25\nElm,5,10,0,0", /"Elmm" may be part of the pair matrix/],
  ["name,cost,value,s1,s2,s3\nOak,4,10,0,25,3\nElm,5,10,25,0,2\nAsh,6,20,3,2,0", /look like a pair matrix/],
  ["name,cost,value,Oak\nOak,4,10,1\nElm,5,10,2", /--diagonal add/],
  ["weight,value\n4,10\n5,10\n6,21\n\ni,j,bonus\n1,2,5", /--index-base/],
  ["name,cost,value,note\nRoof,1,250,3000,\nDoor,900,400,", /line 2: .*if it is one, write 1250/],
  [ITEMS, /--columns names "kg"/, { columns: "weight=kg" }],
  [ITEMS, /The meanings are name, weight/, { columns: "mass=weight" }],
])("%j is refused", (text, message, options = {}) => {
  expect(() => parse(text, options)).toThrow(message);
});

test("a row with more cells than any spreadsheet has is refused before its headings are looked at", () => {
  expect(() => parse(`${ITEMS}\n${"x,".repeat(99_999)}x`)).toThrow("line 6: the row has 100000 cells");
});

test("a row that is a sum by chance stays an item where a pair or its numbering shows that", () => {
  const text = "name,weight,profit\nOak,4,10\nElm,5,10\nAsh,9,20\n";
  expect(parse(`${text}from,to,bonus\nAsh,Oak,1`)).toMatchObject({ instance: { n: 3 }, notes: [] });
  const numbered = parse(text.replace("Oak", "P1").replace("Elm", "P2").replace("Ash", "P3"));
  expect(numbered).toMatchObject({ instance: { n: 3 }, notes: [expect.stringContaining("--totals skip")] });
});

test.each([
  [`${ITEMS}Portfolio,15,65`, /line 5 has the sum.*--totals skip/],
  ["name,cost,value,note\nRoof,1,250,3000\nDoor,900,400,ok", /line 2, 1,250 is read as two numbers/],
  [withColumn("Include", "yes", "no"), /read as "must be chosen"/],
])("%j is read, with a warning", (text, note) => {
  expect(parse(text).notes).toContainEqual(expect.stringMatching(note));
});

test("thousands are read where they cannot be decimals", () => {
  const { instance, capacities } = parse("name;cost;value\nA;1 250;1.000.000\nB;1'000;1.250,5\nbudget;€ 2.500,00");
  expect([[...instance.weights], [...instance.profits], capacities]).toEqual([[1250, 1000], [1e6, 1250.5], [2500]]);
});

test("items named by letters are never taken for headings", () => {
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const items = `Projekt,Kosten,Nutzen\n${letters.map((letter) => `${letter},3,5\n`).join("")}`;
  const list = letters.flatMap((a, i) => letters.slice(i + 1).map((b) => `${a},${b},1\n`));
  const matrix = letters.map((letter, i) => `${letter},${letters.map((_, j) => Number(j > i))}\n`);
  const joined = `Projekt,Kosten,Nutzen,${letters}\n${matrix.map((row) => row.replace(",", ",3,5,")).join("")}`;
  for (const text of [
    `${items}\nvon,nach,Bonus\n${list.join("")}`,
    `${items}\n,${letters}\n${matrix.join("")}`,
    joined,
  ])
    expect(parse(text)).toMatchObject({ instance: { n: 26, pairCount: 325 }, notes: [] });
});
