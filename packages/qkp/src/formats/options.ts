/** The formats that are written as well as read. */
export const INSTANCE_FORMATS = ["soutif", "triangle", "matrix", "edge-list", "lp", "qplib", "json", "csv"] as const;
export const READABLE_FORMATS = [...INSTANCE_FORMATS, "xlsx", "mdplib", "knapsack"] as const;
/** A format in which instances are read. All but `xlsx`, `mdplib` and `knapsack` are written too. */
export type InstanceFormat = (typeof READABLE_FORMATS)[number];
/** The formats that write an instance's rules. No other is given an instance that has any. */
export const FORMATS_WITH_RULES: readonly InstanceFormat[] = ["json", "csv", "lp", "qplib"];

/** What a file may leave open. A reader that needs one of these and lacks it says so, and does not guess. */
export interface FormatOptions {
  /** By default, found from the content. */
  format?: InstanceFormat;
  /** A pair given as both (i, j) and (j, i) earns that profit `once`, or the two entries' sum with `twice`. */
  pairs?: "once" | "twice";
  /** Reads an equality constraint as "at most". */
  atMost?: boolean;
  /** The number of the first item, where a file lists pairs by number. */
  indexBase?: 0 | 1;
  /** Whether the weights come before or after the profits, in a file of bare numbers. */
  weights?: "first" | "last";
  /** What to do with a pair matrix's diagonal when the items also have profits of their own. */
  diagonal?: "add" | "ignore";
  /** Whether a row that looks like a table's totals is left out, or is an item. */
  totals?: "skip" | "item";
  /** The encoding of text that is not Unicode, such as "windows-1251" or "shift_jis". */
  encoding?: string;
  /** The sheets of a workbook to read, as a list or separated by commas. By default, all. */
  sheet?: string | string[];
  /** What columns or JSON keys mean, as in "weight=Hours,profit=Score". */
  columns?: string | string[];
  /** The columns, rows, sheets, constraints or JSON keys to leave out, as a list or separated by commas. */
  ignore?: string | string[];
}

export interface ReadingFlag {
  flag: string;
  /** What its value is called in help texts. A switch has none. */
  value?: string;
  choices?: readonly string[];
  /** It takes several values, separated by commas. */
  list?: boolean;
  meaning: string;
}

/** Each option as the command line, the dashboard and messages show it. */
export const READING_FLAGS: Record<keyof FormatOptions, ReadingFlag> = {
  format: {
    flag: "--format",
    value: "format",
    choices: READABLE_FORMATS,
    meaning: "the file's format (default: found from its content)",
  },
  pairs: {
    flag: "--pairs",
    value: "count",
    choices: ["once", "twice"],
    meaning: "whether a pair that is given in both orders earns its profit once, or the sum of both entries",
  },
  atMost: { flag: "--at-most", meaning: 'read an equality constraint as "at most the capacity"' },
  indexBase: {
    flag: "--index-base",
    value: "base",
    choices: ["0", "1"],
    meaning: "whether a list of pairs numbers the items from 0 or from 1",
  },
  weights: {
    flag: "--weights",
    value: "place",
    choices: ["first", "last"],
    meaning: "whether the weights come before or after the profits, in a file of bare numbers",
  },
  diagonal: {
    flag: "--diagonal",
    value: "use",
    choices: ["add", "ignore"],
    meaning: "whether a pair matrix's diagonal is added to the items' own profits",
  },
  totals: {
    flag: "--totals",
    value: "use",
    choices: ["skip", "item"],
    meaning: "whether a row that looks like a table's totals is left out, or is an item",
  },
  encoding: {
    flag: "--encoding",
    value: "name",
    meaning: "the encoding of text that is not Unicode, such as windows-1251 or shift_jis",
  },
  sheet: { flag: "--sheet", value: "names", list: true, meaning: "the sheets of a workbook to read (default: all)" },
  columns: {
    flag: "--columns",
    value: "meanings",
    list: true,
    meaning: "what columns or JSON keys mean, as in weight=Hours,profit=Score",
  },
  ignore: {
    flag: "--ignore",
    value: "names",
    list: true,
    meaning: "the columns, rows, sheets, constraints or JSON keys to leave out",
  },
};

export const READING_KEYS = Object.keys(READING_FLAGS) as (keyof FormatOptions)[];

/** The flag that gives an option, with its value. Empty if the option is not set. */
export function flagWords(options: FormatOptions, key: keyof FormatOptions): string[] {
  const value = options[key];
  if (value === undefined || value === false) return [];
  return value === true ? [READING_FLAGS[key].flag] : [READING_FLAGS[key].flag, String(value)];
}
