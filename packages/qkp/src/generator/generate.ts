import { InstanceBuilder } from "../instance/builder.ts";
import type { Instance } from "../instance/instance.ts";
import { Draws } from "./draws.ts";
import { RECIPES } from "./recipes.ts";
import { checkGeneratorSettings, type GeneratorSettings, withDefaults } from "./settings.ts";

/** `share` is left out, so that it changes the capacity and leaves the random stream alone. */
function streamLabel({ family, items, density, highest, seed }: GeneratorSettings): string {
  const parts = [family === "soutif" ? undefined : family, items, density, highest, seed];
  return `bafsa-generate-1 ${parts.filter((part) => part !== undefined).join(" ")}`;
}

/** A random instance of a family. The same settings give the same instance in every release. */
export function generateInstance(settings: GeneratorSettings): {
  /** The random items, weights and profits. */
  instance: Instance;
  /** The `share` of the total weight. In the family `soutif`, a random capacity below the total weight. */
  capacity: number;
} {
  checkGeneratorSettings(settings);
  const full = withDefaults(settings) as Required<GeneratorSettings>;
  const builder = new InstanceBuilder(full.items);
  const capacity = RECIPES[full.family](builder, new Draws(streamLabel(full)), full);
  return { instance: builder.build(), capacity };
}
