import { InputError, messageOf } from "../../errors.ts";
import { buildInstance } from "../../instance/builder.ts";
import { type Rules, withRules } from "../../instance/rules.ts";
import { type Reading, unsettled } from "../reading.ts";
import { plainWords, REMARK } from "../tables/words.ts";
import { pairTexts } from "../text/rows.ts";
import { quotedText } from "../text/scanner.ts";
import { checkedCapacity, givenWeights, type Problem, type TextFormat } from "../text-format.ts";
import { readPlainJson } from "./plain.ts";
import { isRecord } from "./values.ts";

const TAG = "bafsa-qkp";
/** Only a file with rules has version 2, so release 0.1.0 refuses those and reads all others. */
const VERSIONS = { plain: 1, withRules: 2 };

type Fields = {
  weights: number[];
  profits: number[];
  pairs: [number, number, number][];
  capacities: number[];
  names?: string[];
  rules?: Partial<Rules>;
};
type Test = (value: unknown) => boolean;

const isNumbers = (value: unknown): value is number[] => Array.isArray(value) && value.every(Number.isFinite);
const isListOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);

/** Each key, what it must hold, and the test of that. */
type Keys = Record<string, [expected: string, test: Test]>;

const KEYS: Keys = {
  format: [`"${TAG}"`, (value) => value === TAG],
  version: [
    "1 or 2, the latest that this bafsa reads",
    (value) => value === VERSIONS.plain || value === VERSIONS.withRules,
  ],
  weights: ["a list of numbers", isNumbers],
  profits: ["a list of numbers", isNumbers],
  pairs: ["a list of [i, j, profit]", isListOf((pair) => isNumbers(pair) && pair.length === 3)],
  capacities: ["a list of numbers", isNumbers],
  names: ["a list of texts", optional(isListOf((name) => typeof name === "string"))],
  rules: ["an object", optional(isRecord)],
};
const RULE_KEYS: Keys = {
  minItems: ["a number", optional(Number.isFinite)],
  maxItems: ["a number", optional(Number.isFinite)],
  include: ["a list of items' numbers", optional(isNumbers)],
  exclude: ["a list of items' numbers", optional(isNumbers)],
  conflicts: ["a list of [i, j]", optional(isListOf((pair) => isNumbers(pair) && pair.length === 2))],
};

function readOwn(fields: Record<string, unknown>, reading: Reading, moveTo: (key: string) => void): Problem {
  const check = (object: Record<string, unknown>, keys: Keys): void => {
    for (const key of new Set([...Object.keys(keys), ...Object.keys(object)])) {
      const isKnown = Object.hasOwn(keys, key);
      if (reading.ignores("key", key)) delete object[key];
      if (isKnown ? keys[key][1](object[key]) : !Object.hasOwn(object, key)) continue;
      moveTo(key);
      throw isKnown
        ? new InputError(`"${key}" must be ${keys[key][0]}`)
        : unsettled(`unknown key ${quotedText(key)}`, key, "correct it");
    }
  };
  check(fields, KEYS);
  const { weights, profits, pairs, capacities, names, rules = {} } = fields as Fields;
  check(rules, RULE_KEYS);
  function* placedPairs(): Generator<[number, number, number]> {
    moveTo("pairs");
    yield* pairs;
  }
  moveTo("weights");
  if (names && (names.length !== weights.length || new Set(names).size !== weights.length))
    throw new InputError(`${weights.length} items need as many different names`);
  const plain = buildInstance({ weights, profits, pairs: placedPairs() });
  if (fields.rules) moveTo("rules");
  const instance = withRules(plain, rules);
  moveTo("capacities");
  return { instance, capacities: [...new Set(capacities.map(checkedCapacity))], names };
}

/** Where JSON.parse stopped. Its message gives a position, or quotes ten characters on each side of it, or neither. */
function faultOffset(text: string, message: string): number {
  const [, token, cut, excerpt] = /^Unexpected token '(.+?)', (\.{3})?"(.*)"(?:\.{3})? is not/s.exec(message) ?? [];
  if (excerpt) return text.indexOf(excerpt) + (cut ? 10 : excerpt.indexOf(token));
  return Number(/position (\d+)/.exec(message)?.[1] ?? text.trimEnd().length);
}

/** JSON.parse keeps only the last value of a key that an object has twice. `text` must be valid JSON. */
function* repeatedKeys(text: string): Generator<{ key: string; offset: number }> {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: literal, 2: colon, index } of text.matchAll(/[{}]|("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?/g)) {
    if (token === "{") open.push(new Set());
    else if (token === "}") open.pop();
    else if (colon) {
      const [key, seen] = [JSON.parse(literal), open[open.length - 1]];
      if (seen.has(key)) yield { key, offset: index };
      seen.add(key);
    }
  }
}

export const json: TextFormat = {
  name: "json",
  read(scanner, reading) {
    const text = scanner.text("JSON", { ",": 10, "[{": 50 });
    const lineAt = (offset: number): number => {
      let line = 1;
      for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
      return line;
    };
    const lineOf = (key: string): number => lineAt(text.indexOf(JSON.stringify(key)));
    let content: unknown;
    try {
      content = JSON.parse(text);
    } catch (error) {
      scanner.line = lineAt(faultOffset(text, messageOf(error)));
      throw new InputError(`not valid JSON: ${messageOf(error).replace(/\s+/g, " ")}`);
    }
    for (const { key, offset } of repeatedKeys(text)) {
      // People repeat a key such as "//" or "comment" for their remarks.
      if (/^[/#_]*$/.test(key) || REMARK.test(plainWords(key)) || reading.lists("ignore", key)) continue;
      scanner.line = lineAt(offset);
      throw new InputError(`the key ${quotedText(key)} comes twice in one object: remove or rename one of them`);
    }
    if (!isRecord(content) || content.format !== TAG) return readPlainJson(content, reading, lineOf);
    return readOwn(content, reading, (key) => {
      scanner.line = lineOf(key);
    });
  },
  *write({ instance, capacities, names }) {
    const fields = {
      format: TAG,
      version: instance.rules ? VERSIONS.withRules : VERSIONS.plain,
      names,
      capacities,
      weights: [...givenWeights(instance)],
      profits: [...instance.profits],
      rules: instance.rules,
    };
    yield "{\n";
    for (const [key, value] of Object.entries(fields)) if (value) yield `  "${key}": ${JSON.stringify(value)},\n`;
    let count = 0;
    yield '  "pairs": [';
    yield* pairTexts(instance, (i, j, profit) => `${count++ > 0 ? "," : ""}\n    [${i}, ${j}, ${profit}]`);
    yield "\n  ]\n}\n";
  },
};
