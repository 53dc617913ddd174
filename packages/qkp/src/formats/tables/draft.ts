import { InputError } from "../../errors.ts";
import { InstanceBuilder } from "../../instance/builder.ts";
import { PairSums } from "../pair-sums.ts";
import type { Reading } from "../reading.ts";
import { conflictsWithin, MAX_GROUP, RuleList } from "../rule-list.ts";
import { quotedText } from "../text/scanner.ts";
import { checkedCapacity, type Problem } from "../text-format.ts";
import { nameOfCell } from "./cells.ts";
import type { Setting } from "./words.ts";

/** An instance that is being put together from tables or JSON, in which items are referred to by name or by number. */
export class Draft {
  readonly builder: InstanceBuilder;
  readonly profits: Float64Array;
  /** The number of the first item, if items may be referred to by number. */
  base?: () => number;
  private readonly diagonal: Float64Array;
  private readonly pairs: PairSums;
  private readonly rules = new RuleList();
  private readonly capacities = new Set<number>();
  private readonly byName = new Map<string, number>();
  /** Other names, and names in lower case. Null where two items share one. */
  private readonly byAlias = new Map<string, number | null>();

  constructor(
    readonly n: number,
    private readonly reading: Reading,
  ) {
    this.builder = new InstanceBuilder(n);
    this.profits = new Float64Array(n);
    this.diagonal = new Float64Array(n);
    this.pairs = new PairSums(reading);
  }

  get isNamed(): boolean {
    return this.byName.size > 0;
  }

  /** Names the next item. */
  addName(name: string): void {
    if (name === "" || this.byName.has(name))
      throw new InputError(name ? `the item ${quotedText(name)} is listed twice` : "an item has no name");
    this.addAlias(name, this.byName.size);
    this.byName.set(name, this.byName.size);
  }

  addAlias(alias: string, item: number): void {
    const key = alias.toLowerCase();
    this.byAlias.set(key, (this.byAlias.get(key) ?? item) === item && this.byAlias.get(key) !== null ? item : null);
  }

  /** The item of this name, if there is one. */
  find(cell: string): number | undefined {
    const name = nameOfCell(cell);
    return this.byName.get(name) ?? this.byAlias.get(name.toLowerCase()) ?? undefined;
  }

  item(cell: string): number {
    const named = this.find(cell);
    if (named !== undefined) return named;
    if (!this.base || !/^\d+$/.test(cell)) throw new InputError(`no item is named ${quotedText(cell)}`);
    const base = this.base();
    if (Number(cell) >= base && Number(cell) < this.n + base) return Number(cell) - base;
    throw new InputError(`item ${cell} is out of range: the items are numbered ${base} to ${this.n - 1 + base}`);
  }

  /** One name, or several with commas, semicolons, bars or line ends between them. */
  listed(cell: string): string[] {
    if (this.find(cell) !== undefined) return [cell];
    const splits = [/[;|\n]/, /[;|\n,]/, /[;|\n,/&+]| and /, /[;|,\s]/].map((mark) =>
      cell
        .split(mark)
        .map((part) => part.trim())
        .filter(Boolean),
    );
    return splits.find((parts) => parts.every((part) => this.find(part) !== undefined)) ?? splits[1];
  }

  /** Lets items be referred to by number, from the base that these references show. `usual` applies if they show none. */
  allowNumbers(references: () => Iterable<string>, usual?: 0): void {
    const { reading, n } = this;
    let base: number | undefined;
    const shown = (): number => {
      let hasLast = false;
      for (const reference of references()) {
        if (reference === "0") return 0;
        hasLast ||= reference === String(n);
      }
      const doubt = `nothing names item 0 or item ${n}`;
      if (!hasLast && usual === undefined)
        throw new InputError(`${doubt}: give the number of the first item with --index-base 0 or 1`);
      reading.note(
        hasLast
          ? `its items are numbered 1 to ${n}; answers number them from 0`
          : `${doubt}; if its items are numbered from 1, give --index-base 1`,
      );
      return Number(hasLast);
    };
    this.base = () => (base ??= reading.use("indexBase") ?? shown());
  }

  addPair(i: number, j: number, profit: number): void {
    this.pairs.add(i, j, profit, () => `${this.label(i)} and ${this.label(j)}`);
  }

  /** An entry of a matrix. A zero is no entry, so a triangular matrix has each pair once. */
  addEntry(i: number, j: number, profit: number): void {
    if (i === j) this.diagonal[i] += profit;
    else if (profit !== 0) this.addPair(i, j, profit);
  }

  addConflict(i: number, j: number): void {
    if (i === j) throw new InputError(`${this.label(i)} is in conflict with itself`);
    this.rules.add({ conflicts: [[i, j]] });
  }

  /** Capacities and counts take numbers. The other settings take items: for `conflicts`, of which at most one is chosen. */
  set(setting: Setting, values: number[]): void {
    if (setting === "capacity") for (const value of values) this.capacities.add(checkedCapacity(value));
    else if (setting === "include" || setting === "exclude") this.rules.add({ [setting]: values });
    else if (setting === "conflicts") {
      if (values.length < 2 || values.length > MAX_GROUP)
        throw new InputError(`a conflict is between 2 to ${MAX_GROUP} items, not ${values.length}`);
      for (const [i, j] of conflictsWithin(values)) this.addConflict(i, j);
    } else {
      const [count] = values;
      if (values.length !== 1 || !Number.isInteger(count) || count < 0)
        throw new InputError(
          `a number of items must be one whole number of 0 or more, not ${values.join(" and ") || "none"}`,
        );
      this.rules.add(setting === "exactItems" ? { minItems: count, maxItems: count } : { [setting]: count });
    }
  }

  finish(): Problem {
    const { builder, profits, diagonal } = this;
    const share = this.addsDiagonal() ? 1 : 0;
    for (const [item, profit] of profits.entries()) builder.setProfit(item, profit + share * diagonal[item]);
    this.pairs.addTo(builder);
    const names = this.isNamed ? [...this.byName.keys()] : undefined;
    return { instance: this.rules.applyTo(builder.build()), capacities: [...this.capacities], names };
  }

  private addsDiagonal(): boolean {
    const { profits, diagonal, reading } = this;
    if (!diagonal.some(Boolean) || !profits.some(Boolean)) return true;
    const choice = reading.use("diagonal");
    if (choice === "ignore") reading.note("the diagonal of the pair matrix is left out, as --diagonal asks");
    if (choice) return choice === "add";
    if (diagonal.some((entry, item) => entry !== profits[item])) {
      throw new InputError(
        "the items have profits, and the pair matrix has others on its diagonal: --diagonal add sums the two, and --diagonal ignore leaves the diagonal out",
      );
    }
    reading.note(
      "the diagonal of the pair matrix repeats the items' profits, which count once; --diagonal add counts both",
    );
    return false;
  }

  private label(item: number): string {
    return this.isNamed ? quotedText([...this.byName.keys()][item]) : `item ${item + (this.base?.() ?? 0)}`;
  }
}
