import type { InputIssue } from "@bafsa/qkp/input/parse";
import { ApiError } from "../api.ts";
import { readValue, readValues, Unreadable } from "./values.ts";

type Tree = Record<string, unknown>;
type Control = HTMLInputElement | HTMLSelectElement;

/** Fields that hold text even when it looks like a number. */
const TEXT = /(^|\.)(name|hash|source|algorithm|cron|at|timeZone|from|to|encoding|sheet|columns|ignore)$/;
const LIMIT = /(^|\.)(timeLimit|maxIterations)$/;
/** A parameter's own name may hold dots. */
const PARAMETER = /^configurations\.(\d+)\.parameters\.(.*)$/s;

function put(tree: Tree, [key, ...rest]: string[], value: unknown): void {
  if (rest.length === 0) tree[key] = value;
  else {
    tree[key] ??= key === "instances" || key === "configurations" ? [] : Object.create(null);
    put(tree[key] as Tree, rest, value);
  }
}

function controlsOf(form: HTMLFormElement): Control[] {
  return [...form.querySelectorAll<Control>("[name]")];
}

/** Where a field's value goes in the request, and the value. Several values of a parameter make a grid. */
function read(control: Control): [path: string[], value: unknown] {
  const { name, value, dataset } = control;
  const text = value.trim();
  const [, index, parameter] = PARAMETER.exec(name) ?? [];
  if (index !== undefined) {
    const values = readValues(text, dataset.wholeUpTo ? Number(dataset.wholeUpTo) : undefined);
    return values.length > 1
      ? [["configurations", index, "grid", parameter], values]
      : [["configurations", index, "parameters", parameter], values[0]];
  }
  const path = name.split(".");
  if (dataset.json !== undefined) return [path, JSON.parse(value)];
  // The server splits at commas, since only it can tell one that is part of a name.
  if (/\.rules\.(in|ex)clude$/.test(name)) return [path, [text]];
  if (name.endsWith(".rules.conflicts"))
    return [path, text.split(";").flatMap((pair) => (pair.trim() ? [[pair.trim()]] : []))];
  if (name.endsWith(".capacity")) return [path, readValues(text)];
  // A name that came with a clone keeps its spaces.
  if (TEXT.test(name)) return [path, value === (control as HTMLInputElement).defaultValue ? value : text];
  return [path, LIMIT.test(name) && text === "none" ? null : readValue(text)];
}

/** A name such as "mine delta=0.3" must not label the runs of another delta. */
function misleadingNames(controls: Control[]): InputIssue[] {
  const byName = new Map(controls.map((control) => [control.name, control as HTMLInputElement]));
  return controls.flatMap(({ name, value }) => {
    const [, entry] = /^(configurations\.\d+)\.name$/.exec(name) ?? [];
    const stale = (entry ? [...value.matchAll(/(\S+?)=(\S+)/g)] : []).find(([, key, said]) => {
      const field = byName.get(`${entry}.parameters.${key}`) ?? byName.get(`${entry}.${key}`);
      return field && field.value !== field.defaultValue && ![said, ""].includes(field.value.trim());
    });
    const message = `the name says ${stale?.[0]}, but that field has another value: change the name, or leave it empty`;
    return stale ? [{ path: [name], message }] : [];
  });
}

/** The form as a request, whose keys the fields' names spell. Throws an issue for each field that it cannot read. */
export function requestOf(form: HTMLFormElement): Tree {
  const request: Tree = {};
  const controls = controlsOf(form);
  const issues = misleadingNames(controls);
  for (const control of controls.filter(({ value }) => value.trim() !== "")) {
    try {
      put(request, ...read(control));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      issues.push({ path: [control.name], message: error.message });
    }
  }
  if (issues.length > 0) throw new ApiError(0, "Some fields cannot be read.", issues);
  return request;
}

/**
 * Gives each issue to the field at its path, or at the nearest path around or within it. The rest go under "".
 * The keys are the fields' ids, which stay when removing an entry renumbers those after it.
 */
export function errorsAtFields(form: HTMLFormElement, message: string, issues: InputIssue[]): Record<string, string> {
  const fields = controlsOf(form).filter(({ type }) => type !== "hidden");
  const errors: Record<string, string> = issues.length === 0 ? { "": message } : {};
  for (const issue of issues) {
    const path = issue.path.join(".").replace(".grid.", ".parameters.");
    const related = (name: string): boolean => `${path}.`.startsWith(`${name}.`) || name.startsWith(`${path}.`);
    const field = fields.find(({ name }) => related(name) || related(name.replace(/^schedule\./, "")));
    errors[field?.id ?? ""] ??= field ? issue.message : message;
  }
  return errors;
}
