import { InputError } from "../errors.ts";
import { edgeList } from "./edge-list.ts";
import { quoted, type Scanner } from "./scanner.ts";
import { soutif } from "./soutif.ts";
import type { TextFormat } from "./text-format.ts";

const FORMATS: readonly TextFormat[] = [soutif, edgeList];
const MAX_TITLE_LINES = 10;

/** Passes over any name or title, and leaves the scanner at the header of the format that it returns. */
export function detectFormat(scanner: Scanner): TextFormat {
  if (!scanner.findLine()) throw new InputError("the file is empty");
  const start = scanner.fork();
  for (let titles = 0; titles <= MAX_TITLE_LINES && scanner.findLine(); titles++, scanner.skipLine()) {
    const format = FORMATS.find((candidate) => candidate.matches(scanner.fork()));
    if (format) return format;
    if (scanner.countNumbers() > 0) break;
  }
  scanner.line = start.line;
  const headers = FORMATS.map((format) => format.header).join(", or ");
  throw new InputError(`unknown layout, starting with ${quoted(start.word())}: expected a line with ${headers}`);
}
