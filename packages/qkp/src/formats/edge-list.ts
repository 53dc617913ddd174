import { InstanceBuilder } from "../builder.ts";
import { InputError } from "../errors.ts";
import { checkPairCount } from "../limits.ts";
import { RepeatedPairError } from "../pair-store.ts";
import { quoted, type Scanner } from "./scanner.ts";
import { checkedCapacity, readWeights, type TextFormat } from "./text-format.ts";

const HEADER = /^\d+ \d+ (int|float)$/i;

function readEdges(scanner: Scanner, builder: InstanceBuilder, count: number): void {
  const { n } = builder;
  const edge = new Float64Array(3);
  const hasProfit = new Uint8Array(n);
  const what = `one of the header's ${count} "i j profit" lines`;
  for (let k = 0; k < count; k++) {
    scanner.readLine(edge, 3, what);
    const i = edge[0];
    const j = edge[1];
    if (i === n || j === n) {
      throw new InputError(`item ${n} is out of range: an edge list numbers its items from 0 to ${n - 1}, not from 1`);
    }
    if (i !== j) builder.addPair(i, j, edge[2]);
    else {
      builder.setProfit(i, edge[2]);
      if (hasProfit[i]++) throw new InputError(`item ${i}'s own profit is listed twice`);
    }
  }
}

function readCapacities(scanner: Scanner): number[] {
  if (!scanner.findLine()) throw new InputError("the file ends before the capacities");
  const capacities = new Set<number>();
  while (scanner.hasToken()) capacities.add(checkedCapacity(scanner.number()));
  if (scanner.findLine()) throw new InputError(`${quoted(scanner.word())} follows the line of capacities`);
  return [...capacities];
}

/** A repeat may come to light only once the pairs are sorted, long after its line was read. */
function lineOfRepeat(edges: Scanner, { i, j }: RepeatedPairError): number {
  const edge = new Float64Array(3);
  for (let seen = 0; seen < 2; ) {
    edges.readLine(edge, 3, "a pair");
    if (Math.min(edge[0], edge[1]) === i && Math.max(edge[0], edge[1]) === j && edge[2] !== 0) seen++;
  }
  return edges.line;
}

export const edgeList: TextFormat = {
  name: "edge-list",
  header: '"n m int" or "n m float" (edge list)',
  matches(scanner) {
    const words: string[] = [];
    while (words.length < 4 && scanner.hasToken()) words.push(scanner.word());
    return HEADER.test(words.join(" "));
  },
  read(scanner) {
    const builder = new InstanceBuilder(scanner.number());
    scanner.hasToken();
    const count = scanner.number();
    // Up to n of the lines may be the items' own profits.
    checkPairCount(count - builder.n);
    scanner.skipLine();
    const edges = scanner.fork();
    try {
      readEdges(scanner, builder, count);
      readWeights(scanner, builder, `the weights, after the header's ${count} "i j profit" lines`);
      return { instance: builder.build(), capacities: readCapacities(scanner) };
    } catch (error) {
      if (error instanceof RepeatedPairError) scanner.line = lineOfRepeat(edges, error);
      throw error;
    }
  },
};
