import type { FormatOptions, GeneratorSettings } from "@bafsa/qkp";
import { FAMILIES, FAMILY_SETTINGS, withDefaults } from "@bafsa/qkp/generator/settings";
import type { WrittenRules } from "../spec/rules.ts";
import type { PlannedInstance } from "./manifest.ts";

const OWN_SETTINGS = FAMILY_SETTINGS.map((key) => `(?:,${key}=(?<${key}>[\\d.e-]+))?`).join("");
const GENERATED = new RegExp(
  `^generate:(?:family=(?<family>${FAMILIES.join("|")}),)?items=(?<items>\\d+)${OWN_SETTINGS},seed=(?<seed>\\d+)$`,
);

/** Every setting with its value, defaults included. The default family goes unsaid. */
export function statedSettings(settings: GeneratorSettings): [key: string, value: string | number][] {
  return Object.entries(withDefaults(settings)).filter(([, value]) => value !== "soutif");
}

export function generatedName(settings: GeneratorSettings): string {
  const { family, ...numbers } = withDefaults(settings);
  return [family === "soutif" ? "generated" : family, ...Object.values(numbers)].join("_");
}

/** The `source` of a generated instance. */
export function generatedSource(settings: GeneratorSettings): string {
  const parts = statedSettings(settings).map(([key, value]) => `${key}=${value}`);
  return `generate:${parts.join(",")}`;
}

/** The entry of a campaign file that would find this instance again. */
export function sourceEntry({
  name,
  source,
  reading,
  addedRules,
}: PlannedInstance): (({ file: string } & FormatOptions) | { generate: GeneratorSettings }) & { rules?: WrittenRules } {
  const rules = addedRules && { rules: addedRules };
  const groups = GENERATED.exec(source ?? "")?.groups;
  if (!groups) return { file: source ?? name, ...reading, ...rules };
  const stated = Object.entries(groups).filter(([, text]) => text !== undefined);
  const settings = stated.map(([key, text]) => [key, key === "family" ? text : Number(text)]);
  return { generate: Object.fromEntries(settings), ...rules };
}
