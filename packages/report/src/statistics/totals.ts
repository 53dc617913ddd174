import * as z from "zod";
import { showCount, showNames, showValue, showWhole } from "../formats/display.ts";
import { cpuWarnings } from "./cpu-share.ts";
import type { SummaryRow } from "./summary.ts";

/** A program prints its bound to a few digits. */
const CLAIM_TOLERANCE = 1e-6;

export const totalsSchema = z.object({
  runs: z.int(),
  failed: z.int(),
  missing: z.int(),
  targeted: z.int().describe("The runs that had a target"),
  successes: z.int().describe("Those that reached it"),
  seconds: z.number(),
});
export type Totals = z.infer<typeof totalsSchema>;

export function totalsOf(rows: SummaryRow[]): Totals {
  const sum = (term: (row: SummaryRow) => number): number => rows.reduce((total, row) => total + term(row), 0);
  return {
    runs: sum((row) => row.runs),
    failed: sum((row) => row.failed),
    missing: sum((row) => row.missing),
    targeted: sum((row) => (row.Nsr === null ? 0 : row.runs)),
    successes: sum((row) => row.Nsr ?? 0),
    seconds: sum((row) => (row.AT ?? 0) * row.runs),
  };
}

export function rowsByConfiguration(rows: SummaryRow[]): Map<string, SummaryRow[]> {
  const groups = new Map<string, SummaryRow[]>(rows.map((row) => [row.configuration, []]));
  for (const row of rows) groups.get(row.configuration)?.push(row);
  return groups;
}

/** A program's claims are never taken as true, but a better solution shows one to be false. */
function claimWarnings(rows: SummaryRow[]): string[] {
  const claiming = rows.filter(({ claimedBound }) => typeof claimedBound === "number");
  if (claiming.length === 0) return [];
  const best = new Map<string, number>();
  const keyOf = ({ instance, capacity }: SummaryRow): string => `${capacity} ${instance}`;
  for (const row of rows) best.set(keyOf(row), Math.max(best.get(keyOf(row)) ?? -Infinity, row.f_max ?? -Infinity));
  const refuted = claiming.flatMap((row) => {
    const [bound, found] = [row.claimedBound as number, best.get(keyOf(row)) as number];
    if (found <= bound + CLAIM_TOLERANCE * Math.abs(bound)) return [];
    return `${row.configuration} claims that nothing on ${row.instance} is worth more than ${showValue(bound)}, which is wrong: a run found ${showValue(found)}.`;
  });
  const names = showNames([...new Set(claiming.map(({ configuration }) => configuration))]);
  return [`The claimed bounds and optima were printed by ${names}. bafsa has not checked them.`, ...refuted];
}

/** That runs found no solution never passes for a proof that there is none. */
function unsolvedNotes(rows: SummaryRow[]): string[] {
  const placeOf = ({ instance, capacity }: SummaryRow): string => `${instance} at capacity ${showValue(capacity)}`;
  const proved = new Set(rows.filter((row) => row.noneExists).map(placeOf));
  const open = rows.filter((row) => row.unsolved > 0 && !proved.has(placeOf(row)));
  const runs = showCount(
    open.reduce((total, row) => total + row.unsolved, 0),
    "run",
  );
  return [
    proved.size > 0 && `No solution keeps the rules of ${showNames([...proved])}: that is proved.`,
    open.length > 0 &&
      `${runs} found no solution that keeps the rules, which does not show that there is none. Statistics of values leave such runs out.`,
  ].filter((note) => note !== false);
}

/** What a reader must know before trusting the table. */
export function caveatsOf(rows: SummaryRow[]): string[] {
  const { runs, failed, missing } = totalsOf(rows);
  const caveats: string[] = [];
  if (missing > 0) {
    const planned = showCount(runs + failed + missing, "run");
    caveats.push(`Unfinished: ${showWhole(missing)} of ${planned} missing. Statistics cover only the runs done.`);
  }
  if (failed > 0) caveats.push(`${showCount(failed, "run")} failed. Statistics leave failed runs out.`);
  caveats.push(...unsolvedNotes(rows));
  const cpus = [...new Set(rows.flatMap((row) => row.cpus))].sort();
  if (cpus.length > 1) caveats.push(`Times (ATsr, AT) mix ${cpus.length} CPU models: ${cpus.join("; ")}.`);
  const timed = rows.map(({ configuration, instance, AT, runs, cpuShare }) => ({
    name: `${configuration} on ${instance}`,
    runs,
    seconds: (AT ?? 0) * runs,
    share: cpuShare,
  }));
  caveats.push(...cpuWarnings(timed), ...claimWarnings(rows));
  for (const row of rows.filter(({ aboveKnown }) => aboveKnown)) {
    const published = row.standing === "proven" ? "published optimum" : "best known value";
    caveats.push(
      `! ${row.configuration} found ${showValue(row.f_max)} on ${row.instance}, above the ${published} ${showValue(row.f_opt)}.`,
    );
  }
  return caveats;
}
