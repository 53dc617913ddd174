import { expect, test } from "vitest";
import { forEachPair, generateInstance, hashInstance, parseInstance, writeSoutif } from "../index.ts";
import { FAMILIES } from "./settings.ts";

test("each family's draws and defaults are pinned, and its file reads back", () => {
  const pins = FAMILIES.map((family) => {
    const { instance, capacity } = generateInstance({ family, items: 100, seed: 1 });
    const read = parseInstance(Buffer.from([...writeSoutif(instance, capacity, family)].join("")), family);
    expect([hashInstance(read.instance), read.capacities]).toEqual([hashInstance(instance), [capacity]]);
    return `${family} ${hashInstance(instance).slice(0, 32)} ${capacity}`;
  });
  expect(pins).toMatchInlineSnapshot(`
    [
      "soutif 64343770c6cc7541e44d94c97f27cda9 267",
      "diversity a132de756997c857e9a6f764a340d5ad 10",
      "team 11eefd874771c78d52754cf362cac2ba 31",
      "kcluster c389524b47be3d25479e78f968ee0b88 25",
      "clique 78e9d772a84fd1551171f404dd191459 5",
      "correlated 0699fe3aa22864d8f41d4e89a7538927 3786",
      "signed edc1bf7a37ab5d828e013994f9331ac3 682",
    ]
  `);
});

test("share changes only the capacity", () => {
  const [low, high] = [10, 50].map((share) => generateInstance({ family: "diversity", items: 40, share, seed: 1 }));
  expect([low.capacity, high.capacity, hashInstance(low.instance)]).toEqual([4, 20, hashInstance(high.instance)]);
});

test.each([0, 30, 100])("a clique of the capacity's size is planted at density %i", (density) => {
  const { instance, capacity } = generateInstance({ family: "clique", items: 12, density, share: 50, seed: 2 });
  const edges: number[] = [];
  forEachPair(instance, (i, j) => edges.push((1 << i) | (1 << j)));
  const subsets = Array.from({ length: 1 << 12 }, (_, set) => set);
  const sixes = subsets.filter((set) => set.toString(2).replaceAll("0", "").length === capacity);
  expect(Math.max(...sixes.map((set) => edges.filter((edge) => (edge & set) === edge).length))).toBe(15);
});

test.each([
  [{ family: "team", density: 5 }, "the family team has no setting density: it takes items, share and seed"],
  [{ share: 5 }, "the family soutif has no setting share"],
  [{ family: "teams" }, 'not "teams"'],
  [{ family: "team", items: 20_001 }, "at most 20000 items, not 20001"],
  [{ family: "signed", highest: 0.5 }, "highest must be a whole number from 1 to 1000000, not 0.5"],
  [{ family: "kcluster", share: 101 }, "share must be a percentage from 0 to 100, not 101"],
  [{ family: "clique", items: 100_000, density: 0, share: 50 }, "1249975000 non-zero pairs"],
])("refuses %o", (settings, message) => {
  expect(() => generateInstance({ items: 10, seed: 1, ...settings })).toThrow(message);
});
