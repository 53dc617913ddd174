import type { Manifest } from "./manifest.ts";
import { quoted } from "./parse.ts";

/** Instances that are run twice over, under different names. */
export function duplicateWarnings({ instances }: Manifest): string[] {
  const first = new Map<string, string>();
  const warnings = instances.flatMap(({ name, hash, capacity }) => {
    const earlier = first.get(`${hash} ${capacity}`);
    first.set(`${hash} ${capacity}`, earlier ?? name);
    return earlier === undefined
      ? []
      : `${quoted(name)} has the same content as ${quoted(earlier)}, and so the same runs`;
  });
  return [...new Set(warnings)];
}
