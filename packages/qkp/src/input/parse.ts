import type * as z from "zod";
import { InputError } from "../errors.ts";
import { suggestion } from "./suggestion.ts";

export type KeyPath = (string | number)[];

export interface InputIssue {
  path: KeyPath;
  message: string;
}

/** What the input is called in messages, or where in it a key stands. */
export type Place = string | ((path: KeyPath) => string);

const ISSUES_SHOWN = 10;

/** A value as messages show it: short, and with no control characters. */
export function quoted(value: unknown): string {
  let text: string;
  try {
    text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "nothing");
  } catch {
    text = "a value that contains itself";
  }
  return text.length > 80 ? `${text.slice(0, 77)}...` : text;
}

function pathText(path: KeyPath): string {
  const steps = path.map((key) =>
    typeof key === "string" && /^[\w-]{1,80}$/.test(key) ? `.${key}` : `[${quoted(key)}]`,
  );
  return steps.join("").replace(/^\./, "");
}

/** Bad input, with the path of each key at fault. */
export class SchemaError extends InputError {
  readonly issues: InputIssue[];

  constructor(issues: InputIssue[], place: Place = "") {
    const shown = issues.slice(0, ISSUES_SHOWN);
    const lines = shown.map(({ path, message }) =>
      [typeof place === "string" ? place : place(path), pathText(path), message].filter(Boolean).join(": "),
    );
    if (issues.length > shown.length) lines.push(`and ${issues.length - shown.length} more`);
    super(lines.join("\n"));
    this.issues = issues;
  }
}

/** zod tells which keys an object allows only while it parses, so they travel in the message. */
function listAllowedKeys(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== "unrecognized_keys") return undefined;
  return Object.keys((issue.inst as z.ZodObject | undefined)?.shape ?? {}).join(",");
}

/** The alternative that the user most likely meant: of the right type, with the fewest unknown or missing keys. */
function likeliestBranch(branches: z.core.$ZodIssue[][]): z.core.$ZodIssue[] | undefined {
  const strangeness = (branch: z.core.$ZodIssue[]): number =>
    branch.reduce((sum, issue) => {
      if (issue.code === "unrecognized_keys") return sum + (issue.path.length === 0 ? issue.keys.length : 0);
      return sum + Number(issue.path.length === 1 && issue.input === undefined);
    }, 0);
  return branches
    .filter((branch) => !branch.some(({ code, path }) => path.length === 0 && /^invalid_(type|value)$/.test(code)))
    .sort((a, b) => strangeness(a) - strangeness(b))[0];
}

function explain(issue: z.core.$ZodIssue, parent: KeyPath): InputIssue[] {
  const path = [...parent, ...(issue.path as KeyPath)];
  if (issue.code === "unrecognized_keys") {
    const allowed = issue.message.split(",").filter(Boolean);
    return issue.keys.map((key) => ({ path: [...path, key], message: `unknown key; ${suggestion(key, allowed)}` }));
  }
  const branch = issue.code === "invalid_union" ? likeliestBranch(issue.errors) : undefined;
  if (branch) return branch.flatMap((inner) => explain(inner, path));
  if (issue.input === undefined && issue.code !== "custom") return [{ path, message: "is required" }];
  const rule = issue.message.replace(/^(Invalid \w+|Too small|Too big): /, "").replace(/, received \w+$/, "");
  return [{ path, message: issue.input === undefined ? rule : `${rule}, got ${quoted(issue.input)}` }];
}

/** Parses, or throws a SchemaError that names each key at fault and its value. */
export function parseWith<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  place: Place = "",
): z.output<Schema> {
  const parsed = schema.safeParse(input, { reportInput: true, error: listAllowedKeys });
  if (parsed.success) return parsed.data;
  throw new SchemaError(
    parsed.error.issues.flatMap((issue) => explain(issue, [])),
    place,
  );
}
