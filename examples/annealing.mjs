// Simulated annealing over single flips, as an example of an algorithm of your own:
//   bafsa run examples/own-algorithm.yaml --module examples/annealing.mjs

export const parameters = { temperature: 500, cooling: 0.999 };
export const iterations = 5000;

/** @type {import("bafsa").Search<typeof parameters>} */
export default ({ instance, parameters, random, evaluate, next }) => {
  let items = [];
  let value = 0;
  for (let temperature = parameters.temperature; next(); temperature *= parameters.cooling) {
    const item = Math.floor(random() * instance.n);
    const trial = items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
    const result = evaluate(trial);
    if (result.feasible && random() < Math.exp((result.value - value) / temperature)) {
      items = trial;
      value = result.value;
    }
  }
};
