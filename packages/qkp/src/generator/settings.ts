// The dashboard loads this file, so it imports nothing of Node's.
import { InputError } from "../errors.ts";
import { checkPairCount, MAX_ITEMS } from "../instance/limits.ts";

export const FAMILIES = ["soutif", "diversity", "team", "kcluster", "clique", "correlated", "signed"] as const;
/** A recipe for random instances. */
export type Family = (typeof FAMILIES)[number];

export interface GeneratorSettings {
  /** The recipe; by default `soutif`, which is Billionnet and Soutif's. */
  family?: Family;
  /** The number of items, at least 2. */
  items: number;
  /** The percentage of profits that are drawn; the others are zero. Not for `team`. */
  density?: number;
  /** The capacity, as a percentage of the total weight. Not for `soutif`. */
  share?: number;
  /** The highest profit of a pair. Only for `diversity`, `correlated` and `signed`. */
  highest?: number;
  /** The same settings and seed always give the same instance. */
  seed: number;
}

export const FAMILY_SETTINGS = ["density", "share", "highest"] as const;
export type FamilySetting = (typeof FAMILY_SETTINGS)[number];

/** A family takes the settings for which it has a default. Users' campaigns rely on these, so they can never change. */
export const FAMILY_DEFAULTS: Record<Family, Pick<GeneratorSettings, FamilySetting>> = {
  soutif: { density: 25 },
  diversity: { density: 100, share: 10, highest: 10 },
  team: { share: 5 },
  kcluster: { density: 50, share: 25 },
  clique: { density: 50, share: 5 },
  correlated: { density: 50, share: 25, highest: 200 },
  signed: { density: 100, share: 25, highest: 10 },
};

export const MAX_HIGHEST = 1_000_000;
/** A team's pairs cannot be counted before they are drawn. With this many people they stay within the limit on pairs. */
const MAX_TEAM_ITEMS = 20_000;

/** The settings with their family's defaults, in the order in which names and commands list them. */
export function withDefaults(settings: GeneratorSettings): GeneratorSettings & { family: Family } {
  const { family = "soutif", items, seed } = settings;
  const own = Object.entries(FAMILY_DEFAULTS[family]).map(([key, usual]) => [
    key,
    settings[key as FamilySetting] ?? usual,
  ]);
  return { family, items, ...Object.fromEntries(own), seed };
}

/** Each setting that its family cannot take, with the reason. */
export function familyFaults(settings: GeneratorSettings): { key: keyof GeneratorSettings; message: string }[] {
  const { family = "soutif", items } = settings;
  const defaults = FAMILY_DEFAULTS[family];
  const taken = `items, ${Object.keys(defaults).join(", ")} and seed`;
  const unused = FAMILY_SETTINGS.filter((key) => settings[key] !== undefined && !(key in defaults)).map((key) => ({
    key,
    message: `the family ${family} has no setting ${key}: it takes ${taken}`,
  }));
  if (family !== "team" || items <= MAX_TEAM_ITEMS) return unused;
  return [...unused, { key: "items", message: `the family team has at most ${MAX_TEAM_ITEMS} items, not ${items}` }];
}

function checkPercentage(key: FamilySetting, value: number): void {
  if (!(value >= 0 && value <= 100)) throw new InputError(`${key} must be a percentage from 0 to 100, not ${value}`);
}

function pairsAmong(items: number): number {
  return (items * (items - 1)) / 2;
}

/** The capacity that is `share` percent of the total weight. */
export function shareOf(total: number, share: number): number {
  return Math.round((total * share) / 100);
}

/** Throws what `generateInstance` would, without generating. */
export function checkGeneratorSettings(settings: GeneratorSettings): void {
  if (settings.family !== undefined && !FAMILIES.includes(settings.family)) {
    throw new InputError(`family must be one of ${FAMILIES.join(", ")}, not ${JSON.stringify(settings.family)}`);
  }
  const { family, items, density = 0, share = 0, highest = 1, seed } = withDefaults(settings);
  if (!Number.isInteger(items) || items < 2 || items > MAX_ITEMS) {
    throw new InputError(`items must be a whole number from 2 to ${MAX_ITEMS}, not ${items}`);
  }
  const [fault] = familyFaults(settings);
  if (fault) throw new InputError(fault.message);
  checkPercentage("density", density);
  checkPercentage("share", share);
  if (!Number.isInteger(highest) || highest < 1 || highest > MAX_HIGHEST) {
    throw new InputError(`highest must be a whole number from 1 to ${MAX_HIGHEST}, not ${highest}`);
  }
  if (!Number.isSafeInteger(seed) || seed < 0) {
    throw new InputError(`seed must be a whole number from 0 to 2^53 - 1, not ${seed}`);
  }
  const planted = family === "clique" ? pairsAmong(shareOf(items, share)) : 0;
  checkPairCount(Math.round(planted + ((pairsAmong(items) - planted) * density) / 100));
}
