import { InputError } from "../../errors.ts";
import { quotedText, Scanner } from "../text/scanner.ts";

const SEMICOLON_LINE = /^[-+\d.,e" \t]*\d"? ?;[-+\d.,e"; \t]*(int|float)?["; ]*$/im;
const COMMA_LINE = /^"?[-+\d.e]+"?(, ?"?([-+\d.e]*|int|float)"?)+ *$/im;
const SPACED_LINE = /^[ \t]*[-+\d.,e]+[ \t]+[-+\d][-+\d.,e \t]*$/im;

/** Rows of numbers as a spreadsheet saves them, turned into plain ones: with commas, or semicolons and decimal commas. */
export function undelimited(scanner: Scanner): Scanner {
  const head = scanner.head();
  const semicolons = SEMICOLON_LINE.test(head);
  // Beside spaces between numbers, a comma is no delimiter.
  if (!semicolons && (!COMMA_LINE.test(head) || SPACED_LINE.test(head.replaceAll(", ", ",")))) return scanner;
  const text = scanner.text("delimited numbers");
  const doubt = semicolons && /(?<=^|[;"\s-])[1-9]\d{0,2}\.\d{3}(?=[;",\s]|$)/m.exec(text);
  if (doubt && !/\.(\d\d?|\d{4,})(?!\d)|(?<![\d.])0\.\d/.test(text)) {
    scanner.line = text.slice(0, doubt.index).split("\n").length;
    throw new InputError(
      `${quotedText(doubt[0])} may be thousands or decimals: between semicolons, write it with no separator or a comma`,
    );
  }
  return new Scanner(
    Buffer.from(semicolons ? text.replace(/[;"]/g, " ").replaceAll(",", ".") : text.replace(/[,"]/g, " ")),
  );
}
