import { BOUND_METHODS } from "@bafsa/qkp";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeResult, encodeResult } from "./codec.ts";

const real = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const value = fc.oneof(fc.integer(), fc.maxSafeInteger(), real);
const seconds = fc.integer({ min: 0, max: 2 ** 40 }).map((microseconds) => microseconds / 1e6);
const items = (max) => fc.uniqueArray(fc.nat(max)).map((list) => list.sort((a, b) => a - b));
const trace = (values) => fc.array(fc.tuple(fc.maxSafeNat(), seconds, values));

test("a result comes back exactly as it was stored", () => {
  const result = fc.record(
    {
      run: fc.integer({ min: 1 }),
      value,
      items: fc.oneof(items(20), items(1_000_000)),
      noSolution: fc.constantFrom(undefined, "not-found", "none-exists"),
      claim: fc.option(fc.record({ bound: fc.option(value), optimal: fc.boolean() }, { noNullPrototype: true }), {
        nil: undefined,
      }),
      weight: value,
      iterations: fc.maxSafeNat(),
      evaluations: fc.maxSafeNat(),
      seconds,
      cpuSeconds: fc.option(seconds, { nil: undefined }),
      secondsToBest: seconds,
      upperBound: fc.option(value),
      boundMethod: fc.option(fc.constantFrom(...BOUND_METHODS), { nil: undefined }),
      optimal: fc.boolean(),
      success: fc.option(fc.boolean()),
      stoppedBy: fc.constantFrom("target", "time"),
      trace: fc.oneof(trace(fc.integer()), trace(fc.maxSafeInteger()), trace(value)),
      host: fc.record({ name: fc.string({ unit: "grapheme" }), cpu: fc.string() }),
    },
    { noNullPrototype: true },
  );
  fc.assert(
    fc.property(result, (stored) => {
      expect(decodeResult(stored.run, encodeResult(stored))).toEqual(stored);
    }),
    { numRuns: 500 },
  );
});

test("bytes of format 1 keep their meaning", () => {
  const hex =
    "9f0119c401060502ccc8cb3fe0000000000000cb3fd0000000000000c0c2c3a674617267657497010103040ace0003d08d15a168a163";
  expect(decodeResult(7, Buffer.from(hex, "hex"))).toEqual({
    run: 7,
    value: 25,
    items: [1, 2],
    weight: 5,
    iterations: 2,
    evaluations: 200,
    seconds: 0.5,
    secondsToBest: 0.25,
    upperBound: null,
    optimal: false,
    success: true,
    stoppedBy: "target",
    trace: [
      [1, 0.000003, 4],
      [11, 0.25, 25],
    ],
    host: { name: "h", cpu: "c" },
  });
});
