import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@bafsa/qkp";
import { parseWith, quoted } from "@bafsa/qkp/input/parse";
import * as z from "zod";
import { replaceJson, TUNING_FILE } from "../folder/files.ts";
import { claimFolder } from "../folder/lock.ts";
import { readJson } from "../folder/read.ts";
import { campaignDifference } from "../plan/identity.ts";
import { type Manifest, manifestSchema } from "../plan/manifest.ts";
import { asStored } from "../plan/upgrade.ts";
import type { TuningPlan } from "./plan.ts";
import { RACE_VERSION } from "./race.ts";
import { tuneSchema } from "./spec.ts";

const TUNING_FORMAT = 1;

const storedSchema = z.object({
  format: z.literal(TUNING_FORMAT, `expected ${TUNING_FORMAT}, the latest that this bafsa reads`),
  method: z.literal(
    RACE_VERSION,
    `expected ${RACE_VERSION}: finish the tuning with the release that began it, or choose another folder with --out`,
  ),
  settings: tuneSchema.omit({ test: true }),
  training: manifestSchema,
  test: manifestSchema.nullable(),
});

function testDifference(stored: Manifest | null, wanted: Manifest | null): string | null {
  if (!stored) return null;
  if (!wanted) return "it has test instances, and this one has none";
  const difference = campaignDifference(stored, asStored(wanted, stored));
  return difference && `in its test, ${difference}`;
}

/** The plan with the choices of the release that began the tuning. Throws if the user has changed it. */
async function resumed(dir: string, { settings, training, test }: TuningPlan): Promise<TuningPlan> {
  const path = join(dir, TUNING_FILE);
  const stored = parseWith(storedSchema, await readJson(path), path);
  const kept = asStored(training, stored.training);
  const keys = Object.keys(settings) as (keyof typeof settings)[];
  // The order of the parameters decides which random numbers each gets.
  const changed = keys.find((key) => JSON.stringify(settings[key]) !== JSON.stringify(stored.settings[key]));
  const difference =
    (changed && `tune.${changed} is ${quoted(stored.settings[changed])} there and ${quoted(settings[changed])} here`) ??
    campaignDifference(stored.training, kept) ??
    testDifference(stored.test, test);
  if (difference) throw new InputError(`${dir} holds another tuning: ${difference}. Choose another folder with --out.`);
  return { settings, training: kept, test: test && stored.test ? asStored(test, stored.test) : test };
}

/** Takes a tuning's folder for this process. Each step is a result folder inside it. */
export async function openTuningFolder(dir: string, given: TuningPlan): Promise<{ plan: TuningPlan; close(): void }> {
  const close = claimFolder(dir, TUNING_FILE);
  try {
    const plan = existsSync(join(dir, TUNING_FILE)) ? await resumed(dir, given) : given;
    replaceJson(join(dir, TUNING_FILE), { format: TUNING_FORMAT, method: RACE_VERSION, ...plan });
    return { plan, close };
  } catch (error) {
    close();
    throw error;
  }
}
