// The check on which every spectral and semidefinite bound rests. docs/algorithms/bounds.md has its formulas.
import { type Problem, rowStart } from "../subproblems/problem.ts";
import type { Subproblem } from "../subproblems/subproblem.ts";
import { type Factorisation, lowerRow } from "./factorisation.ts";
import { type Row, rowsOf } from "./rows.ts";

/** With r a row's slack, the term r × (the sum of each factor times its spin) + curvature × r × (width - r). */
export interface RowTerm {
  readonly factors: ArrayLike<number>;
  readonly curvature: number;
}

/** Multipliers for a subproblem's m free items. Spin m is the constant 1. */
export interface Certificate {
  readonly weight: RowTerm | null;
  readonly count: RowTerm | null;
  /** Four numbers a cut: spins i > j > k, then a bit each for a negative sign on s_i s_j and on s_i s_k. */
  readonly cutTriples: ArrayLike<number>;
  readonly cutMultipliers: ArrayLike<number>;
  /** The multiplier of each item's s² = 1. */
  readonly diagonal: ArrayLike<number>;
}

/**
 * The function `constant - s'Ss / 2` of the spins s, with S in `matrix`. At every solution it is at least the profit.
 * The absolute values of all the terms that went into it sum to at most a few times `size`.
 */
interface Form {
  readonly matrix: Float64Array;
  constant: number;
  size: number;
}

function profitForm(
  problem: Problem,
  { free, gains, value }: Subproblem,
  diagonal: ArrayLike<number>,
  matrix: Float64Array,
): Form {
  const last = lowerRow(free.length);
  let constant = value;
  let size = problem.size;
  for (let i = 0; i < free.length; i++) {
    const [from, to] = [rowStart(free[i]), lowerRow(i)];
    let sum = 0;
    for (let j = 0; j < i; j++) {
      const quarter = problem.pairs[from + free[j]] / 4;
      matrix[to + j] = -quarter;
      matrix[last + j] -= quarter;
      sum += quarter;
    }
    matrix[to + i] = diagonal[i];
    matrix[last + i] = -sum - gains[i] / 2;
    constant += sum + gains[i] / 2 + diagonal[i] / 2;
    size += Math.abs(diagonal[i]);
  }
  matrix[last + free.length] = 0;
  return { matrix, constant, size };
}

/** False if one of them is not a triangle inequality with a multiplier of 0 or more. */
function addCuts(form: Form, m: number, { cutTriples, cutMultipliers }: Certificate): boolean {
  const { matrix } = form;
  let sum = 0;
  for (let cut = 0; cut < cutMultipliers.length; cut++) {
    const i = cutTriples[4 * cut] | 0;
    const j = cutTriples[4 * cut + 1] | 0;
    const k = cutTriples[4 * cut + 2] | 0;
    const multiplier = cutMultipliers[cut];
    if (!(m >= i && i > j && j > k && k >= 0 && multiplier >= 0)) return false;
    const a = 1 - 2 * (cutTriples[4 * cut + 3] & 1);
    const b = 1 - (cutTriples[4 * cut + 3] & 2);
    matrix[lowerRow(i) + j] -= a * multiplier;
    matrix[lowerRow(i) + k] -= b * multiplier;
    matrix[lowerRow(j) + k] -= a * b * multiplier;
    sum += multiplier;
  }
  form.constant += sum;
  form.size += sum;
  return true;
}

/** False if the curvature is negative. Where the factors' sum can be negative, the constant pays for the worst case. */
function addRow(form: Form, { coefficients, width }: Row, { factors, curvature }: RowTerm): boolean {
  const { matrix } = form;
  const m = coefficients.length - 1;
  const second = coefficients.map((each, j) => factors[j] + curvature * ((j === m ? width : 0) - each));
  let coefficientSize = width;
  let factorSize = 0;
  for (let i = 0; i <= m; i++) {
    const to = lowerRow(i);
    const [a, b] = [coefficients[i], second[i]];
    for (let j = 0; j <= i; j++) matrix[to + j] -= a * second[j] + b * coefficients[j];
    coefficientSize += Math.abs(a);
    if (i < m) factorSize += Math.abs(factors[i]);
  }
  form.constant += width * Math.max(0, factorSize - factors[m]);
  form.size += coefficientSize * (factorSize + Math.abs(factors[m]) + curvature * coefficientSize);
  return curvature >= 0;
}

/**
 * A value that no solution of the subproblem exceeds, or infinity if the certificate proves none.
 *
 * S, with its last diagonal entry raised by what the last pivot lacks, is L L' + E. So s'Ss is at least that pivot,
 * less s'Es. Each |E_ij| is under (m + 2) epsilon times the lengths of rows i and j of L (Higham, theorem 10.3), and
 * those lengths are the roots of S's diagonal. Any other term passes through fewer than `roundings` roundings.
 */
export function certify(
  problem: Problem,
  node: Subproblem,
  certificate: Certificate,
  factorisation: Factorisation,
): number {
  const m = node.free.length;
  const rows = rowsOf(node);
  const form = profitForm(problem, node, certificate.diagonal, factorisation.matrix);
  const valid =
    addCuts(form, m, certificate) &&
    (!rows.weight || !certificate.weight || addRow(form, rows.weight, certificate.weight)) &&
    (!certificate.count || addRow(form, rows.count, certificate.count));
  if (!valid) return Infinity;

  let lengths = 0;
  for (let i = 0; i < m; i++) lengths += Math.sqrt(form.matrix[lowerRow(i) + i]);
  const corner = form.matrix[lowerRow(m) + m];
  const pivot = factorisation.factor(m);
  lengths += Math.sqrt(Math.abs(corner) + Math.abs(pivot));
  const roundings = 4 * problem.n + certificate.cutMultipliers.length + 32;
  const underflow = problem.n ** 3 * 1e-150;
  const bound = form.constant - pivot / 2 + roundings * Number.EPSILON * (4 * form.size + lengths ** 2) + underflow;
  return Number.isFinite(bound) ? bound : Infinity;
}
