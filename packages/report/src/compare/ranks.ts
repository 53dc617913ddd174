export interface Ranking {
  /** From 1, in the order of the values given. Equal values share their mean rank. */
  ranks: number[];
  /** The sum of t^3 - t over each group of t equal values. */
  ties: number;
}

export function rank(values: number[]): Ranking {
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  const ranks = new Array<number>(values.length);
  let ties = 0;
  for (let start = 0, end = 0; start < order.length; start = end) {
    while (end < order.length && values[order[end]] === values[order[start]]) end++;
    for (let at = start; at < end; at++) ranks[order[at]] = (start + end + 1) / 2;
    ties += (end - start) ** 3 - (end - start);
  }
  return { ranks, ties };
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
