import type { RunRecord } from "@bafsa/campaign";
import type { VNode } from "preact";

export function itemsText({ items, names }: RunRecord): string {
  return names?.join("\n") ?? items.join(" ");
}

/** By name, if the items have names, and by number. */
export function ChosenItems({ run: { items, names } }: { run: RunRecord }): VNode {
  return (
    <>
      {names && <p class="items">{names.join(", ")}</p>}
      <p class="soft">Item numbers, from 0:</p>
      <code class="items">{items.join(" ")}</code>
    </>
  );
}
