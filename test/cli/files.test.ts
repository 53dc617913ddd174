import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { constants, deflateRawSync, gzipSync } from "node:zlib";
import { readInstanceFile, solve } from "bafsa";
import { zipSync } from "fflate";
import { describe, expect, onTestFinished, test } from "vitest";
import { BIN, readRecords, runCli, tempDir, written } from "../support/cli.ts";
import { dataPath, hasData } from "../support/public-data.ts";
import { startRedis } from "../support/redis.ts";
import { servicesOn } from "../support/services.ts";

const PROJECTS = "examples/projects.csv";
const MATRIX = "3 5\n2 3 2\n1 10 0\n10 2 20\n0 20 3\n";

const piped = (input, ...args) => spawnSync(process.execPath, [BIN, ...args], { input, encoding: "utf8" });

/** A workbook of 1 MB whose sheet unpacks to 1 GB, and claims to be of that first size. */
function zipBomb() {
  const block = deflateRawSync(Buffer.alloc(2 ** 24, " "), { finishFlush: constants.Z_FULL_FLUSH });
  const stream = Buffer.concat([...Array(64).fill(block), deflateRawSync("")]);
  const archive = Buffer.from(zipSync({ "xl/worksheets/sheet1.xml": stream }, { level: 0 }));
  // The method, in the member's header: deflate.
  archive[8] = 8;
  return archive;
}

test("a spreadsheet is solved by name, converted to LP, and its solution verified there", async () => {
  const { stdout } = await runCli(["solve", PROJECTS, "--algorithm", "exact", "--json"]);
  const answer = JSON.parse(stdout);
  expect(answer).toMatchObject({ value: 148, names: ["Library", "Cafe", "Playground"] });
  const lp = (await runCli(["convert", PROJECTS, "--to", "lp"])).stdout;
  const verdict = (solution) => piped(lp, "verify", "-", written("answer", solution));
  expect(verdict(stdout)).toMatchObject({ status: 0, stdout: expect.stringMatching(/valid\nvalue +148/) });
  expect(verdict(JSON.stringify({ ...answer, value: 149 }))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("worth 148"),
  });
  expect(verdict("1 1 1 1 1")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("more than the capacity 100"),
  });
  expect(verdict("9")).toMatchObject({ status: 2, stderr: expect.stringMatching(/answer: .*out of range/) });
});

test("a campaign file may be UTF-16 with CR on standard input, and its reading options reach the replay command", async () => {
  const [matrix, copy, out] = [written("m.txt", MATRIX), written("copy.txt", MATRIX), tempDir()];
  const entries = [matrix, copy].map((file) => `  - { file: ${JSON.stringify(file)}, pairs: twice }`);
  const campaign = Buffer.from(["\ufeffruns: 1", "instances:", ...entries].join("\r"), "utf16le");
  const { status, stderr } = piped(gzipSync(campaign), "run", "-", "--out", out);
  expect([status, stderr]).toEqual([0, expect.stringContaining('"copy" has the same content as "m"')]);
  expect(readRecords(out)).toMatchObject([{ value: 45 }, { value: 45 }]);
  expect(readFileSync(join(out, "report.html"), "utf8")).toContain("--pairs twice");
});

test("an upload takes the same options and gives the same message", async () => {
  const redis = await startRedis();
  const services = servicesOn(redis.url);
  try {
    const api = await services.api();
    const { status, json } = await api.call("POST", "/api/instances?name=standard input", MATRIX);
    expect([status, `error: ${json.error}\n`]).toEqual([400, piped(MATRIX, "inspect", "-").stderr]);
    const { hash, format } = JSON.parse(piped(MATRIX, "inspect", "-", "--pairs", "once", "--json").stdout);
    expect(await api.post("/api/instances?pairs=once", MATRIX)).toMatchObject({ hash, format });
    const table = Buffer.from("nimi,kg,arvo,2024\n\xd8,4,10,yes\n", "latin1");
    const query = new URLSearchParams({ encoding: "cp1251", columns: "weight=kg,profit=arvo", ignore: "2024" });
    const uploaded = await fetch(`${api.url}/api/instances?${query}`, { method: "POST", body: table });
    expect(await uploaded.json()).toMatchObject({ itemNames: ["Ш"], notes: [expect.stringContaining("left out")] });
  } finally {
    await services.stop();
    await redis.stop();
  }
});

test("what a file leaves unused is in the JSON of each command, and in a campaign's results", async () => {
  const rows = "name,cost,value,year,done\n\xd8,4,10,1990,yes\n\xcf,5,10,1991,no\nbudget,9\n";
  const [file, out] = [written("plan.csv", Buffer.from(rows, "latin1")), tempDir()];
  const flags = ["--encoding", "windows-1251", "--ignore", "done", "--ignore", "lost"];
  const notes = [/"done" is left out/, /"year" is not used/, /"lost" changed nothing/].map((note) =>
    expect.stringMatching(note),
  );
  const [solved, verified] = await Promise.all([
    runCli(["solve", file, "--json", ...flags]),
    runCli(["verify", file, written("answer", Buffer.from("\xd8\n", "latin1")), "--json", ...flags]),
    runCli(["run", file, "--runs", "1", "--out", out, ...flags]),
  ]);
  expect(JSON.parse(solved.stdout)).toMatchObject({ names: ["Ш", "П"], notes });
  expect(JSON.parse(verified.stdout)).toMatchObject({ valid: true, value: 10, notes });
  expect(JSON.parse(readFileSync(join(out, "campaign.json"), "utf8")).instances).toMatchObject([{ notes }]);
  expect(readFileSync(join(out, "report.html"), "utf8")).toMatch(/In reading plan.*year.*--ignore done,lost/s);
});

test("a diversity problem keeps its k items in verify, and beside other rules", async () => {
  const file = "test/mistakes/files/diversity.txt";
  const [verified, inspected] = await Promise.all([
    runCli(["verify", file, written("answer", "[2]")]),
    runCli(["inspect", file, "--exclude", "1", "--json"]),
  ]);
  expect(verified).toMatchObject({ code: 1, stdout: expect.stringContaining("least allowed is 2") });
  expect(JSON.parse(inspected.stdout).rulesInWords).toMatch(/at least 2 items/);
});

test("fetch tries the mirrors that it is given in turn, and says what each had", async () => {
  const server = createServer((request, response) =>
    response.writeHead(request.url.startsWith("/a/") ? 503 : 200).end("2 1"),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const mirrors = ["a", "b"].flatMap((folder) => ["--mirror", `http://127.0.0.1:${server.address().port}/${folder}`]);
  expect(await runCli(["fetch", "mdplib", "--only", "GKD-a_1_", "--out", tempDir(), ...mirrors])).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^0 of 1 instances.*1 mismatched/),
    stderr: expect.stringMatching(/GKD-a_1_n10_m2.txt: .*HTTP 503; .*not those of the pinned copy/),
  });
  const mistyped = await runCli(["fetch", "mdplib", "--only", "GKD-a_1_,GDK", "--out", tempDir(), ...mirrors]);
  expect(mistyped).toMatchObject({ code: 2, stderr: expect.stringContaining('starts with "GDK"') });
});

test("files that stand for far more than they hold are refused in a small heap", async () => {
  const member = gzipSync(Buffer.alloc(2 ** 24, " "));
  const levels = Array.from(
    { length: 9 },
    (_, level) => `a${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`)}]`,
  );
  for (const [name, content, message] of [
    ["billion.txt", "1000000000\n1 2 3\n", /line 1: the number of items/],
    ["bomb.txt.gz", Buffer.concat(Array(128).fill(member)), /unpacks past the limit/],
    ["bomb.xlsx", zipBomb(), /unpacks past the limit/],
    ["rows.csv", `name,weight,profit\n${"a,1,1\n".repeat(2e6)}`, /too large to read as CSV/],
    ["lists.json", `{"weights": [${"[],".repeat(4e6)}[]]}`, /too large to read as JSON/],
    ["laughs.yaml", ["a0: &a0 [x]", ...levels, "instances: *a9"].join("\n"), /alias/],
  ]) {
    const ended = await runCli(["run", written(name, content)], { env: { NODE_OPTIONS: "--max-old-space-size=128" } });
    expect(ended).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  }
});

describe.runIf(hasData("formats", "the public files' layouts"))("public files", () => {
  const path = (name) => dataPath("formats", name);

  test.each([
    ["soutif-crlf.txt", {}, 18558],
    ["soutif-bare.txt", {}, 1609],
    ["soutif-embedded-optimum.txt", {}, 1609],
    ["soutif-equality-flag.txt", { atMost: true }, 605, /equality.*--at-most/],
    ["full-matrix.txt", { pairs: "twice" }, 4240, /--pairs/],
    ["full-matrix.txt", { pairs: "once" }, 2316],
    ["triangle-with-diagonal.txt", {}, 120],
    ["gurobi.lp", {}, 27205],
    ["QPLIB_0067.qplib", {}, 110942],
  ])("%s with %j has the value %i", async (name, options, value, refusal?) => {
    const { instance, capacities } = await readInstanceFile(path(name), options);
    expect(solve(instance, capacities[0], { algorithm: "hybrid" }).value).toBe(value);
    if (refusal) await expect(readInstanceFile(path(name))).rejects.toThrow(refusal);
  });

  test("a mislabelled copy is recognised by its content", async () => {
    const copy = join(tempDir(), "jeu_100_25_2.txt");
    copyFileSync(path("soutif-crlf.txt"), copy);
    const { stdout, stderr } = await runCli(["inspect", copy]);
    expect(stdout).toContain("jeu_100_25_1 has the value 18558");
    expect(stderr).toMatch(/named like the published jeu_100_25_2, but its content is that of jeu_100_25_1/);
  });
});
