import type { CampaignSpec } from "@bafsa/campaign";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Panel } from "../components/basics.tsx";
import { Field } from "./field.tsx";
import { showValues, type Value } from "./values.ts";

export interface AlgorithmEntry {
  name: string;
  description: string;
  parameters: Record<string, Value>;
  parameterDetails: Record<string, { type?: string; description?: string; minimum?: number; maximum?: number }>;
}

type Entry = Partial<CampaignSpec["configurations"][number]>;

const KINDS: Record<string, string> = {
  integer: "A whole number",
  number: "A number",
  boolean: "Either true or false",
  string: "Text, in double quotes if it has a space or a comma or looks like a number",
};

function Parameter({
  algorithm,
  name,
  path,
  values,
}: {
  algorithm: AlgorithmEntry;
  name: string;
  path: string;
  values: Value[];
}): VNode {
  const { type = "", description, minimum, maximum } = algorithm.parameterDetails[name] ?? {};
  const range = `${minimum === undefined ? "" : ` from ${minimum}`}${maximum === undefined ? " up" : ` to ${maximum}`}`;
  const kind = KINDS[type] && KINDS[type] + (minimum === undefined ? "" : range);
  const usual = Object.hasOwn(algorithm.parameters, name) ? showValues([algorithm.parameters[name]]) : undefined;
  const sentences = [description, kind, usual && `Default: ${usual}`].filter(Boolean);
  return (
    <Field
      name={`${path}.parameters.${name}`}
      label={name}
      initial={showValues(values)}
      placeholder={usual}
      list={{ wholeUpTo: type === "integer" ? maximum : undefined }}
      hint={sentences.map((sentence) => `${sentence}.`).join(" ")}
    />
  );
}

function Configuration({
  algorithms,
  path,
  entry,
}: {
  algorithms: AlgorithmEntry[];
  path: string;
  entry: Entry;
}): VNode {
  const first = entry.algorithm ?? algorithms[0].name;
  const [chosen, choose] = useState(first);
  const algorithm = algorithms.find(({ name }) => name === chosen) ?? algorithms[0];
  const fixed = Object.entries(entry.parameters ?? {}).map(([name, value]): [string, Value[]] => [name, [value]]);
  const given = new Map(chosen === first ? [...fixed, ...Object.entries(entry.grid ?? {})] : []);
  // The order of the fields is the order of the grid and of the settings in a name.
  const names = [...new Set([...given.keys(), ...Object.keys(algorithm.parameterDetails)])];
  const limit = (value?: string | number | null): string | number | undefined => (value === null ? "none" : value);
  return (
    <div class="stack">
      <div class="fields">
        <Field
          name={`${path}.algorithm`}
          label="Algorithm"
          initial={first}
          choices={algorithms.map(({ name }) => name)}
          hint={`${algorithm.description}.`}
          onChange={choose}
        />
        {names.map((name) => (
          <Parameter
            key={`${chosen} ${name}`}
            algorithm={algorithm}
            name={name}
            path={path}
            values={given.get(name) ?? []}
          />
        ))}
      </div>
      <details open={[entry.name, entry.timeLimit, entry.maxIterations].some((value) => value !== undefined)}>
        <summary class="link">Its own name and limits</summary>
        <div class="fields">
          <Field
            name={`${path}.name`}
            label="Configuration name"
            initial={entry.name}
            hint="Its label in tables and figures. If empty, it is named after its algorithm and settings."
          />
          <Field
            name={`${path}.timeLimit`}
            label="Own time limit"
            initial={limit(entry.timeLimit)}
            hint="Replaces the campaign's time limit. Write none for no limit."
          />
          <Field
            name={`${path}.maxIterations`}
            label="Own iteration limit"
            initial={limit(entry.maxIterations)}
            hint="Replaces the campaign's iteration limit. Write none for no limit."
          />
        </div>
      </details>
    </div>
  );
}

export function ConfigurationFields({
  algorithms,
  initial = [{}],
}: {
  algorithms: AlgorithmEntry[];
  initial?: Entry[];
}): VNode {
  const [keys, setKeys] = useState(() => [...initial.keys()]);
  const [nextKey, setNextKey] = useState(initial.length);
  function add(): void {
    setKeys([...keys, nextKey]);
    setNextKey(nextKey + 1);
  }
  return (
    <Panel title="Configurations">
      <p class="soft">
        A configuration is an algorithm with its parameters. To try several values of a parameter, separate them with
        spaces or commas, as in 0.3, 0.5. Every combination is run.
      </p>
      {keys.map((key, index) => (
        <fieldset key={key}>
          <legend>
            Configuration {index + 1}{" "}
            {keys.length > 1 && (
              <button type="button" class="plain link" onClick={() => setKeys(keys.toSpliced(index, 1))}>
                Remove
              </button>
            )}
          </legend>
          <Configuration algorithms={algorithms} path={`configurations.${index}`} entry={initial[key] ?? {}} />
        </fieldset>
      ))}
      <div class="row">
        <button type="button" onClick={add}>
          Add a configuration
        </button>
      </div>
    </Panel>
  );
}
