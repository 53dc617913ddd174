import { denseRowStart, type Instance } from "./instance.ts";

export type PairVisitor = (i: number, j: number, profit: number) => void;

/** Visits the non-zero pairs (i, j) with j > i, in ascending order. */
export function forEachPairInRow({ n, pairs }: Instance, i: number, visit: PairVisitor): void {
  const { values } = pairs;
  if (pairs.layout === "sparse") {
    for (let k = pairs.rowStart[i]; k < pairs.rowStart[i + 1]; k++) visit(i, pairs.columns[k], values[k]);
    return;
  }
  for (let j = i + 1, k = denseRowStart(n, i); j < n; j++, k++) {
    if (values[k] !== 0) visit(i, j, values[k]);
  }
}

/** Visits the non-zero pairs, i < j, row by row. */
export function forEachPair(instance: Instance, visit: PairVisitor): void {
  for (let i = 0; i < instance.n; i++) forEachPairInRow(instance, i, visit);
}
