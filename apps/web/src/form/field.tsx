import { createContext, type VNode } from "preact";
import { useContext, useId, useState } from "preact/hooks";
import { readValues, showValues, Unreadable } from "./values.ts";

/** Each message, by the id of its field. */
export const FieldErrors = createContext<Record<string, string>>({});

interface FieldProps {
  /** Its key's path in the request, as in `instances.0.capacity`. Absent for a choice that is not sent. */
  name?: string;
  label: string;
  initial?: string | number | boolean;
  /** What the field means, in plain words. */
  hint: string;
  /** What applies while it is empty. */
  placeholder?: string;
  choices?: readonly string[];
  /** Set for a field that takes several values. */
  list?: { wholeUpTo?: number };
  onChange?(value: string): void;
}

/** How a list is understood, so that a number with a space in it is seen to be two. */
function reading(text: string, wholeUpTo?: number): string | null {
  try {
    const values = readValues(text, wholeUpTo).map((value) => showValues([value]));
    return values.length > 1 ? `Read as ${values.length} values: ${values.join(" | ")}` : null;
  } catch (error) {
    if (error instanceof Unreadable) return null;
    throw error;
  }
}

export function Field({ name, label, initial = "", hint, placeholder, choices, list, onChange }: FieldProps): VNode {
  const id = useId();
  const error = useContext(FieldErrors)[id];
  const [typed, setTyped] = useState<string>();
  const text = typed ?? String(initial);
  const understood = list && reading(text, list.wholeUpTo);
  const shared = { id, name, "aria-invalid": !!error, "aria-describedby": `${id}-note` };
  function change(value: string): void {
    setTyped(value);
    onChange?.(value);
  }
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {choices ? (
        <select {...shared} value={text || choices[0]} onChange={(event) => change(event.currentTarget.value)}>
          {choices.map((choice) => (
            <option key={choice} value={choice}>
              {choice}
            </option>
          ))}
        </select>
      ) : (
        <input
          {...shared}
          type="text"
          defaultValue={String(initial)}
          placeholder={placeholder}
          data-whole-up-to={list?.wholeUpTo}
          onInput={(event) => change(event.currentTarget.value)}
        />
      )}
      <div id={`${id}-note`} class="field">
        {error && <small class="error">{error}</small>}
        {understood && <small>{understood}</small>}
        <small class="soft">{hint}</small>
      </div>
    </div>
  );
}

/** Sends a value that is neither shown nor edited. */
export function HiddenJson({ name, value }: { name: string; value: unknown }): VNode | null {
  return value === undefined ? null : <input type="hidden" data-json name={name} value={JSON.stringify(value)} />;
}
