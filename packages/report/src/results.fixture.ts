import fc from "fast-check";
import { buildReport } from "./statistics/report.ts";

export function manifestOf({ runs = 3, names = ["tiny"], target = { value: 100, standing: "proven" }, ...rest } = {}) {
  return {
    format: 1,
    name: "trial",
    seed: 1,
    runs,
    instances: names.map((name, i) => ({
      name,
      hash: String(i % 10).repeat(64),
      items: 4,
      capacity: 10,
      target: target && { tolerance: 0, ...target },
      upperBound: null,
      source: `${name}.txt`,
    })),
    configurations: [
      { name: "bafsa", algorithm: "bafsa", version: 1, parameters: {}, timeLimit: null, maxIterations: null },
    ],
    versions: { bafsa: "0.1.0", node: "20.20.0" },
    createdAt: "2026-01-02T03:04:05.000Z",
    ...rest,
  };
}

export function resultOf({ value = 100, evaluations = 100, ...rest } = {}) {
  return {
    value,
    items: [0],
    weight: 1,
    iterations: 1,
    evaluations,
    seconds: 0.5,
    secondsToBest: 0,
    upperBound: null,
    optimal: false,
    success: value >= 100,
    stoppedBy: "iterations",
    trace: [[evaluations, 0, value]],
    host: { name: "box", cpu: "Chip A" },
    ...rest,
  };
}

/** A report with all these results in its first cell, numbered from 1 unless they have numbers. */
export function reportOf(manifest, results, failures = []) {
  return buildReport({
    manifest,
    failures: failures.map((failure) => ({ cell: 0, reason: "hung", attempts: 3, host: resultOf().host, ...failure })),
    async *results() {
      for (const [i, result] of results.entries()) yield { cell: 0, result: { run: i + 1, ...result } };
    },
  });
}

export const anyResult = fc
  .record({
    value: fc.oneof(fc.integer({ min: 95, max: 105 }), fc.double({ min: -1e15, max: 1e15, noNaN: true })),
    iterations: fc.maxSafeNat(),
    evaluations: fc.maxSafeNat(),
    seconds: fc.nat().map((microseconds) => microseconds / 1e6),
    upperBound: fc.option(fc.oneof(fc.constant(-(2 ** 31)), fc.integer())),
    boundMethod: fc.constantFrom(undefined, "counting", "branching"),
    host: fc.record({ name: fc.constant("box"), cpu: fc.constantFrom("Chip A", "Chip B") }),
  })
  .map(resultOf);
