import { readFileSync } from "node:fs";
import {
  forEachPair,
  hashInstance,
  instanceName,
  knownInstances,
  knownValue,
  parseInstance,
  readInstanceFile,
} from "@bafsa/qkp";
import { describe, expect, test } from "vitest";
import { dataPath, hasData } from "./support/public-data.ts";

describe.skipIf(!hasData("cases.tsv", "the published cases"))("the published cases", () => {
  test("each is found by its content and capacity", async () => {
    const rows = readFileSync(dataPath("cases.tsv"), "utf8").trim().split("\n").slice(1);
    const files = new Map();
    for (const [, file, capacity, value] of rows.map((row) => row.split("\t"))) {
      if (!files.has(file)) {
        const { instance, capacities } = await readInstanceFile(dataPath(file));
        files.set(file, { hash: hashInstance(instance), capacities, tolerance: instance.integral ? 0 : 0.05 });
      }
      const { hash, capacities, tolerance } = files.get(file);
      expect(capacities).toContain(Number(capacity));
      const expected = { name: instanceName(file), value: Number(value), tolerance };
      expect(knownValue(hash, Number(capacity))).toMatchObject(expected);
      expect(knownValue(hash, Number(capacity) + 1)).toBeNull();
    }
    const more = readFileSync(dataPath("more-published.tsv"), "utf8").trim().split("\n").slice(1);
    for (const [, name, hash, capacity, value, tolerance] of more.map((row) => row.split("\t")))
      expect(knownValue(hash, Number(capacity))).toMatchObject({
        name,
        value: Number(value),
        tolerance: Number(tolerance),
      });
    expect([...rows, ...more]).toHaveLength(knownInstances().flatMap((entry) => entry.capacities).length);
  });

  test("MDPLIB's own layout has the hash of the published value", async () => {
    const { instance } = await readInstanceFile(dataPath("mdplib/SOM-b_2_n100_m20.txt.gz"));
    const distances = Array.from({ length: 100 }, () => Array(100).fill(0));
    forEachPair(instance, (i, j, distance) => distances[i].splice(j, 1, distance));
    const lines = distances.flatMap((row, i) => row.flatMap((distance, j) => (j > i ? `${i} ${j} ${distance}` : [])));
    const read = parseInstance(Buffer.from(`100 20\n${lines.join("\n")}`), "f");
    expect(knownValue(hashInstance(read.instance), read.capacities[0])).toMatchObject({
      value: 1195,
      standing: "proven",
    });
  });

  test("a copy is recognised under another name and line end", async () => {
    const { instance, capacities } = await readInstanceFile(dataPath("formats/soutif-crlf.txt"));
    const expected = { name: "jeu_100_25_1", value: 18558, standing: "proven" };
    expect(knownValue(hashInstance(instance), capacities[0])).toMatchObject(expected);
  });
});
