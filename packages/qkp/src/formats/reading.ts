import { InputError } from "../errors.ts";
import { type FormatOptions, flagWords, READING_FLAGS, READING_KEYS } from "./options.ts";
import { quotedText } from "./text/scanner.ts";

const MAX_NOTES = 100;

/** A line of a text file, or a row of a workbook's sheet. */
export interface Place {
  line: number;
  sheet?: string;
}

export function placeText({ line, sheet }: Place): string {
  return sheet === undefined ? `line ${line}` : `sheet ${quotedText(sheet)}, row ${line}`;
}

/** Why each option may have had no effect. */
const NO_EFFECT: Record<Exclude<keyof FormatOptions, "format">, string> = {
  pairs: "no pair is given in both orders",
  atMost: "the capacity is not an equality",
  indexBase: "the file lists no pairs by number",
  weights: "the weights can be in only one place",
  diagonal: "no item has both a profit and an entry on a diagonal",
  totals: "no row looks like totals",
  encoding: "the file's text is plain ASCII, or states its own encoding",
  sheet: "the file is not a workbook",
  columns: "the file has no headings",
  ignore: "the file has nothing of that name to leave out",
};

type ListKey = "sheet" | "ignore";

const partsOf = (list: string | string[]): string[] =>
  String(list)
    .split(",")
    .map((part) => part.trim().normalize());

/** One file being read: the user's options, which of them played a part, and what the user is to be told. */
export class Reading {
  /** Where an error is, for the readers that do not keep a scanner's line. */
  place?: Place;
  private readonly notes = new Set<string>();
  private unlisted = 0;
  private readonly used = new Set<string>();

  constructor(readonly options: FormatOptions) {}

  /** An option's value, asked for at the point where it decides something. */
  use<Key extends keyof FormatOptions>(key: Key): FormatOptions[Key] {
    this.used.add(key);
    return this.options[key];
  }

  note(text: string): void {
    if (this.notes.size < MAX_NOTES) this.notes.add(text);
    else if (!this.notes.has(text)) this.unlisted++;
  }

  /** Takes over what a trial reading has found. */
  adopt(trial: Reading): void {
    for (const note of trial.notes) this.note(note);
    for (const key of trial.used) this.used.add(key);
  }

  /** Whether a list has this name, in any case. The name may hold commas, or be cut short as messages cut it. */
  lists(key: ListKey, name: string): boolean {
    const list = this.options[key];
    if (list === undefined || name === "") return false;
    const given = partsOf(list).map((part) => part.toLowerCase());
    return [name, quotedText(name).slice(1, -1)].some((spelling) => {
      const parts = partsOf(spelling.toLowerCase());
      const start = given.findIndex((_, at) => parts.every((part, k) => given[at + k] === part));
      if (start >= 0) for (const part of parts) this.used.add(`${key} ${part}`);
      return start >= 0;
    });
  }

  /** The names in a list that nothing in the file has answered to. */
  unmatched(key: ListKey): string[] {
    return partsOf(this.options[key] ?? "").filter((part) => part && !this.used.has(`${key} ${part.toLowerCase()}`));
  }

  /** Whether --ignore leaves out this column, row, sheet, constraint or key. */
  ignores(kind: string, name: string): boolean {
    const listed = this.lists("ignore", name);
    if (listed) this.note(`the ${kind} ${quotedText(name)} is left out, as --ignore asks`);
    return listed;
  }

  /** The notes, and one for each option that played no part. */
  report(): string[] {
    const notes = [...this.notes];
    if (this.unlisted > 0) notes.push(`${this.unlisted} more warnings are not listed`);
    for (const key of READING_KEYS) {
      if (key === "format" || this.used.has(key)) continue;
      const given =
        key === "ignore"
          ? this.unmatched(key).map((name) => `${READING_FLAGS.ignore.flag} ${quotedText(name)}`)
          : [flagWords(this.options, key).join(" ")];
      for (const flag of given) if (flag) notes.push(`${flag} changed nothing: ${NO_EFFECT[key]}`);
    }
    return notes;
  }
}

/** For a part of a file that could change the answer, and that bafsa cannot take as it stands. */
export function unsettled(cause: string, name: string, otherwise?: string): InputError {
  return new InputError(
    `${cause}: ${otherwise ? `${otherwise}, or ` : ""}leave it out with --ignore ${quotedText(name)}`,
  );
}
