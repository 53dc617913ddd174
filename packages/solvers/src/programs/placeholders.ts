import { basename } from "node:path";
import type { SearchRequest } from "@bafsa/qkp";
import type { InputIssue, KeyPath } from "@bafsa/qkp/input/parse";
import { suggestion } from "@bafsa/qkp/input/suggestion";
import type { ParameterValues } from "../algorithm.ts";
import type { Description } from "./description.ts";

const LARGEST_INT = 2 ** 31 - 1;
const SHELLS = /^(ba|da|z|k|a|c|tc|fi)?sh$/;
/** `{name}`, or `{{name}}` for those very characters. Other braces, as in JSON or awk, are plain text. */
const PLACEHOLDER = /(?<!\$)\{\{([A-Za-z_]\w*)\}\}|(\$?)\{([A-Za-z_]\w*)\}/g;

/** The paths that a run is given. */
interface RunPaths {
  instance: string;
  output: string;
}

const VALUES: Record<string, (request: SearchRequest, paths: RunPaths) => string | number> = {
  instance: (_, paths) => paths.instance,
  output: (_, paths) => paths.output,
  items: ({ instance }) => instance.n,
  capacity: ({ capacity }) => capacity,
  seed: ({ seed }) => seed,
  // Never 0, which some generators refuse. The runs of a cell have consecutive seeds, and so keep distinct ones.
  intSeed: ({ seed }) => ((seed + LARGEST_INT - 1) % LARGEST_INT) + 1,
  seconds: ({ stop }) => stop.seconds ?? LARGEST_INT,
  milliseconds: ({ stop }) => Math.min(LARGEST_INT, Math.round(1000 * (stop.seconds ?? Infinity))),
  iterations: ({ stop }) => stop.maxIterations ?? LARGEST_INT,
  // C, Python, Java and Julia all read this word as a number.
  target: ({ stop }) => stop.target ?? "Infinity",
};

/** Each text of a description that may hold placeholders, with its place in the file. */
function templatesOf({ command, env, input }: Description): [KeyPath, string][] {
  return [
    ...command.map((word, index): [KeyPath, string] => [["command", index], word]),
    ...Object.entries(env).map(([name, text]): [KeyPath, string] => [["env", name], text]),
    ...(input === undefined ? [] : [[["input"], input] as [KeyPath, string]]),
  ];
}

/** The names in a text's placeholders. In `${HOME}`, which is a script's own business, only a known name counts. */
function placeholdersIn(text: string, parameters: ParameterValues): string[] {
  const isKnown = (name: string): boolean => Object.hasOwn(VALUES, name) || Object.hasOwn(parameters, name);
  return [...text.matchAll(PLACEHOLDER)].flatMap(([, , dollar, name]) =>
    name && (!dollar || isKnown(name)) ? name : [],
  );
}

export function placeholdersUsed(description: Description): Set<string> {
  return new Set(templatesOf(description).flatMap(([, text]) => placeholdersIn(text, description.parameters)));
}

/** A campaign sets parameters, and may come from a request. It must never choose what is run. */
function commandIssues({ command, parameters }: Description): InputIssue[] {
  if (placeholdersIn(command[0], parameters).length > 0)
    return [
      { path: ["command", 0], message: "the executable cannot hold a placeholder: a campaign must not choose it" },
    ];
  return command.flatMap((word, index) => {
    const isScript =
      /^-\w*c$/.test(command[index - 1]) && command.slice(0, index).some((each) => SHELLS.test(basename(each)));
    const text = placeholdersIn(word, parameters).find((name) => typeof parameters[name] === "string");
    if (!isScript || !text) return [];
    const message = `the shell would run the text of {${text}}: give it after the script, and read it there as "$1"`;
    return { path: ["command", index], message };
  });
}

/** What is wrong with a description's placeholders. */
export function placeholderIssues(description: Description): InputIssue[] {
  const { parameters, solution } = description;
  const known = [...Object.keys(VALUES), ...Object.keys(parameters)];
  const badNames = Object.keys(parameters).flatMap((name) => {
    if (Object.hasOwn(VALUES, name))
      return {
        path: ["parameters", name],
        message: `{${name}} is one of bafsa's own placeholders: choose another name`,
      };
    return /^[A-Za-z]\w*$/.test(name)
      ? []
      : { path: ["parameters", name], message: "expected a letter, then letters, digits or _" };
  });
  const unknown = templatesOf(description).flatMap(([path, text]) =>
    placeholdersIn(text, parameters)
      .filter((name) => !known.includes(name))
      .map((name) => ({
        path,
        message: `unknown placeholder {${name}}; ${suggestion(name, known)} ({{${name}}} is that text itself)`,
      })),
  );
  const noOutput = solution.in === "file" && !placeholdersUsed(description).has("output");
  return [
    ...badNames,
    ...unknown,
    ...commandIssues(description),
    ...(noOutput ? [{ path: ["solution", "in"], message: "the command must name the file, with {output}" }] : []),
  ];
}

/** Fills in a text in one pass, so that a value which looks like a placeholder stays as it is. */
export function filled(text: string, request: SearchRequest, parameters: ParameterValues, paths: RunPaths): string {
  return text.replace(PLACEHOLDER, (whole, literal?: string, dollar = "", name = "") => {
    if (literal) return `{${literal}}`;
    if (Object.hasOwn(VALUES, name)) return dollar + VALUES[name](request, paths);
    return Object.hasOwn(parameters, name) ? dollar + parameters[name] : whole;
  });
}
