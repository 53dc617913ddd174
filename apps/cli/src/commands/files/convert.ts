import { pipeline } from "node:stream/promises";
import { type FormatOptions, type InstanceFormat, instanceName, writeInstance } from "@bafsa/qkp";
import { checkTextName, writeTextFile } from "@bafsa/report/formats/text-file";
import { openInstance } from "../../output/instance.ts";

export async function convert(
  path: string,
  flags: FormatOptions & { to: InstanceFormat; capacity?: number; out?: string },
): Promise<void> {
  const { out } = flags;
  if (out !== undefined) checkTextName(out, () => "an instance is text, so use a name such as instance.txt");
  const file = await openInstance(path, flags);
  const capacities = flags.capacity === undefined ? file.capacities : [flags.capacity];
  const text = writeInstance({ ...file, capacities }, flags.to, instanceName(path));
  if (file.objective?.constant)
    console.error(`warning: the objective's constant ${file.objective.constant} is left out`);
  if (file.names && flags.to !== "csv" && flags.to !== "json")
    console.error("warning: the items' names are left out, and their order is kept; csv and json hold names");
  const { exactItems } = file.instance;
  if (exactItems)
    console.error(
      `warning: exactly ${exactItems} items is written as at most that many, which has the same best solutions`,
    );
  await (out === undefined ? pipeline(text, process.stdout) : writeTextFile(out, text));
}
