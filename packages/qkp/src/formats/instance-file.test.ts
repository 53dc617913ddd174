import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  buildInstance,
  encodeInstance,
  evaluate,
  hashInstance,
  InputError,
  instanceName,
  parseInstance,
  readInstanceFile,
  validateInstance,
  writeSoutif,
} from "../index.ts";
import { instanceParts } from "../instance/parts.fixture.ts";
import { Scanner } from "./text/scanner.ts";

const SOUTIF = "tiny\n4\n1 0 3 4\n5 0 6\n0 7\n8\n\n0\n9\n2 3 4 5\n";
const EDGES = "4 7 int\n0 0 1\n2 2 3\n3 3 4\n0 1 5\n3 0 6\n1 3 7\n2 3 8\n2 3 4 5\n9\n";
const parse = (content, options) => parseInstance(Buffer.from(content), "f.txt", options);

test("reads the numbers into their places", () => {
  const { instance, capacities, format } = parse(SOUTIF);
  expect([capacities, format]).toEqual([[9], "soutif"]);
  expect(evaluate(instance, [0, 3])).toEqual({ value: 11, weight: 7 });
  expect(parse(EDGES.replace(/9\n$/, "9 4.5 9")).capacities).toEqual([9, 4.5]);
});

test.each([
  ["bare", SOUTIF.replace("tiny\n", "").replace("\n0\n", "\n")],
  ["an optimum for the blank line", SOUTIF.replace("\n\n", "\n20.0\n")],
  ["closing comments", `${SOUTIF}\nComments\n\nSeed : 4\n`],
  ["# comments", `# 4\n${SOUTIF.replace("0 7", "0 7 # a row")}`],
  ["CRLF", SOUTIF.replaceAll("\n", "\r\n").trim()],
  ["CR and tabs", SOUTIF.replaceAll("\n", "\r").replaceAll(" ", "\t")],
  ["a byte-order mark", `\ufeff${EDGES}`],
  ["UTF-16", Buffer.from(`\ufeff${EDGES}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(EDGES, "utf16le").swap16()],
  ["gzip", gzipSync(SOUTIF)],
  ["a titled edge list", `My data\n${EDGES}`],
])("gives the clean file's result with %s", (_, content) => {
  const { instance, capacities } = parse(content);
  expect([hashInstance(instance), capacities]).toEqual([hashInstance(parse(SOUTIF).instance), [9]]);
});

test.each([
  ["", "line 1: the file is empty"],
  ["1000000000\n1 2", "line 1: the number of items"],
  ["9 9000000000 int\n", "line 1: 8999999991 non-zero pairs"],
  ["a b\nc\n", "line 1: unknown layout"],
  [SOUTIF.replace("5 0 6\n0", "5 0\n6 0"), "line 4: expected 3 numbers for row 1"],
  [SOUTIF.replace("0 7", "NaN 7"), 'line 5: "NaN" is not a finite number'],
  [SOUTIF.replace("0 7", "0,5 7"), 'line 5: "0,5"'],
  [SOUTIF.replace("\n0\n", "\n1\n"), "line 8: constraint type 1 is an equality"],
  [SOUTIF.replace("\n9\n", "\n-9\n"), "line 9: the capacity must not be negative"],
  [SOUTIF.replace("2 3 4", "2 -3 4"), "line 10: the weight of item 1"],
  [SOUTIF.replace("2 3 4 5\n", ""), "line 9: the file ends before the weights"],
  [`${SOUTIF}7\n1 1 1 1\n`, "line 11: numbers follow the weights"],
  [SOUTIF + SOUTIF, "line 13: numbers follow the weights"],
  [EDGES.replace("1 3 7", "1 0 7"), "line 7: the pair (0, 1) is listed twice"],
  [`50 3 int\n1 2 3\n0 4 3\n2 1 3\n${"1 ".repeat(50)}\n9`, "line 4: the pair (1, 2) is listed twice"],
  [EDGES.replace("2 2 3", "0 0 3"), "line 3: item 0's own profit is listed twice"],
  [EDGES.replace("1 3 7", "1 4 7"), "line 7: item 4 is out of range"],
  [EDGES.replace("4 7", "4 6"), "line 8: expected 4 numbers for the weights"],
  [EDGES.replace("4 7", "4 8"), "line 9: expected 3 numbers"],
  [`${EDGES}5\n`, 'line 11: "5" follows'],
])("refuses %j", (content, message) => {
  expect(() => parse(content)).toThrow(`f.txt, ${message}`);
});

test("bounds unpacking, even when the gzip trailer understates it", () => {
  const large = gzipSync(Buffer.alloc(1e6, " "));
  expect(() => parse(large, { maxBytes: 1e5 })).toThrow("limit of 100000 bytes");
  expect(() => parse(Buffer.concat([large, gzipSync(SOUTIF)]), { maxBytes: 1e5 })).toThrow("limit of 100000 bytes");
  expect(() => parse(gzipSync(SOUTIF).subarray(0, 30))).toThrow("gzip data is damaged");
});

test("reads every number as Number does", () => {
  const fixed = fc.tuple(fc.double({ min: -1e9, max: 1e9, noNaN: true }), fc.nat(18)).map(([x, d]) => x.toFixed(d));
  const digits = fc.stringMatching(/^[+-]?\d{1,12}(\.\d{0,9})?$/);
  const any = fc.double({ noNaN: true, noDefaultInfinity: true }).map(String);
  fc.assert(
    fc.property(fc.array(fc.oneof(fixed, digits, any), { minLength: 1 }), (texts) => {
      const read = new Float64Array(texts.length);
      new Scanner(Buffer.from(texts.join(" "))).readLine(read, texts.length, "a row");
      return texts.every((text, at) => Object.is(read[at], Number(text)));
    }),
    { numRuns: 2000 },
  );
});

test("what is written reads back", () => {
  fc.assert(
    fc.property(instanceParts, fc.nat(), fc.oneof(fc.string(), fc.nat().map(String)), (parts, capacity, name) => {
      const instance = buildInstance(parts);
      const read = parse([...writeSoutif(instance, capacity, name)].join(""));
      expect([hashInstance(read.instance), read.capacities]).toEqual([hashInstance(instance), [capacity]]);
    }),
  );
});

test("a mutated file is a valid instance or an InputError", () => {
  const files = [SOUTIF, EDGES, gzipSync(EDGES), encodeInstance(parse(EDGES).instance)].map((f) => [...Buffer.from(f)]);
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from("019 \n-.e")));
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.array(byte, { maxLength: 2 }));
  fc.assert(
    fc.property(fc.constantFrom(...files), fc.array(edit, { minLength: 1, maxLength: 3 }), (file, edits) => {
      const bytes = edits.reduce((all, [at, cut, added]) => all.toSpliced(at % all.length, cut, ...added), file);
      let instance: unknown;
      try {
        instance = parse(bytes).instance;
      } catch (error) {
        return error instanceof InputError;
      }
      validateInstance(instance);
      return true;
    }),
    { numRuns: 2250 },
  );
});

test("names files", async () => {
  expect(["a/b.txt.gz", "d0.25.txt", "d0.25", ".txt"].map(instanceName)).toEqual(["b", "d0.25", "d0.25", ".txt"]);
  await expect(readInstanceFile("no/such.txt")).rejects.toThrow("no/such.txt: no such file");
});
