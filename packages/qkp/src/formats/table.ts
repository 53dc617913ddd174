import { InputError } from "../errors.ts";
import { csv } from "./csv.ts";
import { undelimited } from "./delimited.ts";
import { detectFormat } from "./detect.ts";
import { edgeList, isEdgeListHeader } from "./edge-list.ts";
import { readGrid } from "./grids.ts";
import { json } from "./json.ts";
import { lp } from "./lp.ts";
import { matrixLayouts, soutifLookalike, writeMatrix } from "./matrices.ts";
import type { InstanceFormat, Reading } from "./options.ts";
import { qplib } from "./qplib.ts";
import type { Scanner } from "./scanner.ts";
import { soutifLayout, writeSoutif } from "./soutif.ts";
import { type Problem, skipTitle, type TextFormat } from "./text-format.ts";

const WORDED: TextFormat[] = [lp, qplib, json, csv];
const LAYOUTS = [soutifLayout, ...matrixLayouts];

function readNumbers(scanner: Scanner, reading: Reading): Problem & { format: InstanceFormat } {
  const { format } = reading;
  if (format ? format === "edge-list" : skipTitle(scanner.fork(), isEdgeListHeader)) {
    return { ...edgeList.read(scanner, reading), format: "edge-list" };
  }
  return readGrid(
    scanner,
    format ? [...LAYOUTS, soutifLookalike].filter((layout) => layout.format === format) : LAYOUTS,
    reading,
  );
}

/** An InputError is reported at the scanner's line. */
export function readText(scanner: Scanner, reading: Reading): Problem & { format: InstanceFormat } {
  if (!scanner.fork().findLine()) throw new InputError("the file is empty");
  const name = reading.format ?? detectFormat(scanner.head());
  const worded = WORDED.find((format) => format.name === name);
  if (worded) return { ...worded.read(scanner, reading), format: worded.name };
  const plain = undelimited(scanner);
  try {
    return readNumbers(plain, reading);
  } finally {
    scanner.line = plain.line;
  }
}

/** The text of an instance file, a part at a time. `name` is its title, in the formats that have one. */
export function writeInstance(problem: Problem, format: InstanceFormat, name: string): Iterable<string> {
  const { instance, capacities } = problem;
  const holdsAny = format === "json" || format === "csv" || (format === "edge-list" && capacities.length > 0);
  if (capacities.length !== 1 && !holdsAny) {
    throw new InputError(
      `the ${format} format holds one capacity, and there are ${capacities.length}: give one with --capacity`,
    );
  }
  const own = [...WORDED, edgeList].find((candidate) => candidate.name === format);
  if (own) return own.write(problem, name);
  return format === "triangle" || format === "matrix"
    ? writeMatrix(format, problem)
    : writeSoutif(instance, capacities[0], name);
}
