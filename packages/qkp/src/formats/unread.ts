// What people have that bafsa does not read, each with the way to convert it.
import { InputError } from "../errors.ts";

const AS_JSON = 'as JSON, such as {"weights": [4, 5], "profits": [10, 10], "Q": [[0, 25], [0, 0]], "capacity": 9}';
const AS_WORKBOOK = "open it in a spreadsheet program, and save it as .xlsx or CSV";
export const JOIN_FILES =
  "put the number of items, the capacity, the weights on one line and the matrix of profits in one file, in that order; " +
  'join tables with headings by "cat items.csv pairs.csv | bafsa solve -"';

type Unread = [sign: RegExp, name: string, remedy: string];

/** No file that bafsa reads has one of these signs. */
const UNMISTAKABLE: Unread[] = [
  [
    /^ROWS[ \t]*\n(\*.*\n)*[ \t]+[NLGE][ \t]/m,
    "an MPS file",
    'have a solver write it as LP, as with gurobipy.read("model.mps").write("model.lp"), or "read" and "write problem" in SCIP',
  ],
  [
    /^[ \t]*(param\b[^\n]*(:=|;)|set[ \t]+\w+[ \t]*:=|var[ \t]+\w+[ \t]*\{)/m,
    "an AMPL or GMPL file",
    `have your solver write the model as LP (Gurobi's AMPL option is writeprob=model.lp), or write the data ${AS_JSON}`,
  ],
];

/** These are looked for once a file has failed to read, since a title may look the same. */
const LIKELY: Unread[] = [
  [
    /\barray[12]d[ \t]*\(|=\s*\[\||^[ \t]*(array[ \t]*\[|int[ \t]*:|solve[ \t]+m(ax|in)imize)/m,
    "a MiniZinc file",
    `write the data ${AS_JSON}`,
  ],
  [/^[ \t]*\w+[ \t]*=\s*\[[^;=]*\][ \t]*;/m, "a file of MiniZinc, OPL or MATLAB data", `write the data ${AS_JSON}`],
  [
    /^[ \t]*(const[ \t]+)?\w+[ \t]*=\s*([\w.{}]+\(?)?\[|^[ \t]*\w*\[[-\d. \t]+;/m,
    "a file of Julia or Python literals",
    `have that language write the data ${AS_JSON} (JSON.print in Julia, json.dump in Python)`,
  ],
];

const BINARY: Unread[] = [
  [/^\xd0\xcf.\xe0\xa1\xb1/, "an .xls workbook, or one with a password", AS_WORKBOOK],
  [/^%PDF-/, "a PDF document", "copy its table into a spreadsheet, and save that as .xlsx or CSV"],
  [/^(BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|\x28\xb5\x2f\xfd|Rar!)/, "an archive other than gzip", "unpack it first"],
];

export function unreadFormat(name: string, remedy = AS_WORKBOOK): InputError {
  return new InputError(`this is ${name}, which bafsa does not read: ${remedy}`);
}

function refuse(formats: Unread[], text: string): void {
  const found = formats.find(([sign]) => sign.test(text));
  if (found) throw unreadFormat(found[1], found[2]);
}

export function refuseBinary(bytes: Uint8Array): void {
  refuse(BINARY, Buffer.from(bytes.subarray(0, 16)).toString("latin1"));
}

export function refuseModels(head: string): void {
  refuse(UNMISTAKABLE, head);
}

export function refuseLiterals(head: string): void {
  refuse(LIKELY, head);
}
