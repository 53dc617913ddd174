import type { Meter } from "../bound/meter.ts";
import { type Problem, rowStart } from "../subproblems/problem.ts";
import type { Subproblem } from "../subproblems/subproblem.ts";
import type { Certificate, RowTerm } from "./certificate.ts";
import { type Couplings, estimateMultipliers, spreadOf } from "./estimate.ts";
import { newKernel, type RowViews, rowViews, type SemidefiniteKernel, sideOf } from "./kernel.ts";
import { firstPoint, inheritPoint, type Point, type RowMultipliers } from "./point.ts";
import { type Row, rowsOf } from "./rows.ts";

/** In units of the stiffness: the penalties on a row and on its products, and the least that a vector resists. */
const PENALTIES = { row: 2, products: 2, least: 0.3 };
/** For `#rowResistance`: its share that counts, the least doubt of an item, and its limit in units of the stiffness. */
const RESISTANCE = { share: 0.5, leastDoubt: 0.02, most: 20 };
/** A cut makes each of its spins stiffer by this share of its penalty. */
const STIFFNESS_PER_CUT = 0.5;
/** The entries of a vector. More cost time and lower no bound that we measured. */
const RANKS = { usual: 24, fewItems: 16, withoutCuts: 8 };
const FEW_ITEMS = 30;
/** Finding cuts takes cubic time, and two more square matrices. */
export const MAX_ITEMS_WITH_CUTS = 1200;
const CUTS_PER_ITEM = 200;
/** The largest curvature, in units of the stiffness. An equality has it, and more would only add rounding. */
const MOST_CURVATURE = 1e4;

function rankFor(items: number): number {
  if (items > MAX_ITEMS_WITH_CUTS) return RANKS.withoutCuts;
  return items <= FEW_ITEMS ? RANKS.fewItems : RANKS.usual;
}

/** A row as the kernel holds it: its coefficients divided by `length`, so that the items' have length 1. */
interface LoadedRow extends RowViews {
  readonly trials: RowViews;
  readonly length: number;
  readonly width: number;
}

/** One subproblem at a time in the kernel, where its numbers are scaled to near 1, and the way back from there. */
export class Relaxation {
  readonly #problem: Problem;
  readonly #meter: Meter;
  readonly #kernel: SemidefiniteKernel = newKernel();
  #free: number[] = [];
  #rank = 0;
  #centre = 0;
  /** The weight's row and the count's; null for one that is not used. */
  #rows: (LoadedRow | null)[] = [];
  /** The profit that the kernel counts as 1. */
  #unit = 1;
  /** The profit when every spin is 0. */
  #constant = 0;
  /** How much the objective usually resists the turning of one vector. */
  #stiffness = 1;
  /** The kernel's work that the meter has been charged. */
  #counted = 0;
  #hasAscended = false;

  constructor(problem: Problem, meter: Meter) {
    this.#problem = problem;
    this.#meter = meter;
    this.#kernel.host = meter;
    const withCuts = Math.min(problem.n, MAX_ITEMS_WITH_CUTS);
    this.#kernel.exports.reserveRegions(sideOf(problem.n), RANKS.usual, sideOf(withCuts), CUTS_PER_ITEM * withCuts);
  }

  /** Starts from the point of the subproblem's nearest ancestor that has one. */
  load(node: Subproblem): void {
    const m = node.free.length;
    const { weight, count, centre } = rowsOf(node);
    const leading = count.width === 0 || !weight ? count : weight;
    const spin = evenSpin(leading);
    const point = node.point ? inheritPoint(node.point, node, centre) : firstPoint(node, rankFor(m), spin);
    [this.#free, this.#rank, this.#centre, this.#counted] = [node.free, point.rank, centre, 0];
    this.#hasAscended = false;
    this.#kernel.exports.begin(m, point.rank);
    this.#unit = this.#problem.size / this.#problem.n ** 2 || 1;
    const couplings = this.#loadProfits(node);
    this.#rows = [weight, count].map((row, place) => this.#loadRow(row, place));
    const first = this.#rows[leading === weight ? 0 : 1] as LoadedRow;
    if (this.#meter.interrupted()) return;
    this.#stiffness = Math.sqrt(m) * spreadOf(couplings, first.coefficients) || 1;
    this.#loadPoint(point);
    if (!point.rows) estimateMultipliers(couplings, first, first.width === 0, spin);
    this.#meter.spend(10 * m * m + 100 * point.cutMultipliers.length);
  }

  #loadProfits({ free, gains, value }: Subproblem): Couplings {
    const { pairs } = this.#problem;
    const m = free.length;
    const side = sideOf(m);
    const entries = this.#kernel.view(Float32Array, "couplings", side * side).fill(0);
    const fields = Float64Array.from(gains, (gain) => gain / 2);
    const scale = 1 / this.#unit;
    this.#constant = value;
    for (let i = 0; i < m; i++) {
      const from = rowStart(free[i]);
      let sum = 0;
      for (let j = 0; j < i; j++) {
        const quarter = pairs[from + free[j]] / 4;
        entries[i * side + j] = quarter * scale;
        fields[j] += quarter;
        sum += quarter;
      }
      fields[i] += sum;
      this.#constant += sum + gains[i] / 2;
    }
    for (let i = 0; i < m; i++) entries[m * side + i] = fields[i] * scale;
    this.#kernel.exports.mirrorCouplings();
    return { entries, m, side };
  }

  #loadRow(row: Row | null, place: number): LoadedRow | null {
    const m = this.#free.length;
    const length = row ? Math.hypot(...row.coefficients.slice(0, m)) : 0;
    this.#kernel.exports.setRow(place, row && length > 0 ? row.width / 2 / length : -1);
    if (!row || length === 0) return null;
    const [views, trials] = (["rowData", "rowTrials"] as const).map((region) =>
      rowViews(this.#kernel, region, place, sideOf(m), this.#rank),
    );
    views.coefficients.set(row.coefficients.map((each) => each / length));
    for (const part of [views.taken, views.left, views.ball]) part.fill(0);
    return { ...views, trials, length, width: row.width };
  }

  #loadPoint({ vectors, rank, rows, cutTriples, cutMultipliers }: Point): void {
    const m = this.#free.length;
    const all = this.#kernel.view(Float32Array, "vectors", sideOf(m) * rank).fill(0);
    all.set(vectors);
    all[m * rank] = 1;
    this.#kernel.view(Uint16Array, "cutTriples", cutTriples.length).set(cutTriples);
    this.#kernel.view(Float32Array, "cutMultipliers", cutMultipliers.length).set(cutMultipliers);
    this.#kernel.exports.setCutCount(cutMultipliers.length);
    for (const [place, multipliers] of rows ? [rows.weight, rows.count].entries() : []) {
      const row = this.#rows[place];
      if (!row) continue;
      const scale = row.length / this.#unit;
      row.taken.set([...multipliers.taken, multipliers.price].map((each) => each * scale));
      row.left.set(multipliers.left.map((each) => each * scale));
      row.ball.set(multipliers.ball.map((each) => each * scale));
    }
  }

  /** While this is on, the vectors need only have a mean squared length of 1, and all share one multiplier. */
  setSpectral(spectral: boolean): void {
    this.#kernel.exports.setSpectral(spectral);
  }

  /**
   * Moves the vectors this many steps. A higher `strictness` penalises violated cuts more. Returns an estimate of the
   * bound that the trial multipliers give, which is not certified; NaN if cancelled.
   */
  ascend(steps: number, strictness: number): number {
    const { setPenalties, ascend, relaxedValue } = this.#kernel.exports;
    const m = this.#free.length;
    const stiffness = this.#stiffness;
    const cut = (strictness * stiffness) / Math.sqrt(m);
    const { row, products, least } = PENALTIES;
    // Each penalty stalls on some instances that the other suits, so a subproblem and its parts take them in turn.
    const resistance = this.#hasAscended && m % 2 === 1 ? this.#rowResistance() : stiffness;
    this.#hasAscended = true;
    setPenalties(cut, row * resistance, (products * resistance) / m, least * stiffness, STIFFNESS_PER_CUT * cut);
    const finished = !this.#meter.cancelled && ascend(steps);
    this.#countWork();
    if (!finished) return Number.NaN;
    return this.#constant + this.#unit * relaxedValue();
  }

  /**
   * How hard it is to change a row's slack. Where nearly every item is decided, that is far above the stiffness, and with
   * a penalty of that size the row's multipliers would hardly move.
   */
  #rowResistance(): number {
    const m = this.#free.length;
    const vectors = this.#kernel.view(Float32Array, "vectors", m * this.#rank);
    const diagonal = this.#kernel.view(Float32Array, "diagonal", m);
    let resistance = this.#stiffness;
    for (const row of this.#rows) {
      let give = 0;
      for (let j = 0; row && j < m; j++) {
        const doubt = RESISTANCE.leastDoubt + Math.max(0, 1 - vectors[j * this.#rank] ** 2);
        give += (row.coefficients[j] ** 2 * doubt) / (Math.abs(diagonal[j]) + PENALTIES.least * this.#stiffness);
      }
      if (give > 0) resistance = Math.max(resistance, RESISTANCE.share / give);
    }
    return Math.min(resistance, RESISTANCE.most * this.#stiffness);
  }

  /** Makes the trial multipliers of the last ascent the standing ones. */
  keepTrials(): void {
    this.#kernel.exports.keepTrials();
  }

  /** Adds about this many of the most violated triangle inequalities. */
  addCuts(wanted: number, leastViolation: number): void {
    this.#kernel.exports.separate(wanted, leastViolation);
    this.#countWork();
  }

  /** Adds a little noise, the same every time. A direction that the vectors have left can then grow back. */
  shake(size: number): void {
    this.#kernel.exports.shake(size);
  }

  /** About what the bound rises by when the diagonal is raised by its usual size. */
  shiftCost(): number {
    const m = this.#free.length;
    const vectors = this.#kernel.view(Float32Array, "vectors", m * this.#rank);
    let mean = 0;
    for (let at = 0; at < vectors.length; at += this.#rank) mean += vectors[at] / m;
    return (this.#stiffness * this.#unit * m * Math.max(0, 1 - mean ** 2)) / 2;
  }

  get cutCount(): number {
    return this.#kernel.exports.cutCount.value;
  }

  #countWork(): void {
    const work = Number(this.#kernel.exports.work.value);
    this.#meter.spend(work - this.#counted);
    this.#counted = work;
  }

  #multipliersOf(row: LoadedRow | null): RowMultipliers {
    const m = this.#free.length;
    const list = (part: "taken" | "left" | "ball", length: number): number[] =>
      Array.from({ length }, (_, j) => (row ? (row.trials[part][j] * this.#unit) / row.length : 0));
    const taken = list("taken", m + 1);
    return { price: taken.pop() as number, taken, left: list("left", m), ball: list("ball", this.#rank) };
  }

  /** The vectors and the trial multipliers of the last ascent. */
  point(): Point {
    const [weight, count] = this.#rows.map((row) => this.#multipliersOf(row));
    return {
      free: this.#free,
      rank: this.#rank,
      vectors: this.#kernel.view(Float32Array, "vectors", this.#free.length * this.#rank).slice(),
      rows: { weight, count, centre: this.#centre },
      cutTriples: this.#kernel.view(Uint16Array, "cutTriples", 4 * this.cutCount).slice(),
      cutMultipliers: this.#kernel.view(Float32Array, "cutTrials", this.cutCount).slice(),
    };
  }

  /** A ball's multiplier is a curvature. Where that would be too large, the price stands in for the rest. */
  #termOf(row: LoadedRow | null): RowTerm | null {
    if (!row) return null;
    const { taken, left, price, ball } = this.#multipliersOf(row);
    const pull = Math.hypot(...ball);
    const most = (MOST_CURVATURE * this.#stiffness * this.#unit) / row.length ** 2;
    const curvature = row.width === 0 ? most : Math.min(most, pull / row.width);
    const rest = pull > 0 ? -ball[0] * (1 - (curvature * row.width) / pull) : 0;
    const constant = taken.reduce((sum, each, j) => sum + each + left[j], price + rest);
    return { factors: [...taken.map((each, j) => each - left[j]), constant], curvature };
  }

  /** The trial multipliers of the last ascent, and the usual size of a diagonal entry, both in the instance's units. */
  proposal(): { certificate: Certificate; stiffness: number } {
    const { cutTriples, cutMultipliers } = this.point();
    const [weight, count] = this.#rows.map((row) => this.#termOf(row));
    const inProfit = (values: Float32Array): Float64Array => new Float64Array(values).map((each) => each * this.#unit);
    const diagonal = inProfit(this.#kernel.view(Float32Array, "diagonal", this.#free.length));
    return {
      certificate: { weight, count, cutTriples, cutMultipliers: inProfit(cutMultipliers), diagonal },
      stiffness: this.#stiffness * this.#unit,
    };
  }
}

/** The relaxed spin at which a row has no slack when every item has it. */
function evenSpin({ coefficients }: Row): number {
  const m = coefficients.length - 1;
  const sum = coefficients.reduce((total, each) => total + each, -coefficients[m]);
  return Math.max(-1, Math.min(1, -coefficients[m] / sum));
}
