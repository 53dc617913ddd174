import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BIN, runCli, startCli, tempDir, written } from "../support/cli.ts";

const cwd = tempDir();
// Items 0 and 2 weigh 7 and are worth 5 + 4 + 20. At capacity 4, item 1 alone is best.
const EDGES = "3 5 int\n0 0 5\n1 1 9\n2 2 4\n0 1 1\n0 2 20\n3 4 4\n";
writeFileSync(join(cwd, "one.txt"), `${EDGES}7\n`);
writeFileSync(join(cwd, "two.txt"), `${EDGES}7 4\n`);
writeFileSync(join(cwd, "typo.yaml"), "instances: [one.txt]\nrnus: 3\n");
writeFileSync(
  join(cwd, "pair.yaml"),
  "instances: [one.txt]\nconfigurations: [{name: a}, {name: b, parameters: {fill: true}}]\n",
);
writeFileSync(join(cwd, "good.yaml"), "instances: [one.txt]\n");

writeFileSync(join(cwd, "label.yaml"), "instances: [one.txt]\nconfigurations:\n  - name: hybrid\n");
writeFileSync(join(cwd, "glob.yaml"), "instances:\n  - *.txt\n");
writeFileSync(join(cwd, "plan.json"), JSON.stringify({ format: 1, createdAt: "", instances: [] }));

const bafsa = (line) => runCli(line.split(" ").filter(Boolean), { cwd });
const solved = async (line) => JSON.parse((await bafsa(`solve ${line} --json`)).stdout);

describe.concurrent("solve", () => {
  test("--json prints one object", async () => {
    expect(await solved("one.txt --seed 5 --max-iterations 20")).toMatchObject({
      ...{ value: 29, items: [0, 2], weight: 7, capacity: 7, seed: 5, iterations: 20, upperBound: 29 },
      ...{ optimal: false, success: null, evaluations: expect.any(Number) },
      ...{ seconds: expect.any(Number), secondsToBest: expect.any(Number) },
    });
  });

  test("prints for people, and stops at a target", async () => {
    const { code, stdout, stderr } = await bafsa("solve two.txt --capacity 4 --target 9");
    expect([code, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/^value +9\ntarget +9 \(given\), reached\n.*^items +1\n/ms);
  });

  test("a time limit alone turns the iteration limit off", async () => {
    expect(await solved("one.txt --set population=4 --time-limit 300ms")).toMatchObject({ stoppedBy: "time" });
  });

  test("says that only the last of a repeated flag counts", async () => {
    const { stdout, stderr } = await bafsa("solve one.txt --capacity 7 --capacity 4 --json");
    expect([JSON.parse(stdout).value, stderr]).toEqual([9, expect.stringContaining("only the last --capacity")]);
  });

  test("says when no value is published", async () => {
    expect((await bafsa("solve one.txt --target known")).stderr).toContain("No value is published");
  });

  test("Ctrl-C prints the best solution so far, and an algorithm's log arrives while it runs", async () => {
    const module = written(
      "endless.mjs",
      `export default ({ evaluate, next }) => {
        evaluate([1]);
        for (let round = 1; next(); round++) if (round <= 3) console.error("round", round);
      };`,
    );
    const flags = ["--module", module, "--algorithm", "endless", "--time-limit", "1h", "--json"];
    const command = startCli(["solve", "one.txt", ...flags], { cwd });
    await command.waitFor(/round 3/);
    const { code, stdout } = await command.stop("SIGINT");
    expect(code).toBe(130);
    expect(JSON.parse(stdout)).toMatchObject({ value: 9, items: [1], upperBound: 29, stoppedBy: "cancelled" });
  });

  test("a bad flag ends it while its input is still open", async () => {
    const child = spawn(process.execPath, [BIN, "solve", "-", "--algorithm", "none"]);
    child.stdin.write(EDGES);
    expect(await once(child, "exit")).toEqual([2, null]);
  });

  test("a reader that leaves early is no failure", async () => {
    const command = startCli(["solve", "one.txt"], { cwd });
    command.child.stdout.destroy();
    expect(await command.exited).toMatchObject({ code: 0, stderr: "" });
  });
});

describe.concurrent("solve --threads", () => {
  // It stops on item 1 with the first thread's seed, and finds the optimum with any other.
  const lucky = written(
    "lucky.mjs",
    `export default ({ evaluate, next, seed }) => {
      evaluate(seed === 1 ? [1] : [0, 2]);
      console.error(seed === 1 ? "poor" : "rich");
      while (next());
    };`,
  );
  const endless = ["--module", lucky, "--algorithm", "lucky", "--time-limit", "1h", "--threads", "2", "--json"];

  test("the replay of the winner gives its result on one thread", async () => {
    writeFileSync(join(cwd, "team.txt"), (await bafsa("generate --family team --items 150 --share 30")).stdout);
    const { seed, value, items, evaluations, threads, replay } = await solved(
      "team.txt --seed 3 --max-iterations 3 --threads 2",
    );
    expect([threads, replay]).toEqual([2, expect.stringContaining(`--seed ${seed} --max-iterations 3`)]);
    expect(seed).not.toBe(3);
    expect(await solved(replay.replace("bafsa solve", ""))).toMatchObject({ seed, value, items, evaluations });
  });

  test("reads standard input, and one thread's success ends the others", async () => {
    const wrapper = ["sh", "-c", 'exec "$@" < one.txt', "sh"];
    const { code, stdout } = await startCli(["solve", "-", ...endless, "--target", "29"], { cwd, wrapper }).exited;
    expect([code, JSON.parse(stdout)]).toMatchObject([0, { value: 29, success: true, stoppedBy: "target" }]);
  });

  test("Ctrl-C prints the best of all threads", async () => {
    const command = startCli(["solve", "one.txt", ...endless], { cwd });
    await command.waitFor(/rich/);
    const { code, stdout } = await command.stop("SIGINT");
    expect([code, JSON.parse(stdout)]).toMatchObject([130, { value: 29, upperBound: 29, stoppedBy: "cancelled" }]);
  });

  test("says that more threads do not help greedy", async () => {
    const { stdout, stderr } = await bafsa("solve one.txt --algorithm greedy --threads 2");
    expect(stderr).toContain("more threads do not help");
    expect(stdout).toMatch(/^threads +1;.*\nreplay +bafsa solve one.txt/m);
  });
});

test("report takes its format from the extension of --out", async () => {
  await bafsa("run one.txt --runs 1 --out made");
  await bafsa("report made --out table.tex");
  expect(readFileSync(join(cwd, "table.tex"), "utf8")).toContain("\\documentclass");
});

test.concurrent.each([
  ["", /Usage: bafsa/],
  ["slove one.txt", /Did you mean solve/],
  ["solve missing.txt", /missing.txt: no such file/],
  ["solve two.txt", /2 capacities \(7, 4\): choose one, as in --capacity 7/],
  ["solve one.txt --seed 1.5", /--seed.*'1.5'.*whole number/],
  ["solve one.txt --capacity 0x10", /--capacity.*'0x10'/],
  ["solve one.txt --time-limit soon", /--time-limit: .*"soon"/],
  ["solve one.txt --target best", /--target.*'best'/],
  ["solve one.txt --algorithm bfsa", /--algorithm: .*"bfsa"/],
  ["solve one.txt --set populaton=5", /--set populaton: unknown key.*population/],
  ["solve one.txt --set fill", /NAME=VALUE/],
  ["run good.yaml --set delta=-7", /--set delta: .*-7/],
  ["run pair.yaml --set fill=true", /with the flags applied.*"b" repeats the settings of "a"/],
  ["run typo.yaml", /typo.yaml:2: rnus: unknown key/],
  ["run label.yaml", /label.yaml:3: .*"hybrid" would label runs of another algorithm, "bafsa"/],
  ["run glob.yaml", /glob.yaml:2: .*a glob needs quotes/],
  ["run plan.json", /a result folder's manifest/],
  ["run good.yaml one.txt", /good.yaml is a campaign file/],
  ["run one.txt --threads 0", /--threads.*'0'/],
  ["run one.txt --runs 9000000", /--runs: .*9000000/],
  ["report .", /not a result folder/],
  ["report . --format pdf", /--format.*'pdf'/],
])("bafsa %s exits 2 and says why", async (line, message) => {
  const { code, stdout, stderr } = await bafsa(line);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([code, stdout]).toEqual([2, ""]);
});

test("--help is no failure, and lists the commands", async () => {
  expect(await bafsa("--help")).toMatchObject({ code: 0, stdout: expect.stringMatching(/solve.*aggregator/s) });
  expect(await bafsa("schedule add --help")).toMatchObject({ code: 0, stdout: expect.stringContaining("--cron") });
});

test("--version is the package's", async () => {
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  expect(await bafsa("--version")).toMatchObject({ code: 0, stdout: `${version}\n` });
});
