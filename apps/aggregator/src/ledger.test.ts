import fc from "fast-check";
import { expect, test } from "vitest";
import { Ledger } from "./ledger.ts";

const CELLS = 3;
const RUNS = 7;

test("whatever happens to batches, every unsettled run is offered again, and no settled or queued one", () => {
  const step = fc.tuple(fc.constantFrom("take", "release", "record", "fail"), fc.nat(), fc.nat());
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60 }), (steps) => {
      const ledger = new Ledger(CELLS, RUNS);
      const [held, recorded, failed] = [[], new Set(), new Set()];
      const keysOf = ({ cell, first, count }) => Array.from({ length: count }, (_, k) => `${cell}:${first + k}`);
      const take = (size) => {
        const span = ledger.nextFree(() => size);
        if (!span) return false;
        expect(span.count).toBeLessThanOrEqual(size);
        const taken = new Set([...recorded, ...failed, ...held.flatMap(keysOf)]);
        expect(keysOf(span).filter((key) => taken.has(key))).toEqual([]);
        ledger.markQueued(span);
        return held.push(span);
      };
      for (const [action, a, b] of steps) {
        const [cell, run] = [a % CELLS, (b % RUNS) + 1];
        const key = `${cell}:${run}`;
        if (action === "take") take(run);
        if (action === "release" && held.length > 0) ledger.release(held.splice(a % held.length, 1)[0]);
        if (action === "record") {
          expect(ledger.markRecorded(cell, run)).toBe(!recorded.has(key));
          recorded.add(key);
          failed.delete(key);
        }
        if (action === "fail") {
          ledger.markFailed(cell, run);
          if (!recorded.has(key)) failed.add(key);
        }
      }
      expect(ledger.outstanding).toBe(CELLS * RUNS - recorded.size - failed.size);
      expect(ledger.counts).toEqual({ recorded: recorded.size, failed: failed.size });
      expect(ledger.failedIn(1)).toBe([...failed].filter((key) => key.startsWith("1:")).length);
      while (take(4));
      expect(new Set([...recorded, ...failed, ...held.flatMap(keysOf)]).size).toBe(CELLS * RUNS);
    }),
  );
});
