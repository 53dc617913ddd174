import fc from "fast-check";
import { beforeAll, expect, test, vi } from "vitest";
import { compileKernel } from "../../../scripts/kernels.mjs";
import { KernelCache } from "./cache.ts";
import { kernelMaker } from "./kernel.ts";

let newKernel = null;
beforeAll(async () => {
  newKernel = kernelMaker(await compileKernel("packages/wasm/assembly/example.fixture.ts"));
});

test("regions are aligned, apart and zeroed, also where memory is used again", () => {
  const length = fc.integer({ min: 1, max: 100_000 });
  fc.assert(
    fc.property(length, fc.array(length, { minLength: 2, maxLength: 4 }), (keptLength, lengths) => {
      const kernel = newKernel();
      kernel.exports.reserveKept(keptLength);
      kernel.view(Uint8Array, "kept", keptLength).fill(7);
      const addresses = lengths.map((size) => {
        kernel.exports.renewScratch(size);
        const scratch = kernel.view(Float64Array, "scratch", size);
        expect(scratch.every((entry) => entry === 0)).toBe(true);
        scratch.fill(size);
        expect(kernel.exports.scratchAt(size - 1)).toBe(size);
        return scratch.byteOffset;
      });
      expect(new Set(addresses).size).toBe(1);
      expect(addresses[0] % 64).toBe(0);
      expect(kernel.view(Uint8Array, "kept", keptLength).every((entry) => entry === 7)).toBe(true);
    }),
    { numRuns: 20 },
  );
});

test("the host is asked once an interval, and its stop holds until polling starts again", () => {
  const kernel = newKernel();
  const { startPolling, labour, work } = kernel.exports;
  const interrupted = vi.fn(() => work.value >= 300n);
  kernel.host = { interrupted };
  startPolling(100);
  expect([labour(1000, 10), work.value, interrupted.mock.calls.length]).toEqual([0, 300n, 3]);
  kernel.host = null;
  expect(labour(1, 1)).toBe(0);
  startPolling(100);
  expect([labour(1000, 10), work.value]).toEqual([1, 10_000n]);
});

test("a cache keeps the newest kernel, and never many, however many keys stay alive", () => {
  const cache = new KernelCache();
  const keys = Array.from({ length: 1000 }, () => ({}));
  for (const [number, key] of keys.entries()) {
    cache.add(key, { number });
    expect(cache.get(key)).toEqual({ number });
  }
  expect(keys.filter((key) => cache.get(key)).length).toSatisfy((kept) => kept > 1 && kept <= 64);
});

test("each copy draws the SplitMix64 stream of its own seed", () => {
  const step = 0x9e3779b97f4a7c15n;
  const mix = (count, shift, factor) => BigInt.asUintN(64, (count ^ (count >> shift)) * factor);
  const scramble = (count) =>
    mix(mix(mix(BigInt.asUintN(64, count), 30n, 0xbf58476d1ce4e5b9n), 27n, 0x94d049bb133111ebn), 31n, 1n);
  expect(scramble(step)).toBe(0xe220a8397b1dcdafn);
  const [first, second] = [newKernel().exports, newKernel().exports];
  fc.assert(
    fc.property(fc.maxSafeNat(), (seed) => {
      const bits = (draw) => scramble(scramble(BigInt(seed) + step) + draw * step);
      first.seedRandom(seed);
      second.seedRandom(0);
      expect(BigInt.asUintN(64, first.randomBits())).toBe(bits(1n));
      expect(first.drawShare()).toBe(Number(bits(2n) >> 11n) / 2 ** 53);
      expect(first.drawBelow(1000)).toBe(Number(((bits(3n) >> 32n) * 1000n) >> 32n));
      expect(first.drawScale(0.5, 40)).toSatisfy((scale) => scale >= 0.5 && scale <= 40);
    }),
  );
});
