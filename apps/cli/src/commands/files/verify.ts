import { judgeSolution } from "@bafsa/library/files/solutions";
import {
  checkItems,
  describeRules,
  type FormatOptions,
  MAX_FILE_BYTES,
  parseSolution,
  placed,
  placeOf,
  readTextFile,
} from "@bafsa/qkp";
import { showValue } from "@bafsa/report/formats/display";
import { aligned } from "../../output/aligned.ts";
import { EXIT_FAILED } from "../../output/exit.ts";
import { onlyCapacity, openInstance } from "../../output/instance.ts";

interface Flags extends FormatOptions {
  capacity?: number;
  oneBased?: boolean;
  json?: boolean;
}

/** Exits with 1 if the items do not fit, break a rule, or are not worth what the solution claims. */
export async function verify(path: string, solutionPath: string, flags: Flags): Promise<void> {
  const file = await openInstance(path, flags);
  const text = await readTextFile(solutionPath, MAX_FILE_BYTES, flags.encoding);
  const place = placeOf(solutionPath);
  const stated = placed(place, () => parseSolution(text, file, Number(flags.oneBased ?? false)));
  const { value, weight } = placed(place, () => checkItems(file.instance, stated.items));
  // A solution may choose among its instance's capacities, but not bring its own.
  const listed =
    file.capacities.length === 0 ? stated.capacity : file.capacities.find((capacity) => capacity === stated.capacity);
  const capacity = flags.capacity ?? listed ?? onlyCapacity(path, file.capacities);
  const verdict = judgeSolution(file, capacity, stated, { value, weight });
  if (!verdict.valid) process.exitCode = EXIT_FAILED;
  if (flags.json) return console.log(JSON.stringify({ ...verdict, notes: file.notes }));
  process.stdout.write(
    aligned([
      ["verdict", verdict.fault ?? "valid"],
      ["rules", describeRules(file.instance, file.names)],
      ["value", showValue(value)],
      ["objective", verdict.objective?.toString()],
      ["weight", `${showValue(weight)} of ${capacity}`],
      ["items", verdict.names?.join(", ") ?? verdict.items.join(" ")],
    ]),
  );
}
