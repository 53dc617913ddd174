import { utils, write } from "@e965/xlsx";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { InputError } from "../../index.ts";
import { identity, parse, TREES } from "../reading.fixture.ts";

function workbook(sheets, bookType = "xlsx") {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: "buffer", bookType, bookSST: true, compression: true });
}

/** The workbook with one of its parts changed. */
function edited(bytes, part, edit) {
  const parts = unzipSync(bytes);
  return zipSync({ ...parts, [part]: strToU8(edit(strFromU8(parts[part]))) });
}

const Items = [
  ["Project", "Cost", "Value"],
  ["Oak", 4, 10],
  ["Elm", 5, 10],
  ["Ash", 6, 20],
];
const Pairs = [[null, "Oak", "Elm"], ["Oak", null, 25], ["Elm"]];
const Settings = [[], [null, "Budget", 10]];
const SHEET = "xl/worksheets/sheet1.xml";
const CLEAN = identity(parse(TREES));

test("tables may be on any sheets, and a sheet that is not used is named", () => {
  const file = parse(workbook({ About: [["Made in", 2025]], Pairs, Settings, Items, Empty: [[]] }));
  expect(identity(file)).toEqual(CLEAN);
  expect(file).toMatchObject({
    format: "xlsx",
    names: ["Oak", "Elm", "Ash"],
    notes: ['the sheet "About" is not used'],
  });
});

test("of two sheets of items, the user chooses", () => {
  const bytes = workbook({ Old: Items.slice(0, 3), Items, Pairs, Settings });
  expect(() => parse(bytes)).toThrow(/"Old" and "Items" each list items.*--sheet/);
  for (const options of [{ sheet: "items,Pairs,Settings" }, { ignore: ["Old"] }]) {
    expect(identity(parse(bytes, options))).toEqual(CLEAN);
    expect(parse(bytes, options).notes).toEqual([expect.stringContaining('the sheet "Old" is left out')]);
  }
  expect(() => parse(bytes, { sheet: "New" })).toThrow('no sheet "New": its sheets are "Old", ');
});

test("a formula gives its saved result as the spreadsheet shows it, and one without is refused", () => {
  const withCost = (cell) => workbook({ Items: [...Items, ["Fir", cell, 1.125]] });
  const { instance } = parse(withCost({ t: "n", f: "0.1+0.2", v: 0.1 + 0.2 }));
  expect([instance.weights[3] / instance.weightScale, instance.profits[3]]).toEqual([0.3, 1.125]);
  const unsaved = 'f, sheet "Items", row 5: the weight of "Fir" is "=B2*2", a formula with no saved result';
  expect(() => parse(withCost({ t: "n", f: "B2*2" }))).toThrow(unsaved);
  const flagged = (xml) => xml.replace("</workbook>", '<calcPr fullCalcOnLoad="1"/></workbook>');
  expect(() => parse(edited(withCost({ t: "n", f: "B2*2", v: 0 }), "xl/workbook.xml", flagged))).toThrow(unsaved);
  expect(() => parse(withCost({ t: "e", v: 7 }))).toThrow('"#ERROR"');
  expect(() => parse(withCost({ t: "n", v: 45000, z: "d-mmm" }))).toThrow('"2023-03-15"');
});

test("booleans mark rules, and hidden rows are said to be read", () => {
  const bytes = workbook({ Items: Items.map((row, at) => [...row, at === 0 ? "Required" : at === 2]) });
  const file = parse(edited(bytes, SHEET, (xml) => xml.replace('<row r="3"', '<row r="3" hidden="1"')));
  expect(file).toMatchObject({
    instance: { n: 3, rules: { include: [1] } },
    notes: [expect.stringContaining("hidden")],
  });
});

test("a sheet of bare numbers is read in any layout, and stops the reading beside a table", () => {
  const Grid = [
    [3, 10],
    [4, 5, 6],
    [10, 25, 0],
    [0, 10, 0],
    [0, 0, 20],
  ];
  expect(identity(parse(workbook({ Grid })))).toEqual(CLEAN);
  expect(() => parse(workbook({ Items, Grid }))).toThrow(/numbers without headings.*--ignore "Grid"/);
});

test("ranges that stand for millions of cells cost nothing, or are refused", () => {
  const bytes = workbook({ Items, Pairs, Settings });
  const link = '</sheetData><hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>';
  expect(identity(parse(edited(bytes, SHEET, (xml) => xml.replace("</sheetData>", link))))).toEqual(CLEAN);
  const rows = Array.from({ length: 400 }, (_, k) => `<row r="${k + 9}"><c r="XFD${k + 9}"><v>1</v></c></row>`);
  const wide = edited(bytes, SHEET, (xml) => xml.replace("</sheetData>", `${rows.join("")}</sheetData>`));
  expect(() => parse(wide)).toThrow("spans more than");
});

test.each([
  [workbook({ Items }, "ods"), /OpenDocument.*save it as .xlsx/],
  [workbook({ Items }, "xls"), /\.xls workbook.*save it as .xlsx/],
  [zipSync({ "weights.txt": strToU8("1 2") }), /zip archive with no workbook.*split/],
  [workbook({ Items }).subarray(0, 2000), /zip data is (damaged|cut short)/],
])("case %# is named, with the way on", (bytes, message) => {
  expect(() => parse(bytes)).toThrow(message);
});

test("a workbook with a damaged part is an instance or an InputError", () => {
  const bytes = workbook({ Items, Pairs, Settings });
  const part = fc.constantFrom(SHEET, "xl/workbook.xml", "xl/sharedStrings.xml", "[Content_Types].xml");
  fc.assert(
    fc.property(part, fc.noBias(fc.nat(9999)), fc.nat(20), (name, at, cut) => {
      const damage = (xml) => xml.slice(0, at % xml.length) + xml.slice((at % xml.length) + cut);
      try {
        expect(parse(edited(bytes, name, damage)).instance.n).toBeGreaterThan(0);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 60 },
  );
});
