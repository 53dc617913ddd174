import { csvDelimiter } from "./csv.ts";
import type { InstanceFormat } from "./options.ts";

/** The formats that announce themselves in words. `head` is the start of the file. Null for rows of numbers. */
export function detectFormat(head: string): InstanceFormat | null {
  if (/^\s*\{/.test(head)) return "json";
  if (/^\s*[LDCQ][CBMIG][NBLDCQ]\b.*\n(\s*[#!%].*\n)*\s*m(in|ax)imi[sz]e\b/im.test(head)) return "qplib";
  const code = head.replace(/\\\*[\s\S]*?\*\\|\\.*/g, "");
  if (/^\s*m(in|ax)(imi[sz]e|imum)?\s/i.test(code) && !/^.*\n[\d\s]+\n/.test(code.trimStart())) return "lp";
  return csvDelimiter(head) ? "csv" : null;
}
