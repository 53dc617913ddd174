import { once } from "node:events";
import { readdir, readFile, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratch } from "../../../../test/support/scratch.ts";
import { generateInstance, hashInstance, knownInstances, writeSoutif } from "../index.ts";
import { filesOf } from "./collection-files.ts";
import { downloadInstances } from "./download.ts";

const { instance, capacity } = generateInstance({ items: 5, density: 100, seed: 1 });
const text = (content = instance, limit = capacity) => [...writeSoutif(content, limit, "x")].join("");
const wanted = (...names) =>
  names.map((name) => ({ path: `${name}.txt`, content: { hash: hashInstance(instance), capacities: [capacity] } }));

async function mirrorOf(answers) {
  const asked = [];
  const server = createServer((request, response) => {
    const name = request.url.match(/^\/qkp\/(.*)\.txt$/)[1];
    asked.push(name);
    if (name.startsWith("silent")) return;
    if (name === "stalled") response.write("x\n");
    else response.writeHead(name in answers ? 200 : 404).end(answers[name]);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return {
    asked,
    folder: scratch(),
    mirrors: [`http://127.0.0.1:${server.address().port}/qkp`],
    maxBytes: 8e6,
    timeoutSeconds: 30,
  };
}

test("keeps only the published content, and asks only for what it lacks", async () => {
  const options = await mirrorOf({
    good: text(),
    other: text(generateInstance({ items: 5, density: 100, seed: 2 }).instance),
    roomier: text(instance, capacity + 1),
    page: "<html>Moved</html>",
    huge: text() + " ".repeat(9e6),
  });
  const names = wanted("good", "other", "roomier", "page", "huge", "absent");
  const statuses = async () => (await downloadInstances(names, options)).map((download) => download.status);
  const faults = [...Array(4).fill("mismatched"), "missing"];
  expect(await statuses()).toEqual(["downloaded", ...faults]);
  expect(await statuses()).toEqual(["present", ...faults]);
  expect(options.asked.filter((name) => name === "good")).toHaveLength(1);
  expect(await readdir(options.folder)).toEqual(["good.txt"]);
});

test("moves a wrong file aside", async () => {
  const options = await mirrorOf({ good: text() });
  const path = join(options.folder, "good.txt");
  await writeFile(path, "mine");
  await downloadInstances(wanted("good"), options);
  expect([await readFile(path, "utf8"), await readFile(`${path}.wrong1`, "utf8")]).toEqual([text(), "mine"]);
});

test("times out, and gives up on a mirror that never answers", async () => {
  const options = { ...(await mirrorOf({})), timeoutSeconds: 0.1 };
  const names = wanted("stalled", ...Array.from({ length: 20 }, (_, k) => `silent${k}`));
  const details = (await downloadInstances(names, options)).map((download) => download.detail);
  expect(details.slice(0, 2)).toEqual(Array(2).fill("not received within 0.1 s"));
  expect(details.at(-1)).toContain("not tried");
});

test("takes each file from the first mirror that has it right", async () => {
  const first = await mirrorOf({ a: text(), b: text(instance, capacity + 1), d: "<html>" });
  const second = await mirrorOf({ a: text(), b: text(), c: text() });
  const options = { ...first, mirrors: [...first.mirrors, ...second.mirrors] };
  expect(await downloadInstances(wanted("a", "b", "c", "d"), options)).toMatchObject([
    { status: "downloaded", detail: undefined },
    { status: "downloaded", detail: expect.stringMatching(/^from 127.*, after 127.*: its capacity is/) },
    { status: "downloaded", detail: expect.stringContaining("HTTP 404") },
    { status: "mismatched", detail: expect.stringMatching(/unknown layout.*; .*HTTP 404/) },
  ]);
  expect(second.asked.sort()).toEqual(["b", "c", "d"]);
  expect(await readFile(join(first.folder, "b.txt"), "utf8")).toBe(text());
});

test("checks a file with no published value by Git's hash, and finds it outside its subfolder too", async () => {
  // As `git hash-object` gives it.
  const content = { gitHash: "ce013625030ba8dba906f756967f9e9ca394464a" };
  const options = await mirrorOf({ "set/deep": "hello\n", flat: "hello\n", changed: "hello!\n" });
  const files = ["deep", "flat", "changed"].map((name) => ({ path: `set/${name}.txt`, content }));
  const statuses = async () => (await downloadInstances(files, options)).map((download) => download.status);
  expect(await statuses()).toEqual(["downloaded", "downloaded", "mismatched"]);
  expect(await statuses()).toEqual(["present", "present", "mismatched"]);
});

test("every published instance of soutif and group2 is fetched by its content", () => {
  for (const collection of ["soutif", "group2"]) {
    const published = knownInstances().filter((entry) => entry.collection === collection);
    expect(filesOf(collection).map(({ content }) => content)).toEqual(expect.arrayContaining(published));
  }
});
