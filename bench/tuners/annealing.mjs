// Simulated annealing with nine parameters, some of which interact and one of which matters little: a task for tuners.

export const version = 1;
export const parameters = {
  temperature: 100,
  cooling: 0.01,
  penalty: 50,
  adaptation: 0.01,
  swaps: 0.3,
  tournament: 1,
  restarts: 2,
  kick: 0.2,
  start: "empty",
};

const MOVES = 2000;

/** The pair profits as a full matrix. */
function matrixOf({ n, pairs }) {
  const matrix = new Float64Array(n * n);
  for (let i = 0, k = 0; i < n; i++) {
    const end = pairs.layout === "dense" ? k + n - 1 - i : pairs.rowStart[i + 1];
    for (let next = i + 1; k < end; k++, next++) {
      const j = pairs.layout === "dense" ? next : pairs.columns[k];
      matrix[i * n + j] = matrix[j * n + i] = pairs.values[k];
    }
  }
  return matrix;
}

export default ({ instance, capacity, parameters: p, random, evaluate }) => {
  const { n, weights } = instance;
  const [pairs, gains, chosen] = [matrixOf(instance), Float64Array.from(instance.profits), new Uint8Array(n)];
  let [value, weight, best, penalty, bestChosen] = [0, 0, 0, p.penalty, chosen.slice()];
  const signOf = (item) => 1 - 2 * chosen[item];
  const flip = (item) => {
    const sign = signOf(item);
    chosen[item] ^= 1;
    value += sign * gains[item];
    weight += sign * weights[item];
    for (let other = 0; other < n; other++) gains[other] += sign * pairs[item * n + other];
  };
  const appeal = (item) => (signOf(item) * gains[item]) / weights[item];
  const pick = () => {
    let item = Math.floor(random() * n);
    for (let round = 1; round < p.tournament; round++) {
      const rival = Math.floor(random() * n);
      if (chosen[rival] === chosen[item] && appeal(rival) > appeal(item)) item = rival;
    }
    return item;
  };
  const charge = (total) => penalty * Math.max(0, total - capacity);
  for (let item = 0; item < n; item++) if (p.start === "full" || (p.start === "random" && random() < 0.5)) flip(item);
  const length = Math.ceil(MOVES / (p.restarts + 1));
  for (let move = 0; move < MOVES; move++) {
    if (move > 0 && move % length === 0) for (let item = 0; item < n; item++) if (random() < p.kick) flip(item);
    const heat = p.temperature * p.cooling ** ((move % length) / length);
    const first = pick();
    const second = random() < p.swaps ? pick() : first;
    const both = Number(second !== first) * signOf(second);
    const gain = signOf(first) * (gains[first] + both * pairs[first * n + second]) + both * gains[second];
    const after = weight + signOf(first) * weights[first] + both * weights[second];
    if (gain - charge(after) + charge(weight) >= heat * Math.log(1 - random())) {
      flip(first);
      if (both) flip(second);
    }
    if (weight <= capacity && value > best) [best, bestChosen] = [value, chosen.slice()];
    penalty = Math.min(1e6, Math.max(1e-3, penalty * (1 + p.adaptation) ** (weight > capacity ? 1 : -1)));
  }
  evaluate([...bestChosen.keys()].filter((item) => bestChosen[item]));
};
