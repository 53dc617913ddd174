import { InputError } from "../../errors.ts";
import { InstanceBuilder } from "../../instance/builder.ts";
import { checkPairCount } from "../../instance/limits.ts";
import { RepeatedPairError } from "../../instance/pair-store.ts";
import { PairSums, REPEAT_HINT } from "../pair-sums.ts";
import type { Reading } from "../reading.ts";
import { pairTexts } from "../text/rows.ts";
import { quotedText, type Scanner } from "../text/scanner.ts";
import { checkedCapacity, givenWeights, type Problem, type TextFormat } from "../text-format.ts";
import { readWeights, skipTitle } from "./lines.ts";

const HEADER = /^\d+ \d+ (int|float)$/i;

/** Item n has come up, so the items may be numbered from 1. */
class LastItemError extends InputError {}

export function isEdgeListHeader(ahead: Scanner): boolean {
  const words: string[] = [];
  while (words.length < 4 && ahead.hasToken()) words.push(ahead.word());
  return HEADER.test(words.join(" "));
}

/** Returns whether the first item came up. */
function readEdges(scanner: Scanner, builder: InstanceBuilder, count: number, base: number, reading: Reading): boolean {
  const { n } = builder;
  const edge = new Float64Array(3);
  const hasProfit = new Uint8Array(n);
  const sums = reading.options.pairs && new PairSums(reading);
  const what = `one of the header's ${count} "i j profit" lines`;
  let lowest = n;
  for (let k = 0; k < count; k++) {
    scanner.readLine(edge, 3, what);
    const i = edge[0] - base;
    const j = edge[1] - base;
    if (i >>> 0 !== i || j >>> 0 !== j || i >= n || j >= n) {
      const item = i >>> 0 !== i || i >= n ? edge[0] : edge[1];
      const message = `item ${item} is out of range: the items are numbered ${base} to ${n - 1 + base}`;
      throw item === n && lowest > 0 && i * j > 0 ? new LastItemError(message) : new InputError(message);
    }
    lowest = Math.min(lowest, i, j);
    if (i === j) {
      builder.setProfit(i, edge[2]);
      if (hasProfit[i]++) throw new InputError(`item ${edge[0]}'s own profit is listed twice`);
    } else if (sums) sums.add(i, j, edge[2], () => `(${edge[0]}, ${edge[1]})`);
    else builder.addPair(i, j, edge[2]);
  }
  sums?.addTo(builder);
  return lowest === 0;
}

function readCapacities(scanner: Scanner): number[] {
  if (!scanner.findLine()) throw new InputError("the file ends before the capacities");
  const capacities = new Set<number>();
  while (scanner.hasToken()) capacities.add(checkedCapacity(scanner.number()));
  if (scanner.findLine()) throw new InputError(`${quotedText(scanner.word())} follows the line of capacities`);
  return [...capacities];
}

/** A repeat may come to light only once the pairs are sorted, long after its line was read. */
function lineOfRepeat(edges: Scanner, i: number, j: number): number {
  const edge = new Float64Array(3);
  for (let seen = 0; seen < 2; ) {
    edges.readLine(edge, 3, "a pair");
    if (Math.min(edge[0], edge[1]) === i && Math.max(edge[0], edge[1]) === j && edge[2] !== 0) seen++;
  }
  return edges.line;
}

function readBody(outer: Scanner, n: number, count: number, base: number, reading: Reading): Problem {
  const scanner = outer.fork();
  const builder = new InstanceBuilder(n);
  const given = reading.use("indexBase") !== undefined;
  // Up to n of the lines may be the items' own profits.
  checkPairCount(count - n);
  try {
    const sure = readEdges(scanner, builder, count, base, reading) || count === 0 || given;
    // Weights may wrap, but a first line of three is more likely one edge too many.
    scanner.wrapping = scanner.findLine() && scanner.countNumbers() > 3 ? "rows" : "none";
    readWeights(scanner, builder, `the weights, after the header's ${count} "i j profit" lines`);
    if (base === 1 && !given) reading.note(`its items are numbered 1 to ${n}; answers number them from 0`);
    else if (!sure)
      reading.note(`no line names item 0 or item ${n}; if its items are numbered from 1, give --index-base 1`);
    return { instance: builder.build(), capacities: readCapacities(scanner) };
  } catch (error) {
    if (error instanceof LastItemError && !given) return readBody(outer, n, count, 1, reading);
    const repeat = error instanceof RepeatedPairError && [error.i + base, error.j + base];
    outer.line = repeat ? lineOfRepeat(outer.fork(), repeat[0], repeat[1]) : scanner.line;
    throw repeat ? new InputError(`the pair (${repeat.join(", ")}) is listed twice; ${REPEAT_HINT}`) : error;
  }
}

export const edgeList: TextFormat = {
  name: "edge-list",
  read(scanner, reading) {
    if (!skipTitle(scanner, (ahead) => isEdgeListHeader(ahead.fork()) || ahead.countNumbers() === 2, reading)) {
      throw new InputError('an edge list starts with a line "n m int" or "n m float"');
    }
    const n = scanner.number();
    scanner.hasToken();
    const count = scanner.number();
    scanner.skipLine();
    return readBody(scanner, n, count, reading.options.indexBase ?? 0, reading);
  },
  *write({ instance, capacities }) {
    const { n, profits, pairCount, integral } = instance;
    // Every own profit has its line, zero or not, which shows that the items are numbered from 0.
    yield `${n} ${n + pairCount} ${integral ? "int" : "float"}\n`;
    for (let i = 0; i < n; i++) yield `${i} ${i} ${profits[i]}\n`;
    yield* pairTexts(instance, (i, j, profit) => `${i} ${j} ${profit}\n`);
    yield `${givenWeights(instance).join(" ")}\n${capacities.join(" ")}\n`;
  },
};
