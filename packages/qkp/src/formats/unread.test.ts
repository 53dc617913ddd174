import { expect, test } from "vitest";
import { parse } from "./reading.fixture.ts";

test.each([
  ["NAME qkp\nROWS\n N obj\n L c\nCOLUMNS\n x obj 1 c 2\nENDATA\n", /an MPS file.*write it as LP/],
  ["data;\nparam:\tweight\tvalue\t:=\n1\t4\t10\n2\t5\t10;\n", /an AMPL or GMPL file.*as LP/],
  ["n = 3;\nw = [4, 5, 6];\n", /MiniZinc.*as JSON/],
  ["n = 2;\nq = [| 4, 5\n | 6, 7 |];\n", /a MiniZinc file/],
  ["n = 2\nw = [4, 5]\nP = [1 2; 4 5]\n", /Julia or Python literals.*JSON\.print/],
  ["4\n5\n6\n7\n", /only a list of 4 numbers.*split over several files: put/],
  ["0,25,0\n25,0,0\n0,0,0\n", /only a matrix of 3 rows.*split over/],
  ["from,to,bonus\nOak,Elm,25\n", /pairs but no items.*cat items.csv pairs.csv/],
  ["4 3\n0 1 5\n0 2 7\n", /2 distances, and MDPLIB's layout has 6.*--format mdplib/],
])("%j is named, with the way to convert it", (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test("the JSON that those messages show is read", () => {
  expect.assertions(1);
  try {
    parse("w = [4, 5];");
  } catch ({ message }) {
    expect(parse(/\{.*\}/.exec(message)[0])).toMatchObject({ instance: { pairCount: 1 }, capacities: [9], notes: [] });
  }
});
