// The references for campaign files and result folders, from the schemas that check them.
import { manifestSchema } from "@bafsa/campaign/plan/manifest";
import { runFailureSchema, runRecordSchema } from "@bafsa/campaign/run/record";
import { campaignSchema } from "@bafsa/campaign/spec/spec";
import { tuneSchema } from "@bafsa/campaign/tuning/spec";
import { algorithms } from "@bafsa/solvers";
import * as z from "zod";
import { code, paragraphs, prose, sentence, table } from "./markdown.ts";

const jsonSchemaOf = (schema) => z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
const alternativesOf = (node) => (node.anyOf ?? node.oneOf)?.flatMap(alternativesOf) ?? [node];

function rangeOf({ minimum, exclusiveMinimum, maximum, exclusiveMaximum, type }) {
  const shown = (bound) => (Math.abs(bound) < Number.MAX_SAFE_INTEGER ? bound.toLocaleString("en-US") : null);
  const whole = type === "integer";
  const [least, most] = [shown(minimum ?? (whole ? exclusiveMinimum + 1 : NaN)), shown(maximum)];
  if (least && most) return `, ${least} to ${most}`;
  if (least && exclusiveMaximum !== undefined) return `, from ${least} to below ${exclusiveMaximum}`;
  if (least) return `, ${least} or more`;
  return exclusiveMinimum === undefined ? "" : ` above ${exclusiveMinimum}`;
}

function valuesOf(node) {
  const words = { string: "text", boolean: "true or false", array: "a list", object: "an object", null: code("null") };
  const named = alternativesOf(node).flatMap((one) => {
    if ("const" in one || one.enum) return (one.enum ?? [one.const]).map(code);
    const numbers = { number: `a number${rangeOf(one)}`, integer: `a whole number${rangeOf(one)}` };
    return [one.type].flat().map((type) => words[type] ?? numbers[type]);
  });
  return [...new Set(named)].join("; ");
}

const meaningOf = (node) => prose(node.description ?? alternativesOf(node).find((one) => one.description)?.description);

/** The keys of an object that users write. */
function keyTable({ properties = {}, required = [] }, skipped = []) {
  const defaultOf = (key, { default: value }) => {
    if (required.includes(key)) return "required";
    return value === undefined || typeof value === "object" ? "" : code(value);
  };
  const rows = Object.entries(properties)
    .filter(([key]) => !skipped.includes(key))
    .map(([key, node]) => [code(key), valuesOf(node), defaultOf(key, node), meaningOf(node)]);
  return table(["key", "values", "default", "meaning"], rows);
}

/** The fields of an object that bafsa writes. A field within another is named by its path, with [] for a list. */
function fieldRows(node, path = "") {
  return alternativesOf(node).flatMap(({ properties = {}, items }) => {
    if (items?.properties) return fieldRows(items, `${path}[]`);
    return Object.entries(properties).flatMap(([key, field]) => {
      const name = path ? `${path}.${key}` : key;
      return [[code(name), meaningOf(field)], ...fieldRows(field, name)];
    });
  });
}

export function campaignFileReference() {
  const campaign = jsonSchemaOf(campaignSchema);
  const { instances, configurations } = campaign.properties;
  const entryWith = (key) => alternativesOf(instances.items).find(({ properties }) => properties?.[key]);
  const ofAnyEntry = Object.keys(entryWith("file").properties);
  return paragraphs(
    "## The campaign",
    keyTable(campaign),
    "## An entry of `instances`",
    "An entry is a path or a glob, or an object with one of the keys `file`, `generate` and `hash`. The other keys in this table apply to all three.",
    keyTable(entryWith("file")),
    "### `generate`",
    "A random instance takes the place of a file. These are the keys within `generate`.",
    keyTable(entryWith("generate").properties.generate),
    "### `hash`",
    "In a request to the REST API, an uploaded instance takes the place of a file. `name` and `capacity` are then required.",
    keyTable(entryWith("hash"), ofAnyEntry),
    "## An entry of `configurations`",
    keyTable(configurations.items),
    "## Parameters of the built-in algorithms",
    [...algorithms.values()].map(({ name, version, description, parameters }) => [
      `### ${code(name)}`,
      `${sentence(description)} This is version ${version}.`,
      keyTable(jsonSchemaOf(parameters)) || "It has no parameters.",
    ]),
    "## `tune`, in a tuning file",
    "A [tuning file](../guides/tuning.md) has `tune` in place of `configurations`.",
    keyTable(jsonSchemaOf(tuneSchema)),
  );
}

export function resultFolderReference() {
  const fields = (schema) => table(["field", "meaning"], fieldRows(jsonSchemaOf(schema)));
  return paragraphs(
    "## A line of `runs.jsonl`",
    fields(runRecordSchema),
    "## `campaign.json`",
    fields(manifestSchema),
    "## An entry of `failures` in `failures.json`",
    fields(runFailureSchema),
  );
}
