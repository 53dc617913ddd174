import { generateInstance, writeSoutif } from "@bafsa/qkp";

/** A generated instance, as a file in the soutif format. */
export function generatedText(settings: Parameters<typeof generateInstance>[0]) {
  const { instance, capacity } = generateInstance(settings);
  return [...writeSoutif(instance, capacity, "generated")].join("");
}
