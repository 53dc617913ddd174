export interface Demand {
  priority: number;
  /** The most threads that the campaign can use. */
  threads: number;
}

/**
 * The threads due to each campaign, possibly a fraction. Higher priorities are served first; equals get equal
 * shares, and what one of them cannot use goes to the others.
 */
export function shareThreads(threads: number, demands: Demand[]): number[] {
  const shares = demands.map(() => 0);
  let left = threads;
  for (const priority of [...new Set(demands.map((demand) => demand.priority))].sort((a, b) => b - a)) {
    const equals = [...demands.keys()]
      .filter((index) => demands[index].priority === priority)
      .sort((a, b) => demands[a].threads - demands[b].threads);
    for (const [served, index] of equals.entries()) {
      shares[index] = Math.min(demands[index].threads, left / (equals.length - served));
      left -= shares[index];
    }
  }
  return shares;
}
