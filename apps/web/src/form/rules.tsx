import type { VNode } from "preact";
import { Field } from "./field.tsx";

interface RuleProps {
  path: string;
  /** The items' names, if they have any. */
  names?: string[];
  /** The rules that the instance has already, in words. */
  own?: string;
}

/** The rules that a campaign adds to one instance. */
export function RuleFields({ path, names, own }: RuleProps): VNode {
  const [first, second] = names ?? ["0", "1"];
  const kind = names ? "Give their names" : "Give their numbers from 0";
  return (
    <>
      {own && <p class="soft">Its own rules: {own}.</p>}
      <details>
        <summary class="link">{own ? "More rules" : "Rules"}</summary>
        <p class="soft">With rules, choose the algorithm hybrid, exact or greedy: bafsa cannot keep them.</p>
        <div class="fields">
          <Field name={`${path}.rules.minItems`} label="Least items" hint="A solution has at least this many." />
          <Field name={`${path}.rules.maxItems`} label="Most items" hint="A solution has at most this many." />
          <Field
            name={`${path}.rules.include`}
            label="Include"
            hint={`Items that must be chosen. ${kind}, separated by commas.`}
          />
          <Field name={`${path}.rules.exclude`} label="Exclude" hint="Items that must not be chosen." />
          <Field
            name={`${path}.rules.conflicts`}
            label="Conflicts"
            hint={`Pairs that must not both be chosen, such as "${first}, ${second ?? first}". Put a semicolon between pairs.`}
          />
        </div>
      </details>
    </>
  );
}
