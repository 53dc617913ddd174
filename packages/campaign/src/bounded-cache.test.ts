import { expect, test } from "vitest";
import { BoundedCache } from "./bounded-cache.ts";

test("the least recently used entry goes first, and the newest stays whatever its size", () => {
  const cache = new BoundedCache({ bytes: 10, entries: 2 });
  cache.set("a", 1, 1);
  cache.set("b", 2, 1);
  cache.get("a");
  cache.set("c", 3, 1);
  expect([..."abc"].map((key) => cache.get(key))).toEqual([1, undefined, 3]);
  cache.set("d", 4, 99);
  expect([..."acd"].map((key) => cache.get(key))).toEqual([undefined, undefined, 4]);
});
