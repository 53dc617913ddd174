import { checkClaim } from "@bafsa/campaign/execute";
import {
  checkSolution,
  InputError,
  MAX_FILE_BYTES,
  messageOf,
  parseSolution,
  placeOf,
  type Reading,
  readTextFile,
} from "@bafsa/qkp";
import { showValue } from "@bafsa/report/figures";
import { aligned } from "../aligned.ts";
import { EXIT_FAILED } from "../exit.ts";
import { inOwnTerms, onlyCapacity, openInstance } from "./open.ts";

interface Flags extends Reading {
  capacity?: number;
  oneBased?: boolean;
  json?: boolean;
}

function placed<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${placeOf(path)}: ${error.message}`) : error;
  }
}

/** Exits with 1 if the items do not fit, or are not worth what the solution claims. */
export async function verify(path: string, solutionPath: string, flags: Flags): Promise<void> {
  const file = await openInstance(path, flags);
  const text = await readTextFile(solutionPath, MAX_FILE_BYTES);
  const stated = placed(solutionPath, () => parseSolution(text, file, Number(flags.oneBased ?? false)));
  const { value, weight } = placed(solutionPath, () => checkSolution(file.instance, Infinity, stated.items));
  // A solution may choose among its instance's capacities, but not bring its own.
  const listed =
    file.capacities.length === 0 ? stated.capacity : file.capacities.find((capacity) => capacity === stated.capacity);
  const capacity = flags.capacity ?? listed ?? onlyCapacity(path, file.capacities);
  let fault = weight <= capacity ? null : `the items weigh ${weight}, more than the capacity ${capacity}`;
  try {
    checkClaim(file.instance, stated.value ?? value, value);
  } catch (error) {
    fault ??= messageOf(error);
  }
  const items = stated.items.toSorted((a, b) => a - b);
  const own = inOwnTerms(file, items, value);
  if (fault) process.exitCode = EXIT_FAILED;
  if (flags.json)
    return console.log(
      JSON.stringify({ valid: !fault, fault, feasible: weight <= capacity, value, weight, capacity, items, ...own }),
    );
  process.stdout.write(
    aligned([
      ["verdict", fault ?? "valid"],
      ["value", showValue(value)],
      ["objective", own.objective?.toString()],
      ["weight", `${showValue(weight)} of ${capacity}`],
      ["items", own.names?.join(", ") ?? items.join(" ")],
    ]),
  );
}
