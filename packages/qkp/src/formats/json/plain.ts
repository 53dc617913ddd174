// Other people's JSON, known by its keys and the shapes of their values. Its items are read as a spreadsheet's are.
import { InputError } from "../../errors.ts";
import { checkItemCount } from "../../instance/limits.ts";
import { type Reading, unsettled } from "../reading.ts";
import { isNumber, numberReader } from "../tables/cells.ts";
import { Draft } from "../tables/draft.ts";
import { Headings, HINTED } from "../tables/headings.ts";
import { type Context, findNames, readItems, type Table } from "../tables/items.ts";
import { readOtherColumns } from "../tables/other-columns.ts";
import { plainWords, REMARK, RULE_LIKE, settingOf } from "../tables/words.ts";
import { checkMemory } from "../text/memory.ts";
import { quotedText } from "../text/scanner.ts";
import type { Problem } from "../text-format.ts";
import { pairsOf } from "./pairs.ts";
import { itemRulesOf } from "./rules.ts";
import { cellOf, isRecord, isScalar, type Part } from "./values.ts";

type Fields = Map<string, unknown>;

const COUNT = /^(n|size|(n|nb|num|number of) ?(items|objects|projects)|items? count)$/;
const PAIRS =
  /^[qp]$|(^| )(pairs?|pairwise|quad|quadratic|matrix|synerg(y|ies)|interactions?|edges|bonus(es)?|joint)( |$)/;
const NOT_PROFITS = /(^| )(penalt(y|ies)|costs?|weights?|conflicts?|incompatible|forbidden|exclusive)( |$)/;
const WRAPPER = /^(instance|problem|data|knapsack|model|input|rules|constraints|param(eter)?s|qkp)$/;
const ANSWER = /(^| )(solution|optimum|optimal|best|opt|expected)( |$)/;
const MAX_KEYS = 1000;
/** The memory that an item takes while it is read. */
const [ROW_BYTES, CELL_BYTES] = [150, 40];

/** The keys of the file, with those of an object such as "instance" or "rules" among them. */
function flattened(object: Record<string, unknown>, reading: Reading, fields: Fields = new Map(), depth = 0): Fields {
  for (const [key, value] of Object.entries(object)) {
    if (reading.ignores("key", key)) continue;
    if (isRecord(value) && WRAPPER.test(plainWords(key)) && depth < 5) flattened(value, reading, fields, depth + 1);
    else if (fields.has(key)) throw new InputError(`the key ${quotedText(key)} comes twice`);
    else if (fields.set(key, value).size > MAX_KEYS) throw new InputError(`it has more than ${MAX_KEYS} keys`);
  }
  return fields;
}

/** A list of objects, or an object of objects by name, as a list of values for each key. */
function columnsOfObjects(value: unknown): Map<string, unknown[]> | null {
  const objects = Array.isArray(value)
    ? value
    : isRecord(value)
      ? Object.entries(value).map(([name, item]) => isRecord(item) && { name, ...item })
      : [];
  if (objects.length === 0 || !objects.every(isRecord)) return null;
  const keys = new Set<string>();
  for (const object of objects) for (const key of Object.keys(object)) if (keys.add(key).size > 100) return null;
  return new Map(
    [...keys].map((key) => [key, objects.map((object) => (Object.hasOwn(object, key) ? object[key] : null))]),
  );
}

/** Takes the items out of the fields, as a list of values for each key. */
function takeColumns(fields: Fields, headings: Headings): Map<string, unknown[]> {
  const isWeight = (key: string): boolean => headings.rank(key, "weight") < Infinity;
  for (const [key, value] of fields) {
    const columns = PAIRS.test(plainWords(key)) ? null : columnsOfObjects(value);
    if (columns && [...columns.keys()].some(isWeight) && fields.delete(key)) return columns;
  }
  const columns = new Map<string, unknown[]>();
  const weights = [...fields].find(
    ([key, value]) => isWeight(key) && !isScalar(value) && Object.values(value as object).every(isScalar),
  )?.[1];
  if (!weights) return columns;
  const names = isRecord(weights) ? Object.keys(weights) : null;
  const n = Object.keys(weights).length;
  if (names) columns.set("name", names);
  for (const [key, value] of fields) {
    if (
      isScalar(value) ||
      settingOf(key) ||
      ANSWER.test(plainWords(key)) ||
      !Object.values(value as object).every(isScalar)
    )
      continue;
    const isAmount = isWeight(key) || (headings.rank(key, "profit") < HINTED && !PAIRS.test(plainWords(key)));
    const keys = Object.keys(value as object);
    if (names && isRecord(value) && keys.length === n && keys.every((name) => Object.hasOwn(weights, name)))
      columns.set(
        key,
        names.map((name) => value[name]),
      );
    else if (Array.isArray(value) && keys.length === n && !(names && headings.rank(key, "name") < Infinity))
      columns.set(key, value);
    else if (isAmount && keys.length !== n * n)
      throw new InputError(`there are ${n} weights, but ${quotedText(key)} has ${keys.length} entries`);
    else continue;
    fields.delete(key);
  }
  return columns;
}

function itemTable(columns: Map<string, unknown[]>, context: Context, lineOf: (key: string) => number): Table {
  const { headings } = context;
  const keys = [...columns.keys()];
  const lists = [...columns.values()];
  const best = (role: "name" | "weight" | "profit", taken?: number): number | undefined => {
    // The linear term of a quadratic program goes by these names too.
    const ranks = keys.map((key, at) =>
      at === taken
        ? Infinity
        : Math.min(headings.rank(key, role), role === "profit" && /^(c|linear.*)$/i.test(key) ? 9 : Infinity),
    );
    return Math.min(...ranks) < Infinity ? ranks.indexOf(Math.min(...ranks)) : undefined;
  };
  const weight = best("weight");
  if (weight === undefined)
    throw new InputError(
      'no list with one weight for each item is found: name its key, as in --columns "weight=KEY,profit=KEY"',
    );
  const line = lineOf(keys[weight]);
  checkItemCount(lists[weight].length);
  checkMemory(lists[weight].length * (ROW_BYTES + CELL_BYTES * lists.length), "JSON");
  const rows = lists[weight].map((_, item) => ({
    line,
    afterGap: false,
    cells: lists.map((list) => cellOf(list[item])),
  }));
  const table: Table = {
    kind: "items",
    columns: { name: best("name"), weight, profit: best("profit", weight) },
    header: { line, afterGap: true, cells: keys },
    rows,
  };
  headings.check(keys, {
    ...table,
    columns: {
      weight,
      profit: /^(c|linear.*)$/i.test(keys[table.columns.profit ?? -1]) ? undefined : table.columns.profit,
    },
  });
  table.columns.name ??= findNames(table, context);
  return table;
}

/** Null if the key holds no rule, capacity or pairs. */
function partOf(key: string, value: unknown, draft: Draft, context: Context): Part | null {
  const { headings, number } = context;
  const words = plainWords(key);
  const given = (["include", "exclude", "conflicts"] as const).find((role) => headings.isGiven(key, role));
  const setting = given ?? settingOf(key) ?? (/^[cwb]$/.test(words) && isScalar(value) ? "capacity" : undefined);
  if (value === null) return null;
  if (setting === "include" || setting === "exclude" || setting === "conflicts")
    return itemRulesOf(key, setting, value, draft);
  if (setting)
    return {
      references: [],
      add: () =>
        draft.set(
          setting,
          [value].flat().map((entry) => number(cellOf(entry), () => quotedText(key))),
        ),
    };
  const holdsPairs =
    headings.isGiven(key, "bonus") ||
    ((PAIRS.test(words) || headings.rank(key, "bonus") < Infinity) && !NOT_PROFITS.test(words));
  return holdsPairs && !isScalar(value) && !ANSWER.test(words) ? pairsOf(key, value as object, draft, context) : null;
}

/** Stops at a key that could change the answer, and names any other. */
function leaveKey(key: string, value: unknown, n: number, reading: Reading): void {
  const words = plainWords(key);
  const what = `the key ${quotedText(key)}`;
  if (COUNT.test(words) && typeof value === "number") {
    if (value !== n) throw unsettled(`${what} is ${value}, and the file lists ${n} items`, key);
    return;
  }
  const isEmpty = value === null || value === false || (!isScalar(value) && Object.keys(value as object).length === 0);
  if (!isEmpty && !REMARK.test(words) && !ANSWER.test(words)) {
    if (/^minimi[sz]e$/.test(words) || (/sense|objective|goal|direction/.test(words) && /^min/i.test(cellOf(value))))
      throw unsettled(`${what} asks for a minimum, and bafsa maximises`, key, "negate the profits");
    if (RULE_LIKE.test(words) && (typeof value !== "string" || isNumber(value)))
      throw unsettled(
        `${what} may state a rule`,
        key,
        "name it capacity, minItems, maxItems, include, exclude or conflicts",
      );
    if (!isScalar(value) && Object.values(value as object).some((entry) => !isScalar(entry)))
      throw unsettled(
        `${what} is not understood, and could change the answer`,
        key,
        `give --columns bonus=${quotedText(key)} if it holds pair profits`,
      );
    if (Array.isArray(value))
      throw unsettled(
        `${what} may list items`,
        key,
        `give --columns include=${quotedText(key)} or exclude=${quotedText(key)}`,
      );
  }
  reading.note(`${what} is not used`);
}

export function readPlainJson(content: unknown, reading: Reading, lineOf: (key: string) => number): Problem {
  const headings = new Headings(reading);
  const context: Context = { reading, headings, number: numberReader([], "."), noun: "key", unused: new Set() };
  const fields = flattened(isRecord(content) ? content : { items: content }, reading);
  const columns = takeColumns(fields, headings);
  for (const key of [...columns.keys(), ...fields.keys()]) headings.rank(key, "name");
  const table = itemTable(columns, context, lineOf);
  const draft = new Draft(table.rows.length, reading);
  readItems(table, 0, draft, context);
  const parts = [...fields].flatMap(([key, value]) => {
    const place = { line: lineOf(key) };
    reading.place = place;
    const isNames =
      headings.rank(key, "name") < Infinity &&
      Array.isArray(value) &&
      value.every((name) => draft.find(cellOf(name)) !== undefined);
    const part = partOf(key, value, draft, context);
    if (!part && !isNames) leaveKey(key, value, draft.n, reading);
    return part ? { ...part, place } : [];
  });
  headings.checkGiven();
  // Where the items' names are numbers, a number that is not one of them is a mistake.
  if (!table.rows.some(({ cells }) => isNumber(cells[table.columns.name ?? -1])))
    draft.allowNumbers(() => parts.flatMap(({ references }) => references), 0);
  readOtherColumns(table, 0, draft, context);
  for (const { add, place } of parts) {
    reading.place = place;
    add();
  }
  const problem = draft.finish();
  if (problem.instance.pairCount === 0) reading.note("it is a linear knapsack problem, with no pair profits");
  return problem;
}
