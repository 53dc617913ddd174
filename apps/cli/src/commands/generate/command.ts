import { pipeline } from "node:stream/promises";
import { generatedName } from "@bafsa/campaign/plan/source";
import type { GeneratorSettings } from "@bafsa/qkp";
import { FAMILIES, FAMILY_DEFAULTS, MAX_HIGHEST } from "@bafsa/qkp/generator/settings";
import { type Command, Option } from "commander";
import { integerFlag, numberFlag } from "../../flags/values.ts";
import { aligned } from "../../output/aligned.ts";

function helpText(): string {
  const rows = FAMILIES.map((family): [string, string] => [
    `  ${family}`,
    Object.entries(FAMILY_DEFAULTS[family])
      .map(([key, value]) => `--${key} ${value}`)
      .join(" "),
  ]);
  return `
The settings that each family takes, with their defaults:
${aligned(rows).trimEnd()}

Examples:
  bafsa generate --items 100 --density 25 --seed 1 > small.txt
  bafsa generate --family team --items 1000 --share 10 > team.txt`;
}

export function register(program: Command): void {
  program
    .command("generate")
    .description("write a random instance to stdout")
    .addOption(new Option("--family <name>", "the recipe (default: soutif)").choices(FAMILIES))
    .requiredOption("--items <n>", "number of items", integerFlag(2))
    .option("--density <percent>", "percentage of profits that are drawn; the others are zero", numberFlag(0, 100))
    .option("--share <percent>", "the capacity, as a percentage of the total weight", numberFlag(0, 100))
    .option("--highest <profit>", "the highest profit of a pair", integerFlag(1, MAX_HIGHEST))
    .option("--seed <seed>", "the same settings always give the same instance", integerFlag(0), 1)
    .addHelpText("after", helpText)
    .action(async (settings: GeneratorSettings) => {
      const { generateInstance, writeSoutif } = await import("@bafsa/qkp");
      const { instance, capacity } = generateInstance(settings);
      for (const key of ["density", "share"] as const) {
        const percent = settings[key] ?? 0;
        if (percent > 0 && percent < 1) console.error(`note: --${key} is a percentage, so this is ${percent}%.`);
      }
      await pipeline(writeSoutif(instance, capacity, generatedName(settings)), process.stdout);
    });
}
