// The lines that several layouts have: a title, a header, the weights, and free text at the end.
import { InputError } from "../../errors.ts";
import type { InstanceBuilder } from "../../instance/builder.ts";
import type { Reading } from "../reading.ts";
import { quotedText, type Scanner } from "../text/scanner.ts";
import { checkedCapacity } from "../text-format.ts";

const MAX_TITLE_LINES = 10;

/**
 * Moves to the first line that passes `isHeader`, which is given a fork. False if numbers or the end come first.
 * `reading` is told of each line passed over, but for a first line of one word, which is the instance's name.
 */
export function skipTitle(scanner: Scanner, isHeader: (ahead: Scanner) => boolean, reading?: Reading): boolean {
  for (let titles = 0; titles <= MAX_TITLE_LINES && scanner.findLine(); titles++) {
    if (isHeader(scanner.fork())) return true;
    if (scanner.countNumbers() > 0) break;
    const text = scanner.rest();
    if (titles > 0 || /[\s=:]/.test(text))
      reading?.note(`line ${scanner.line} is taken for a title, and not used: ${quotedText(text)}`);
  }
  return false;
}

/** Reads a line of the number of items and the capacity. Some collections add the optimum. */
export function readHeader(scanner: Scanner, reading: Reading): [n: number, capacity: number] {
  const header = new Float64Array(3);
  const count = scanner.wrapping !== "free" && scanner.countNumbers() === 3 ? 3 : 2;
  scanner.readLine(header, count, "the number of items and the capacity");
  const [n, capacity, third] = header;
  if (count === 3) {
    reading.note(
      `line ${scanner.line} is read as ${n} items and the capacity ${capacity}. Its third number, ${third}, is taken for ` +
        `the optimum, and not used: if that is the capacity, give --capacity ${third}`,
    );
  }
  return [n, checkedCapacity(capacity)];
}

export function readWeights(scanner: Scanner, builder: InstanceBuilder, what = "the weights"): void {
  const weights = new Float64Array(builder.n);
  scanner.readLine(weights, builder.n, what);
  for (const [item, weight] of weights.entries()) builder.setWeight(item, weight);
}

/** How each file of Billionnet and Soutif ends. */
const USUAL_REMARK = /^(comments|(density|seed)\s*:[\s\d.%]*)$/i;

/** Free text may follow a problem, but nothing that looks like more of it. */
export function skipComments(scanner: Scanner, n: number, last: string, reading: Reading): void {
  let unused: string | undefined;
  for (let first = true; scanner.findLine(); first = false) {
    const count = scanner.countNumbers();
    if (count === n || (first && count > 0)) {
      throw new InputError(`numbers follow ${last}: a file holds one instance with one constraint`);
    }
    const text = scanner.rest();
    if (!USUAL_REMARK.test(text)) unused ??= `the text from line ${scanner.line} on is not used: ${quotedText(text)}`;
  }
  if (unused) reading.note(unused);
}
