import type { Configuration } from "@bafsa/campaign";
import { isBuiltIn } from "@bafsa/campaign/spec/configurations";
import { printable } from "@bafsa/report/formats/display";
import { type Algorithm, type AlgorithmTable, isProgram, type Program } from "@bafsa/solvers";

function warningsOf(algorithm: Algorithm | Program, uses: Configuration[], choice: string): string[] {
  const { name } = algorithm;
  if (uses.length === 0) return [`the algorithm ${name} is loaded and not used: choose it with ${choice} ${name}`];
  if (!isProgram(algorithm)) return [];
  const { defaultTimeLimit, file, warnings } = algorithm;
  if (uses.every(({ timeLimit }) => timeLimit !== defaultTimeLimit)) return warnings;
  return [
    ...warnings,
    `a run of ${name} ends after ${defaultTimeLimit} s, the time limit of ${file}, unless you give another`,
  ];
}

/** What a user should know of the modules and programs that were loaded. `choice` is what chooses an algorithm. */
export function warnOfModules(table: AlgorithmTable, configurations: Configuration[], choice = "--algorithm"): void {
  for (const [name, algorithm] of table) {
    if (isBuiltIn(name)) continue;
    const uses = configurations.filter((configuration) => configuration.algorithm === name);
    for (const warning of warningsOf(algorithm, uses, choice)) console.error(printable(`warning: ${warning}`));
  }
}
