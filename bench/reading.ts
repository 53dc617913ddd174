// Times the reading and hashing of large instance files.
//   npm run bench -- reading

import { gzipSync } from "node:zlib";
import { forEachPair, generateInstance, hashInstance, type Instance, parseInstance, writeSoutif } from "@bafsa/qkp";
import { cpuSeconds } from "./support/figures.ts";

function soutifFile(instance: Instance): Buffer {
  return Buffer.concat(Array.from(writeSoutif(instance, 100, "bench"), (text) => Buffer.from(text)));
}

function edgeListFile(instance: Instance): Buffer {
  const lines = [`${instance.n} ${instance.pairCount} float`];
  forEachPair(instance, (i, j, profit) => lines.push(`${i} ${j} ${(profit / 7).toFixed(6)}`));
  return Buffer.from(`${lines.join("\n")}\n${instance.weights.join(" ")}\n100\n`);
}

/** The best of three, in processor time, which other work on the machine disturbs least. */
function measure(label: string, text: Buffer, file: Buffer = text): void {
  const seconds = (work: () => unknown): number => {
    const before = cpuSeconds();
    work();
    return cpuSeconds() - before;
  };
  const reading = Math.min(...[1, 2, 3].map(() => seconds(() => parseInstance(file, label))));
  const { instance } = parseInstance(file, label);
  const hashing = seconds(() => hashInstance(instance));
  const megabytes = text.length / 1e6;
  console.log(
    `${label}: ${megabytes.toFixed(1)} MB read in ${reading.toFixed(3)} s, ` +
      `${(megabytes / reading).toFixed(0)} MB/s; hashed in ${hashing.toFixed(3)} s`,
  );
}

for (const items of [1500, 3000, 6000]) {
  const text = soutifFile(generateInstance({ items, density: 100, seed: 1 }).instance);
  measure(`soutif, n = ${items}, dense`, text);
  if (items === 3000) measure("the same, gzipped", text, gzipSync(text, { level: 1 }));
}
measure("edge list, n = 100000", edgeListFile(generateInstance({ items: 100_000, density: 0.02, seed: 1 }).instance));
