// Each file in files/ stands for a kind of fault, and comes with a variation of that kind.
import { readFileSync } from "node:fs";
import { withRules } from "@bafsa/qkp";
import { parseInstance, solve } from "bafsa";
import { describe, expect, test } from "vitest";

const file = (name: string) => readFileSync(new URL(`files/${name}`, import.meta.url));
const read = (content, options = {}) => parseInstance(content, "f", options);

/** What `bafsa solve FILE --algorithm exact` finds and says. */
function solved(content, { capacity = undefined, rules = {}, ...options } = {}) {
  const { instance, capacities, names, notes, objective } = read(content, options);
  const ruled = withRules(instance, rules);
  const { value, items, optimal } = solve(ruled, capacity ?? capacities[0], { algorithm: "exact" });
  expect(optimal).toBe(true);
  return {
    value,
    items,
    names: names && items.map((item) => names[item]),
    objective: objective && objective.sign * value + objective.constant,
    notes: notes.join("\n"),
  };
}
const saying = (pattern: RegExp) => expect.stringMatching(pattern);

describe("synergy-matrix.csv", () => {
  test("columns headed by item names are a pair matrix", () => {
    expect(solved(file("synergy-matrix.csv"), { capacity: 10, pairs: "once" })).toMatchObject({ value: 45, notes: "" });
    expect(() => read(file("synergy-matrix.csv"))).toThrow(/--pairs once.*--pairs twice/);
  });
  test("as a lower triangle in another order and case", () => {
    const text = "Projekt;ASH;oak;Kosten;Elm;Nutzen\nOak;;-;4;;10\nElm;;25,5;5;-;10\nAsh;-;;6;;20\n";
    expect(solved(text, { capacity: 10 })).toMatchObject({ value: 45.5, names: ["Oak", "Elm"], notes: "" });
  });
});

describe("rules.csv", () => {
  test("Clinic is mandatory, and Pool excludes Gym", () => {
    expect(solved(file("rules.csv"))).toMatchObject({
      value: 265,
      names: expect.arrayContaining(["Clinic"]),
      notes: "",
    });
    expect(solved(file("rules.csv"), { rules: { minItems: 5, maxItems: 5 } }).value).toBe(227);
  });
  test("in French, with several conflicts in a cell and a count", () => {
    const text = `Nom\tObligatoire ?\tCoût\tValeur\tIncompatible avec\tInterdit
Musée\tOUI\t5\t1\tParc; Stade\t
Parc\tnon\t2\t9\t\t
Stade\tnon\t2\t8\t\t
Pont\t\t3\t7\t\tx
Gare\t\t1\t3\t\t
Port\t\t1\t2\t\t

Budget\t20
Max items\t2`;
    expect(solved(text)).toMatchObject({ value: 4, names: ["Musée", "Gare"], notes: "" });
  });
});

describe("totals-row.csv", () => {
  const messageOf = (content) => {
    try {
      return read(content);
    } catch (error) {
      return error.message;
    }
  };
  test.each(["Summe", "Kaikki yhteensä", "Fir", ""])('the row %j gets the message of a row "Total"', (label) => {
    const labelled = (name) => String(file("totals-row.csv")).replace("Summe", name);
    expect(messageOf(labelled(label))).toMatch(/line 5: a row of totals.*--totals skip/);
    expect(messageOf(labelled(label))).toBe(messageOf(labelled("Total")));
  });
  test("above the items and rounded, it is skipped or kept as asked", () => {
    const text = "item,cost,value\nPlan,3.67,30\nA,1.333,10\nB,1.333,9\nC,1.000,11\n";
    expect(() => read(text)).toThrow("line 2: a row of totals");
    expect(solved(text, { capacity: 4, totals: "skip" })).toMatchObject({
      names: ["A", "B", "C"],
      notes: saying(/line 2/),
    });
    expect(read(text, { totals: "item" }).names).toHaveLength(4);
  });
});

describe("budget-with-comma.csv", () => {
  test("the budget row gets a message", () => {
    expect(() => read(file("budget-with-comma.csv"))).toThrow(/line 5: the row "budget".*2500.*--ignore "budget"/);
    expect(solved(file("budget-with-comma.csv"), { capacity: 2500, ignore: "budget" }).value).toBe(3400);
  });
  test.each(["Total budget (EUR):,12,000", "\nRahat,12,000", "Capacity,1,200,000"])("so does %j", (row) => {
    expect(() => read(`name,weight,profit\nRoof,1250,3000\nDoor,900,400\n${row}\n`)).toThrow(/if it means 1200+,/);
  });
});

describe("own-profits-first.txt", () => {
  test("the other reading is named, and has a flag", () => {
    expect(solved(file("own-profits-first.txt"))).toMatchObject({ value: 31, notes: saying(/--format soutif/) });
    expect(solved(file("own-profits-first.txt"), { format: "soutif" })).toMatchObject({ value: 60, notes: "" });
  });
  test("with the weights first, and the other way round", () => {
    const text = "4\n10\n5 5 5 5\n1 1 30 30\n2 0 0\n0 0\n0\n";
    expect(solved(text)).toMatchObject({ value: 31, notes: saying(/--format soutif/) });
    expect(solved(text, { format: "soutif" }).value).toBe(60);
    const bare = "4\n1 1 30 30\n2 0 0\n0 0\n0\n10\n5 5 5 5\n";
    expect(solved(bare)).toMatchObject({ value: 60, notes: saying(/--format triangle/) });
    expect(solved(bare, { format: "triangle" }).value).toBe(31);
  });
});

describe("weights-last.txt", () => {
  test("the warning names the flag", () => {
    expect(solved(file("weights-last.txt"), { pairs: "twice" }).notes).toContain("--weights last");
    expect(solved(file("weights-last.txt"), { pairs: "twice", weights: "last" })).toMatchObject({
      value: 47,
      notes: "",
    });
  });
  test("with commas, and the capacity at the end", () => {
    const text = "3\n10,25,1\n2,10,3\n1,2,20\n4,5,6\n10\n";
    expect(solved(text, { pairs: "twice" }).notes).toContain("--weights last");
    expect(solved(text, { pairs: "twice", weights: "last" }).value).toBe(47);
  });
});

describe("flag-without-effect.txt", () => {
  test("--pairs twice is said to change nothing", () => {
    const result = solved(file("flag-without-effect.txt"), { pairs: "twice" });
    expect(result).toMatchObject({ value: 7, notes: saying(/--pairs twice changed nothing/) });
  });
  test.each([
    [{ atMost: true }, "--at-most"],
    [{ indexBase: 1 }, "--index-base 1"],
    [{ weights: "last" }, "--weights last"],
    [{ diagonal: "add" }, "--diagonal add"],
    [{ totals: "skip" }, "--totals skip"],
    [{ encoding: "koi8-r" }, "--encoding koi8-r"],
    [{ sheet: "Items" }, "--sheet Items"],
    [{ columns: "weight=kg" }, "--columns weight=kg"],
    [{ ignore: ["note"] }, '--ignore "note"'],
    [{ pairs: "once" }, "--pairs once"],
  ])("so is %j in an LP file", (options, flag) => {
    expect(read(file("gurobi-constant.lp"), options).notes).toEqual([
      expect.stringContaining(`${flag} changed nothing`),
    ]);
  });
});

describe("cyrillic.csv", () => {
  test("a warning names --encoding, which gives the names", () => {
    expect(solved(file("cyrillic.csv"))).toMatchObject({ value: 20, notes: saying(/--encoding/) });
    expect(solved(file("cyrillic.csv"), { encoding: "windows-1251" })).toMatchObject({
      names: ["Школа", "Парк"],
      notes: "",
    });
  });
  test("in Shift JIS, headings included", () => {
    const bytes = Buffer.from("96bc914f2c8f6482b32c89bf926c0a8a778d5a2c342c31300a8cf689802c352c390a", "hex");
    expect(() => read(bytes)).toThrow("--encoding");
    expect(solved(bytes, { encoding: "cp932", capacity: 9 })).toMatchObject({ value: 19, names: ["学校", "公園"] });
  });
});

describe("diversity.txt", () => {
  test("MDPLIB's layout has exactly k items", () => {
    expect(solved(file("diversity.txt"))).toMatchObject({ value: 9, items: [1, 2] });
  });
  test("numbered from 1, where fewer than k items would be worth more", () => {
    const text = "4 3\r\n1 2 9.5\r\n1 3 -1\r\n1 4 -2\r\n2 3 -1\r\n2 4 -2\r\n3 4 0\r\n";
    expect(solved(text)).toMatchObject({ value: 7.5, items: [0, 1, 2], notes: saying(/numbered 1 to 4/) });
    expect(solved(text, { atMost: true }).value).toBe(9.5);
  });
});

describe("linear-knapsack.txt", () => {
  test("it is said to have no pair profits", () => {
    expect(solved(file("linear-knapsack.txt"))).toMatchObject({
      value: 16,
      notes: saying(/no pair profits.*--weights first/s),
    });
  });
  test.each([
    ["4\n1 7 4\n2 8 5\n3 9 6\n4 3 2\n10\n"],
    ["\n4\n10\n\n7 4\n8 5\n9 6\n3 2\n"],
    ["4 10\n7 4\n8 5\n9 6\n3 2\n1 0 1 0\n"],
    ["10 4\n7 4\n8 5\n9 6\n3 2\n"],
    ["4 10\n7 8 9 3\n4 5 6 2\n"],
    ["4 10\nweight value\n4 7\n5 8\n6 9\n2 3\n"],
    ["4 10\n4 7\n5 8\n6 9\n2 3\n", { weights: "first" }],
    ["4\n10\n7 8 9 3\n4 5 6 2\n", { format: "knapsack" }],
    ["knapPI_1_4\nn 4\nc 10\nz 16\ntime 0.00\n1,7,4,1\n2,8,5,0\n3,9,6,1\n4,3,2,0\n-----\n"],
  ])("so is %j", (text, options = {}) => {
    expect(solved(text, options)).toMatchObject({ value: 16, items: [0, 2], notes: saying(/no pair profits/) });
  });
});

describe("optimum-in-header.txt", () => {
  test("the third number is named, and not used", () => {
    expect(solved(file("optimum-in-header.txt"), { pairs: "twice" })).toMatchObject({
      value: 70,
      notes: saying(/70.*not used/),
    });
  });
  test.each(["3 10 99.5\n10 25 0\n10 0\n20\n4 5 6\n", "3 10 99.5\n20 4\n25 5\n1 6\n"])("a wrong one in %j", (text) => {
    expect(solved(text)).toMatchObject({ value: 45, notes: saying(/99.5.*not used/) });
  });
});

describe("no-names.csv", () => {
  test("items need no names", () => {
    expect(solved(file("no-names.csv"), { capacity: 10 })).toMatchObject({ value: 30, names: undefined, notes: "" });
  });
  test("with an index, and pairs by number", () => {
    const text = ";Profits;Size (kg)\n0;10;4\n1;10;5\n2;20;6\n\ni;j;bonus\n0;1;25\n";
    expect(solved(text, { capacity: 10 })).toMatchObject({ value: 45, notes: 'the column "A" is not used' });
  });
});

describe("foreign.json", () => {
  test("it needs no tag", () => {
    expect(solved(file("foreign.json"))).toMatchObject({ value: 45, notes: "" });
  });
  test("with an object for each item, and pairs by name", () => {
    const items = [
      { id: "a", cost: 4, profit: 10 },
      { id: "b", cost: 5, profit: 10 },
      { id: "c", cost: 6, profit: 20 },
    ];
    const text = JSON.stringify({ author: "x", budget: 10, items, synergies: [{ from: "b", to: "a", bonus: 25 }] });
    expect(solved(text)).toMatchObject({ value: 45, names: ["a", "b"], notes: 'the key "author" is not used' });
  });
});

describe("gurobi-constant.lp", () => {
  test("the variable Constant is the objective's constant", () => {
    expect(solved(file("gurobi-constant.lp"))).toMatchObject({
      value: 7,
      objective: 14,
      names: ["x[0]", "x[1]"],
      notes: "",
    });
  });
  test("minimising, with a fixed item and a constraint with two sides", () => {
    const text = `\\ Model team
\\ LP format - for model browsing. Use MPS format to capture full model detail.
Minimize
  - 3 x[a,1] - 2 x[b,1] + 5 x[c,1] - 2.5 Constant + [ - 8 x[a,1] * x[b,1] ] / 2
Subject To
 R0: 2 x[a,1] + x[b,1] + x[c,1] <= 4
 size: x[a,1] + x[b,1] + x[c,1] + Rgsize = 2
Bounds
 x[c,1] = 1
 0 <= Rgsize <= 1
 Constant = 1
Binaries
 x[a,1] x[b,1] x[c,1]
End`;
    expect(solved(text)).toMatchObject({ value: -2, objective: -0.5, names: ["x[a,1]", "x[c,1]"] });
  });
});

describe("pyomo-constant.lp", () => {
  test("ONE_VAR_CONSTANT is no item and no constraint", () => {
    expect(solved(file("pyomo-constant.lp"))).toMatchObject({ value: 7, names: ["x1", "x2"], notes: "" });
  });
  test("fixed by its bounds, and in the objective and the capacity", () => {
    const text = String(file("pyomo-constant.lp"))
      .replace("+3 x1", "+10 ONE_VAR_CONSTANT\n+3 x1")
      .replace("<= 3", "+1 ONE_VAR_CONSTANT\n<= 3")
      .replace(/c_e_ONE.*bounds/s, "bounds\n   1 <= ONE_VAR_CONSTANT <= 1")
      .replace(/x(\d)/g, "x($1)");
    expect(solved(text)).toMatchObject({ value: 3, objective: 13, names: ["x(1)"] });
  });
});

describe("comments.qplib", () => {
  test("lines that start with ! are comments", () => {
    expect(solved(file("comments.qplib"))).toMatchObject({ value: 148, notes: "" });
  });
  test("between any two lines, and after numbers", () => {
    const text = String(file("comments.qplib")).replaceAll(" # ", " ! ").replaceAll("\n", "\n  ! 1 2\n\n% 3\n");
    expect(solved(text)).toMatchObject({ value: 148, notes: "" });
  });
});

describe("count.lp", () => {
  test("it has a budget, a count and a conflict", () => {
    expect(solved(file("count.lp"))).toMatchObject({ value: 13, names: ["b", "c", "d"], notes: "" });
  });
  test("with the budget last, signs turned, and a group of which one is allowed", () => {
    const rows = "-a - b - c >= -1\n 2 a + 2 b + 2 c + 2 d >= 3\n -3 a - 4 b - 5 c - 2 d >= -6\n";
    const text = String(file("count.lp")).replace(/budget.*(?=Binary)/s, rows);
    expect(solved(text)).toMatchObject({ value: 5, notes: "" });
    expect(read(text).instance.rules).toMatchObject({ minItems: 2, conflicts: { length: 3 } });
  });
});
