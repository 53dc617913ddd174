// The layouts that are nothing but rows of numbers. Several have as many numbers as each other, so only the
// lengths of their lines tell them apart: each is tried, and exactly one must fit.
import { InputError } from "../../errors.ts";
import { hashInstance } from "../../instance/hash.ts";
import type { FormatOptions, InstanceFormat } from "../options.ts";
import { Reading } from "../reading.ts";
import { quotedText, RowLengthError, type Scanner } from "../text/scanner.ts";
import type { Problem } from "../text-format.ts";
import { skipTitle } from "./lines.ts";

/** A file's numbers have filled a layout. */
export interface Fit {
  /** False when the numbers fit but look unlike the layout. Such a fit counts only if there is no other. */
  plausible: boolean;
  /** No other layout can fit as well, so a large file need not be read again. */
  certain?: boolean;
  /** Throws for what is wrong apart from the layout. */
  finish(): Problem;
}

export interface Layout {
  format: InstanceFormat;
  /** Where it has the weights, if another layout of its format has them in the other place. */
  weights?: FormatOptions["weights"];
  /** Set for a layout whose rows are never wrapped: how many numbers its first line may have. */
  openings?: number[];
  /** Starts at the number of items. */
  fit(scanner: Scanner, reading: Reading): Fit;
}

/** The numbers fit several layouts. */
export class UndecidedError extends InputError {}

type Failure = { scanner: Scanner; error: InputError };
type Success = { layout: Layout; trial: Reading; fit: Fit };

function attempt(layout: Layout, start: Scanner, reading: Reading, wrapping: Scanner["wrapping"]): Success | Failure {
  const scanner = start.fork();
  scanner.wrapping = wrapping;
  const trial = new Reading(reading.options);
  try {
    return { layout, trial, fit: layout.fit(scanner, trial) };
  } catch (error) {
    if (error instanceof InputError) return { scanner, error };
    throw error;
  }
}

/** Those that have the weights where the user says, if that leaves a choice. */
function withGivenWeights(fitting: Success[], reading: Reading): Success[] {
  const { weights } = reading.options;
  const agreeing = fitting.filter(({ layout }) => layout.weights === weights);
  if (!weights || agreeing.length === 0 || agreeing.length === fitting.length) return fitting;
  reading.use("weights");
  return agreeing;
}

function choose(scanner: Scanner, all: Success[], reading: Reading): Problem & { format: InstanceFormat } {
  const fitting = withGivenWeights(all, reading);
  const plausible = fitting.filter(({ fit }) => fit.plausible);
  // Within a format, the layouts are listed with the usual one first.
  const [first, ...others] = plausible.length > 0 ? plausible : fitting;
  const { format, weights } = first.layout;
  const problem = first.fit.finish();
  const identity = ({ instance, capacities }: Problem): string => `${hashInstance(instance)} ${capacities}`;
  const rival = others.find(
    ({ layout, fit }) => layout.format !== format && identity(fit.finish()) !== identity(problem),
  );
  if (rival) {
    throw new UndecidedError(
      `its ${scanner.wrapping === "none" ? "" : "wrapped "}rows fit both ${format} and ${rival.layout.format}: choose with --format`,
    );
  }
  reading.adopt(first.trial);
  const moved = others.find(({ layout }) => layout.format === format && layout.weights && layout.weights !== weights);
  if (weights && moved) {
    const [taken, other] = weights === "first" ? ["before", "after"] : ["after", "before"];
    reading.note(
      `the weights are taken to come ${taken} the profits. If they come ${other} them, give --weights ${moved.layout.weights}`,
    );
  }
  return { ...problem, format };
}

export function readGrid(scanner: Scanner, layouts: Layout[], reading: Reading): Problem & { format: InstanceFormat } {
  const top = scanner.fork();
  if (!skipTitle(scanner, (ahead) => ahead.countNumbers() > 0, reading)) {
    top.findLine();
    scanner.line = top.line;
    const word = top.word();
    // Headings are sought only at the file's start, which one very wide row may fill.
    const hint =
      /[,;|]/.test(word) && !reading.options.format ? ". If it is a table with headings, give --format csv" : "";
    throw new InputError(`unknown layout, starting with ${quotedText(word)}: no line gives the number of items${hint}`);
  }
  const opening = scanner.countNumbers();
  let fault: Failure | undefined;
  // Rows that run on into each other leave no trace of their layout, so they are read only when it is given.
  for (const wrapping of ["none", "rows", ...(reading.options.format ? ["free" as const] : [])] as const) {
    const attempts: (Success | Failure)[] = [];
    for (const layout of layouts) {
      if (layout.openings && (wrapping !== "none" || !layout.openings.includes(opening))) continue;
      const tried = attempt(layout, scanner, reading, wrapping);
      attempts.push(tried);
      if ("fit" in tried && tried.fit.certain) break;
    }
    if (attempts.length === 0) break;
    const fitting = attempts.filter((tried) => "fit" in tried);
    if (fitting.length > 0) {
      scanner.wrapping = wrapping;
      return choose(scanner, fitting, reading);
    }
    const failure = attempts
      .filter((tried) => "error" in tried)
      .reduce((best, next) => (next.scanner.line > best.scanner.line ? next : best));
    // A wrapped reading gets a line or two further than a plain one before it meets the same fault.
    if (
      !fault ||
      (fault.error instanceof RowLengthError && wrapping === "rows" && failure.scanner.line > fault.scanner.line + 2)
    )
      fault = failure;
  }
  scanner.line = fault?.scanner.line ?? scanner.line;
  throw fault?.error ?? new InputError(`expected the number of items, found ${opening} numbers`);
}
