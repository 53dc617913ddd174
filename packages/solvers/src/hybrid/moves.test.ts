import { buildInstance, evaluate, profitMagnitude, scaledCapacity } from "@bafsa/qkp";
import { kernelMaker } from "@bafsa/wasm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compileKernel } from "../../../../scripts/kernels.mjs";
import { load } from "./layout.ts";
import { problems } from "./problems.fixture.ts";

const newKernel = kernelMaker(await compileKernel("packages/solvers/assembly/moves.fixture.ts", { optimised: false }));

/** A kernel at the greedy solution. `check` compares all that it keeps with the plain evaluator, and gives the value. */
function started({ instance, capacity }, seed) {
  const kernel = load(instance, () => false, newKernel());
  const moves = kernel.exports;
  moves.begin(scaledCapacity(instance, capacity), seed);
  moves.construct();
  moves.measureTraits();
  const noise = instance.integral ? 0 : 1e-12 * profitMagnitude(instance);
  const all = [...Array(instance.n).keys()];
  function check() {
    const [chosen, gains] = [
      kernel.view(Uint8Array, "chosen", instance.n),
      kernel.view(Float64Array, "gains", instance.n),
    ];
    const items = all.filter((item) => chosen[item]);
    const { value, weight } = evaluate(instance, items);
    const gainOf = (item) =>
      chosen[item]
        ? value -
          evaluate(
            instance,
            items.filter((other) => other !== item),
          ).value
        : evaluate(instance, [...items, item]).value - value;
    const errors = [moves.value.value - value, ...all.map((item) => gains[item] - gainOf(item))];
    expect(Math.max(...errors.map(Math.abs))).toBeLessThanOrEqual(noise);
    expect(moves.excess.value + scaledCapacity(instance, capacity) - weight + 0).toBe(0);
    return value;
  }
  return { moves, check, noise };
}

test("after any flips and iterations, the value and every item's gain are the plain evaluator's", () => {
  const property = fc.property(problems(24), fc.nat(), fc.array(fc.nat(), { maxLength: 6 }), (problem, seed, items) => {
    const { moves, check } = started(problem, seed);
    for (let iteration = 0; iteration < 3; iteration++) moves.iterate();
    check();
    for (const item of items) moves.flip(item % problem.instance.n);
    check();
  });
  fc.assert(property);
});

test("flips of a core's items and clusters gain what its lanes say, up to their rounding", () => {
  const property = fc.property(problems(40), fc.nat(), fc.integer({ min: 1, max: 4 }), (problem, seed, count) => {
    const { moves, check, noise } = started(problem, seed);
    const before = check();
    const expected = moves.flipSlots(24, count);
    const gained = check() - before;
    // A loss beyond every gain is cut short in the lanes, so the walk only knows that it is a loss.
    const cut = 2 ** 22 * moves.unit.value;
    if (Math.abs(gained) > cut || problem.instance.pairs.values.some((profit) => profit < -cut)) return;
    if (problem.instance.profits.some((profit) => profit < -cut)) return;
    expect(Math.abs(gained - expected)).toBeLessThanOrEqual(count * 24 * moves.unit.value + noise);
  });
  fc.assert(property, { numRuns: 200 });
});

test("exchanges gain what their keys say, up to their rounding", () => {
  const n = 70;
  const list = (value, length) => fc.noBias(fc.array(value, { minLength: length, maxLength: length }));
  const pairs = [...Array(n).keys()].flatMap((i) => [...Array(i).keys()].map((j) => [j, i]));
  const kinds = [fc.constantFrom(1, 1 / 7, 2 ** 33), fc.constantFrom(0, 40), fc.constantFrom(0, 4)];
  let checked = 0;
  const profitList = list(fc.integer({ min: 0, max: 100 }), pairs.length);
  const property = fc.property(...kinds, profitList, fc.nat(), (size, lowered, spread, profits, seed) => {
    const instance = buildInstance({
      weights: profits.slice(0, n).map((draw) => 100 + (draw % (spread + 1))),
      profits: profits.slice(-n).map((draw) => draw * size),
      pairs: pairs.map((pair, k) => [...pair, (profits[k] - lowered) * size]),
    });
    const { moves, check, noise } = started({ instance, capacity: 2050 }, seed);
    if (!moves.prepareExchange()) return;
    const before = check();
    for (let step = 0, last = -Infinity; step < 60; step++) {
      const expected = moves.exchangeOnce();
      if (expected === last) continue;
      last = expected;
      checked++;
      // Each of at most 40 moved items has a rounded key, and a rounded pair with each of the others.
      const rounding = size === 1 && spread === 0 ? 0 : 100 * moves.unit.value;
      expect(Math.abs(check() - before - expected)).toBeLessThanOrEqual(rounding + noise);
    }
  });
  fc.assert(property, { numRuns: 30 });
  expect(checked).toBeGreaterThan(30);
});
