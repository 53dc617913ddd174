import { createContext, type VNode } from "preact";
import { useContext, useId } from "preact/hooks";

/** Each message, by the name of its field. A field is named after its key's path in the request, as in `instances.0.capacity`. */
export const FieldErrors = createContext<Record<string, string>>({});

interface FieldProps {
  /** Absent for a choice that is not sent. */
  name?: string;
  label: string;
  initial?: string | number | boolean;
  hint?: string;
  choices?: readonly string[];
  onChange?(value: string): void;
}

export function Field({ name, label, initial = "", hint, choices, onChange }: FieldProps): VNode {
  const id = useId();
  const errors = useContext(FieldErrors);
  const error = name === undefined ? undefined : errors[name];
  const shared = { id, name, "aria-invalid": !!error, "aria-describedby": `${id}-note` };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {choices ? (
        <select {...shared} onChange={(event) => onChange?.(event.currentTarget.value)}>
          {choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : (
        <input {...shared} type="text" defaultValue={String(initial)} />
      )}
      <small id={`${id}-note`} class={error ? "error" : "soft"}>
        {error ?? hint}
      </small>
    </div>
  );
}
