import { InputError } from "../../errors.ts";
import type { Reading } from "../reading.ts";
import { quotedText } from "../text/scanner.ts";
import { isNumber } from "./cells.ts";
import { HEADINGS, plainWords, ROLES, type Role } from "./words.ts";

/** The rank of a heading that --columns names. Ranks from 0 are places in `HEADINGS`. */
const GIVEN = -1;
/** The rank of a heading that is one letter, as an item's name may be. */
export const LETTER = 2;
/** From this rank on, a heading only hints at its role. */
export const HINTED = 3;

const OF_PAIRS: Role[] = ["first", "second", "bonus"];

/** Where a table has the columns that define it. */
export interface Header {
  kind: "items" | "pairs" | "conflicts";
  columns: Partial<Record<Role, number>>;
}

/** What headings mean, by their words and by --columns. */
export class Headings {
  private readonly given = new Map<string, { role: Role; heading: string; found?: boolean }>();
  private readonly ranks = new Map<string, Partial<Record<Role, number>>>();

  constructor(private readonly reading: Reading) {
    const { columns } = reading.options;
    for (const entry of columns === undefined ? [] : String(columns).split(/,(?=\s*\w+\s*=)/)) {
      const [, word, heading] = /^\s*(\w+)\s*=\s*(.*\S)/s.exec(entry) ?? [];
      const role = ROLES.find((each) => each === word);
      if (!role)
        throw new InputError(
          `--columns takes MEANING=HEADING, not ${quotedText(entry)}. The meanings are ${ROLES.join(", ")}`,
        );
      this.given.set(heading.normalize().toLowerCase(), { role, heading });
    }
  }

  /** How sure it is that the heading has this role: the lower the surer, and infinite if it has not. */
  rank(heading: string, role: Role): number {
    let ranks = this.ranks.get(heading);
    if (!ranks) {
      ranks = this.ranksOf(heading);
      if (this.ranks.size < 100_000) this.ranks.set(heading, ranks);
    }
    return ranks[role] ?? Infinity;
  }

  isGiven(heading: string, role: Role): boolean {
    return this.rank(heading, role) === GIVEN;
  }

  /** The table that a row is the header of, if it is one. */
  headerOf(cells: string[]): Header | null {
    if (cells.length < 2) return null;
    const hasNumbers = cells.some((cell) => isNumber(cell));
    const find = (role: Role, ...taken: (number | undefined)[]): number | undefined =>
      this.best(cells, role, hasNumbers ? LETTER : Infinity, taken)[0];
    const first = find("first");
    const second = find("second", first);
    const [name, weight] = [find("name"), find("weight")];
    const profit = find("profit", weight);
    const isPaired = first !== undefined && second !== undefined;
    const bonus = isPaired ? find("bonus", first, second) : undefined;
    const items: Header = { kind: "items", columns: { name, weight, profit } };
    if (/^(#|%|\/\/)/.test(cells[0]) && name === undefined && !isPaired && cells[0].length > 1) return null;
    const hasBoth = weight !== undefined && profit !== undefined;
    if (hasBoth && (name !== undefined || !isPaired)) return items;
    if (bonus !== undefined) return { kind: "pairs", columns: { first, second, bonus } };
    if (hasNumbers) return null;
    if (name !== undefined && weight !== undefined && this.rank(cells[weight], "weight") < LETTER) return items;
    const conflicts = find("conflicts");
    const other = first ?? name;
    if (isPaired || conflicts === undefined || other === undefined) return null;
    return { kind: "conflicts", columns: { first: other, second: conflicts } };
  }

  /** Whether a header only hints at a weight or a profit, as a title may. */
  isHinted(cells: string[], { columns }: Header): boolean {
    return (["weight", "profit"] as const).some(
      (role) => columns[role] !== undefined && this.rank(cells[columns[role]], role) >= HINTED,
    );
  }

  /** Refuses a header in which two columns have the same claim to a role, and says what was only guessed. */
  check(cells: string[], { kind, columns }: Header): void {
    if (kind === "conflicts") return;
    for (const [role, column] of Object.entries(columns) as [Role, number | undefined][]) {
      if (column === undefined || role === "name" || role === "first") continue;
      const others = Object.values(columns).filter((other) => other !== column);
      const rivals = this.best(cells, role, Infinity, others).map((at) => quotedText(cells[at]));
      if (rivals.length > 1)
        throw new InputError(
          `the columns ${rivals.slice(0, 3).join(" and ")} mean the same: choose one, as in --columns ${role}=${rivals[0]}`,
        );
      if (this.rank(cells[column], role) >= HINTED)
        this.reading.note(`${rivals[0]} is read as the ${role}; --columns ${role}=HEADING chooses another`);
    }
  }

  /** Refuses a heading of --columns that the file lacks. */
  checkGiven(): void {
    this.reading.use("columns");
    const missing = [...this.given.values()].find(({ found }) => !found);
    if (missing)
      throw new InputError(`--columns names ${quotedText(missing.heading)}, and the file has no such heading`);
  }

  /** The columns with the best claim to a role, among those ranked below `limit`. */
  private best(cells: string[], role: Role, limit: number, taken: (number | undefined)[]): number[] {
    let [best, columns] = [limit, [] as number[]];
    for (const [column, cell] of cells.entries()) {
      const rank = cell === "" || taken.includes(column) ? Infinity : this.rank(cell, role);
      if (rank < best) [best, columns] = [rank, [column]];
      else if (rank === best && columns.length > 0) columns.push(column);
    }
    return columns;
  }

  private ranksOf(heading: string): Partial<Record<Role, number>> {
    const given = this.given.get(heading.toLowerCase());
    if (!given && (!/\p{L}/u.test(heading) || this.reading.lists("ignore", heading))) return {};
    const words = plainWords(heading);
    // A heading that is given a meaning among the items keeps its usual one among the pairs, and the other way round.
    const open = ROLES.filter((role) => !given || OF_PAIRS.includes(role) !== OF_PAIRS.includes(given.role));
    const ranks = open.map((role) => [role, HEADINGS[role].findIndex((pattern) => pattern.test(words))] as const);
    const found = Object.fromEntries(ranks.filter(([, rank]) => rank >= 0));
    if (!given) return found;
    given.found = true;
    return { ...found, ...(given.role === "profit" && { bonus: 0 }), [given.role]: GIVEN };
  }
}
