import { hashInstance, knownValue, placeOf, type Reading } from "@bafsa/qkp";
import { showRounded, showValue } from "@bafsa/report/figures";
import { aligned } from "../aligned.ts";
import { openInstance } from "./open.ts";

export async function inspect(path: string, flags: Reading & { json?: boolean }): Promise<void> {
  const { instance, capacities, format, notes } = await openInstance(path, flags);
  const { n: items, pairCount: pairs, integral } = instance;
  const hash = hashInstance(instance);
  const totalWeight = instance.weights.reduce((sum, weight) => sum + weight, 0) / instance.weightScale;
  const density = pairs === 0 ? 0 : (200 * pairs) / (items * (items - 1));
  const cases = capacities.map((capacity) => ({
    capacity,
    ratio: totalWeight > 0 ? capacity / totalWeight : null,
    known: knownValue(hash, capacity),
  }));
  if (flags.json)
    return console.log(JSON.stringify({ format, items, pairs, density, integral, totalWeight, hash, cases, notes }));
  const caseLines = cases.map(({ capacity, ratio, known }): [string, string] => {
    const share = ratio === null ? "" : `, ${showRounded(100 * ratio, 1)}% of the total weight`;
    return [
      "capacity",
      `${capacity}${share}; ${known ? `${known.name} has the value ${known.value} (${known.standing})` : "no published value"}`,
    ];
  });
  process.stdout.write(
    aligned([
      ["file", placeOf(path)],
      ["format", format],
      ["items", `${items}, which weigh ${showValue(totalWeight)} in all`],
      ["pairs", `${pairs} with a profit: a density of ${showRounded(density, 2)}%`],
      ["profits", integral ? "whole numbers" : "real numbers"],
      ["hash", hash],
      ...(cases.length > 0 ? caseLines : [["capacity", "none stated"] as [string, string]]),
    ]),
  );
}
