import { describeInstance } from "@bafsa/library/files/describe";
import { type FormatOptions, placeOf } from "@bafsa/qkp";
import { showRounded, showValue } from "@bafsa/report/formats/display";
import { aligned } from "../../output/aligned.ts";
import { openInstance } from "../../output/instance.ts";

export async function inspect(path: string, flags: FormatOptions & { json?: boolean }): Promise<void> {
  const description = describeInstance(await openInstance(path, flags));
  if (flags.json) return console.log(JSON.stringify(description));
  const { format, items, pairs, density, integral, totalWeight, hash, cases } = description;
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
      ["rules", description.rulesInWords],
      ["hash", hash],
      ...(cases.length > 0 ? caseLines : [["capacity", "none stated"] as [string, string]]),
    ]),
  );
}
