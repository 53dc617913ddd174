import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Panel } from "../components/basics.tsx";
import { Field } from "./field.tsx";

export interface AlgorithmEntry {
  name: string;
  description: string;
  parameters: Record<string, number | boolean | string>;
}

function Configuration({ algorithms, path }: { algorithms: AlgorithmEntry[]; path: string }): VNode {
  const [chosen, choose] = useState(algorithms[0].name);
  const { description, parameters } = algorithms.find(({ name }) => name === chosen) ?? algorithms[0];
  return (
    <div class="stack">
      <div class="fields">
        <Field
          name={`${path}.algorithm`}
          label="Algorithm"
          choices={algorithms.map(({ name }) => name)}
          onChange={choose}
        />
        {Object.entries(parameters).map(([name, value]) => (
          <Field
            key={`${chosen} ${name}`}
            name={`${path}.parameters.${name}`}
            label={name}
            hint={`${value} by default`}
          />
        ))}
      </div>
      <p class="soft">
        {description}.
        {Object.keys(parameters).length > 0 && " Several values of a parameter, between spaces, make a grid."}
      </p>
    </div>
  );
}

export function ConfigurationFields({ algorithms }: { algorithms: AlgorithmEntry[] }): VNode {
  const [keys, setKeys] = useState([0]);
  return (
    <Panel title="Configurations">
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
          <Configuration algorithms={algorithms} path={`configurations.${index}`} />
        </fieldset>
      ))}
      <div class="row">
        <button type="button" onClick={() => setKeys([...keys, Math.max(...keys) + 1])}>
          Add a configuration
        </button>
      </div>
    </Panel>
  );
}
