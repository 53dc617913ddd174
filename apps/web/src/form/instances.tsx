import type { CampaignSpec } from "@bafsa/campaign";
import { withoutExtensions } from "@bafsa/qkp/formats/instance-name";
import { READING_FLAGS } from "@bafsa/qkp/formats/options";
import {
  FAMILIES,
  FAMILY_DEFAULTS,
  FAMILY_SETTINGS,
  type Family,
  type FamilySetting,
} from "@bafsa/qkp/generator/settings";
import { showCount } from "@bafsa/report/formats/display";
import type { VNode } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import { call, query } from "../api.ts";
import { Notes, Panel, Problem } from "../components/basics.tsx";
import { Field, FieldErrors, HiddenJson } from "./field.tsx";
import { RuleFields } from "./rules.tsx";
import { showValues } from "./values.ts";

interface Uploaded {
  hash: string;
  items: number;
  capacities: number[];
  format: string;
  notes: string[];
  rulesInWords?: string;
  exactItems?: number;
  itemNames?: string[];
}

/** Content that the server already holds. */
type Stored = Extract<CampaignSpec["instances"][number], { hash: string }>;

/** With neither a file nor stored content, a generated instance. */
interface Entry {
  key: number;
  file?: File;
  stored?: Stored;
}

let keys = 0;

/** A file is sent again only once typing has paused. */
const TYPING_MS = 300;

interface SettingsProps {
  path: string;
  name?: string;
  capacities?: number[];
  target?: string | number;
}

function Settings({ path, name, capacities = [], target }: SettingsProps): VNode {
  return (
    <>
      <Field name={`${path}.name`} label="Instance name" initial={name} hint="Its label in tables and figures." />
      <Field
        name={`${path}.capacity`}
        label="Capacity"
        initial={showValues(capacities)}
        placeholder={name === undefined ? "the generator's" : undefined}
        list={{}}
        hint="The most that the chosen items may weigh. To try several, separate them with spaces or commas."
      />
      <Field
        name={`${path}.target`}
        label="Own target"
        initial={target}
        hint="Replaces the campaign's target for this instance."
      />
    </>
  );
}

function Kept({ stored: { name, capacity, target, ...content }, path }: { stored: Stored; path: string }): VNode {
  return (
    <div class="fields">
      {Object.entries(content).map(([field, value]) => (
        <HiddenJson key={field} name={`${path}.${field}`} value={value} />
      ))}
      <Settings path={path} name={name} capacities={[capacity].flat()} target={target} />
    </div>
  );
}

function Upload({ file, path }: { file: File; path: string }): VNode {
  const [reading, setReading] = useState<Record<string, string>>({});
  // The last reading that worked stays, so that what was typed in its fields outlives one that fails.
  const [uploaded, setUploaded] = useState<Uploaded>();
  const [{ ready, error }, setState] = useState<{ ready?: boolean; error?: string }>({});
  useEffect(() => {
    let wanted = true;
    setState({});
    const send = (): Promise<unknown> =>
      call<Uploaded>("POST", `/instances${query({ name: file.name, ...reading })}`, file).then(
        (reply) => {
          if (!wanted) return;
          setUploaded(reply);
          setState({ ready: true });
        },
        ({ message }) => wanted && setState({ error: message }),
      );
    const timer = setTimeout(send, Object.keys(reading).length > 0 ? TYPING_MS : 0);
    return () => {
      clearTimeout(timer);
      wanted = false;
    };
  }, [file, reading]);
  return (
    <div class="stack">
      {!ready && <div data-unready>{error ? <Problem message={error} /> : <p role="status">Uploading…</p>}</div>}
      {ready && uploaded && (
        <p class="soft">
          {showCount(uploaded.items, "item")}, read as {uploaded.format}.
        </p>
      )}
      {uploaded && (
        <div class="fields">
          <input type="hidden" name={`${path}.hash`} value={uploaded.hash} />
          <input type="hidden" name={`${path}.source`} value={file.name} />
          <HiddenJson name={`${path}.exactItems`} value={uploaded.exactItems} />
          <HiddenJson name={`${path}.itemNames`} value={uploaded.itemNames} />
          <HiddenJson name={`${path}.notes`} value={uploaded.notes} />
          <Settings path={path} name={withoutExtensions(file.name)} capacities={uploaded.capacities} />
        </div>
      )}
      {uploaded && <RuleFields path={path} names={uploaded.itemNames} own={uploaded.rulesInWords} />}
      <Notes kind="notice" notes={uploaded?.notes ?? []} />
      <details open={!!error || Object.keys(reading).length > 0}>
        <summary class="link">How to read it</summary>
        <div class="fields">
          {Object.entries(READING_FLAGS).map(
            ([field, { flag, value, choices = value ? undefined : ["true"], meaning }]) => (
              <Field
                key={field}
                name={`${path}.${field}`}
                label={flag}
                hint={`${meaning[0].toUpperCase()}${meaning.slice(1)}.`}
                choices={choices && ["", ...choices]}
                onChange={(value) => setReading({ ...reading, [field]: value })}
              />
            ),
          )}
        </div>
      </details>
    </div>
  );
}

const FAMILY_HINTS: Record<Family, string> = {
  soutif: "Billionnet and Soutif's recipe: uniform weights and profits.",
  diversity: "Equal weights and uniform pair profits.",
  team: "People in clusters, who gain from the projects that they share.",
  kcluster: "The densest part of a random graph.",
  clique: "A random graph that hides a clique of the capacity's size.",
  correlated: "Similar weights, with profits that follow them.",
  signed: "Profits of both signs.",
};

const SETTING_FIELDS: Record<FamilySetting, { label: string; hint: string }> = {
  density: { label: "Density, %", hint: "The share of the profits that are drawn. The others are zero." },
  share: { label: "Share, %", hint: "The generator's capacity, as a share of the total weight." },
  highest: { label: "Highest profit", hint: "The most that a pair can earn." },
};

function Generated({ path }: { path: string }): VNode {
  const [family, setFamily] = useState<Family>("soutif");
  const defaults = FAMILY_DEFAULTS[family];
  return (
    <div class="fields">
      <Field
        name={`${path}.generate.family`}
        label="Family"
        choices={FAMILIES}
        hint={FAMILY_HINTS[family]}
        onChange={(value) => setFamily(value as Family)}
      />
      <Field
        name={`${path}.generate.items`}
        label="Items"
        initial={100}
        hint="How many items there are to choose from."
      />
      {FAMILY_SETTINGS.filter((key) => key in defaults).map((key) => (
        <Field
          key={`${family} ${key}`}
          name={`${path}.generate.${key}`}
          initial={defaults[key]}
          {...SETTING_FIELDS[key]}
        />
      ))}
      <Field
        name={`${path}.generate.seed`}
        label="Generator's seed"
        initial={1}
        hint="The same seed gives the same instance."
      />
      <Settings path={path} />
    </div>
  );
}

export function InstanceFields({ initial = [] }: { initial?: CampaignSpec["instances"] }): VNode {
  const [entries, setEntries] = useState<Entry[]>(() =>
    initial.map((stored) => ({ key: keys++, stored: stored as Stored })),
  );
  const error = useContext(FieldErrors).instances;
  const add = (files: (File | undefined)[]): void =>
    setEntries([...entries, ...files.map((file) => ({ key: keys++, file }))]);
  function choose(input: HTMLInputElement): void {
    add(Array.from(input.files ?? []));
    input.value = "";
  }
  return (
    <Panel title="Instances">
      <p class="soft">The problems to solve. Each configuration runs on each of them.</p>
      {entries.map(({ key, file, stored }, index) => (
        <fieldset key={key}>
          <legend>
            {file?.name ?? stored?.source ?? stored?.name ?? "Generated"}{" "}
            <button type="button" class="plain link" onClick={() => setEntries(entries.toSpliced(index, 1))}>
              Remove
            </button>
          </legend>
          {file && <Upload file={file} path={`instances.${index}`} />}
          {stored && <Kept stored={stored} path={`instances.${index}`} />}
          {!file && !stored && <Generated path={`instances.${index}`} />}
          {!file && !stored?.rules && <RuleFields path={`instances.${index}`} names={stored?.itemNames} />}
        </fieldset>
      ))}
      <div class="row">
        <label>
          Instance files{" "}
          <input
            id="instances"
            type="file"
            multiple
            name={entries.length === 0 ? "instances" : undefined}
            aria-invalid={!!error && entries.length === 0}
            onChange={(event) => choose(event.currentTarget)}
          />
        </label>
        <button type="button" onClick={() => add([undefined])}>
          Add a generated instance
        </button>
      </div>
      <Problem message={error && entries.length === 0 ? "Add at least one instance." : null} />
    </Panel>
  );
}
