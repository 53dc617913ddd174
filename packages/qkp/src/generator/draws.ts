import { normalDraw, uniformSource } from "../search/random.ts";

/** The random draws that recipes are made of, from one seeded stream. */
export class Draws {
  readonly #uniform: () => number;

  constructor(label: string) {
    this.#uniform = uniformSource(label);
  }

  /** A whole number from `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.#uniform() * (high - low + 1));
  }

  /** e to the power of a normal draw. */
  lognormal(mean: number, deviation: number): number {
    return Math.exp(mean + deviation * normalDraw(this.#uniform));
  }

  /** `count` different whole numbers below `size`, by Floyd's method. */
  sample(count: number, size: number): number[] {
    const chosen = new Set<number>();
    for (let last = size - count; last < size; last++) {
      const drawn = this.between(0, last);
      chosen.add(chosen.has(drawn) ? last : drawn);
    }
    return [...chosen];
  }

  /** Visits each (i, j) with i <= j < items, row by row, with a probability of `density` percent. */
  entries(items: number, density: number, visit: (i: number, j: number) => void): void {
    // Drawing the length of each run of zeros makes a sparse instance cost its pairs, not its triangle.
    const logZero = Math.log1p(-density / 100);
    const zeros = (): number => (density === 100 ? 0 : Math.floor(Math.log(1 - this.#uniform()) / logZero));
    for (let i = 0; i < items && density > 0; i++) {
      for (let j = i + zeros(); j < items; j += 1 + zeros()) visit(i, j);
    }
  }

  /** The same for the pairs alone, i < j. */
  pairs(items: number, density: number, visit: (i: number, j: number) => void): void {
    this.entries(items, density, (i, j) => {
      if (i < j) visit(i, j);
    });
  }
}
