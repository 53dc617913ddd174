import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { runCampaign } from "../dist/index.js";
import { isAlive } from "../packages/solvers/src/programs/programs.fixture.ts";
import { comparableRecords, readRecords, runCli, startCli, tempDir, written } from "./support/cli.ts";
import { followGuide, inShell } from "./support/guide.ts";
import { campaignFile, eventually, generated, serverForFile, TINY } from "./support/services.ts";

const lacksTools = ["python3", "c++", "cbc"].some((tool) => spawnSync("sh", ["-c", `command -v ${tool}`]).status !== 0);
const instance = written("tiny.txt", TINY);
const { services, api } = await serverForFile();

/** The YAML file of a program that is this shell script. */
function shellProgram(name, script, keys = {}) {
  const path = written(`${name}.yaml`, JSON.stringify({ command: ["sh", "run.sh", "{intSeed}", "{step}"], ...keys }));
  writeFileSync(join(dirname(path), "run.sh"), script);
  return path;
}
const withStep = { parameters: { step: 0 } };

describe.skipIf(lacksTools)("the examples (they need python3, c++ and cbc)", () => {
  const folder = tempDir();
  const modules = ["anneal", "tabu", "mip"].flatMap((name) => ["--module", join(folder, `${name}.yaml`)]);

  test("the guide's commands give a table and a figure", async () => {
    cpSync("examples/programs", folder, { recursive: true });
    // Its two smallest instances, with time enough for a program to start on a busy machine.
    const campaign = readFileSync(join(folder, "campaign.yaml"), "utf8");
    const patient = campaign
      .replace(/^timeLimit.*/m, "timeLimit: 3s")
      .replace(/^runs.*/m, "runs: 1")
      .replace(/.*items: [45]0.*\n/g, "");
    writeFileSync(join(folder, "campaign.yaml"), patient);
    const { stdout } = await followGuide("docs/guides/programs.md", folder);
    expect(stdout).toMatch(/mip/);
    expect(readRecords(join(folder, "results"))).toHaveLength(10);
    for (const name of ["anneal", "tabu", "mip", "hybrid"])
      expect(readFileSync(join(folder, "table.tex"), "utf8")).toContain(name);
    expect(readFileSync(join(folder, "convergence.pdf"), "latin1")).toMatch(/^%PDF/);
  });

  test("two workers give the threads' records, and a proof stays the program's claim", async () => {
    const workers = await Promise.all([services.worker(...modules), services.worker(...modules)]);
    const file = campaignFile({
      ...{ runs: 2, target: "none", instances: generated(15, 2) },
      configurations: [
        { algorithm: "anneal", maxIterations: 3, grid: { temperature: [10, 100] } },
        { algorithm: "tabu", maxIterations: 500 },
        { algorithm: "mip" },
      ],
    });
    const [threads, queue] = [tempDir(), tempDir()];
    for (const where of [
      ["--out", threads],
      ["--out", queue, "--server", api.url],
    ]) {
      const { code, stdout, stderr } = await runCli(["run", file, ...modules, ...where]);
      expect(code, stderr).toBe(0);
      expect(stdout).toMatch(/claim/);
    }
    expect(comparableRecords(queue)).toEqual(comparableRecords(threads));
    const proved = readRecords(queue).find(({ configuration }) => configuration === "mip");
    expect(proved).toMatchObject({ optimal: false, claim: { optimal: true } });
    await Promise.all(workers.map((worker) => worker.stop()));
  });
});

test("nothing outlives a killed worker, and another worker makes the run", async () => {
  const script = `echo '{"items": [0]}'; [ -e pids ] && exit
    trap '' TERM; sleep 600 & a=$!; setsid sleep 600 & echo $$ $a $! > pids.new; mv pids.new pids; wait`;
  const program = shellProgram("stubborn", script, withStep);
  const worker = await services.worker("--module", program, "--lock-seconds", 1);
  const flags = ["--module", program, "--algorithm", "stubborn", "--runs", 1, "--out", tempDir()];
  const run = startCli(["run", instance, ...flags, "--server", api.url]);
  const pids = await eventually(() =>
    readFileSync(join(dirname(program), "pids"), "utf8")
      .trim()
      .split(" "),
  );
  expect(pids.map(isAlive)).toEqual([true, true, true]);
  await worker.stop("SIGKILL");
  await eventually(() => expect(pids.filter(isAlive)).toEqual([]));
  await services.worker("--module", program);
  expect((await run.exited).code).toBe(0);
});

test("a timed run of a grid is replayed by the command in its record", async () => {
  const script = `echo '{"items": [0]}'; echo "{\\"items\\": [1, $2]}"; sleep 600`;
  const program = shellProgram("steps", script, withStep);
  await services.worker("--module", program);
  const configurations = [{ algorithm: "steps", grid: { step: [0, 2] } }];
  const file = campaignFile({ runs: 1, timeLimit: 1, instances: [instance], configurations });
  const { stderr } = await runCli(["run", file, "--module", program, "--server", api.url, "--out", tempDir()]);
  const [, id] = /Following campaign (\w+)/.exec(stderr) ?? expect.unreachable(stderr);
  const { replay, ...detail } = await api.get(`/api/campaigns/${id}/cells/1/runs/1`);
  expect(JSON.stringify(detail)).toMatch(/"value":25.*"stoppedBy":"time"/);
  const again = await inShell(`${replay} --json`, dirname(program));
  expect(JSON.parse(again.stdout)).toMatchObject({ value: 25, items: [1, 2], stoppedBy: "iterations" });
});

test("a schedule and the library run a program", async () => {
  const program = shellProgram("nightly", `echo '{"items": [1, 2]}'`, withStep);
  await services.worker("--module", program);
  const campaign = { name: "nightly", runs: 2, instances: [instance], configurations: [{ algorithm: "nightly" }] };
  const added = await runCli([
    ...["schedule", "add", campaignFile(campaign), "--cron", "0 2 * * *"],
    ...["--module", program, "--server", api.url, "--json"],
  ]);
  expect(added.code, added.stderr).toBe(0);
  const started = await runCli(["schedule", "trigger", JSON.parse(added.stdout).id, "--server", api.url]);
  expect(started.code, started.stderr).toBe(0);
  await eventually(async () =>
    expect((await api.get("/api/campaigns")).campaigns).toContainEqual(
      expect.objectContaining({ name: expect.stringContaining("nightly"), state: "finished", recorded: 2 }),
    ),
  );
  const report = await runCampaign(campaign, { out: tempDir(), modules: [program] });
  expect(report.rows).toMatchObject([{ f_max: 25, runs: 2 }]);
});

test("a request cannot bring a command", async () => {
  const trace = join(tempDir(), "ran");
  const configurations = [{ algorithm: "touch", command: ["touch", trace] }];
  const { status, text } = await api.call("POST", "/api/campaigns", { instances: generated(10), configurations });
  expect([status, text]).toEqual([400, expect.stringContaining("command")]);
  expect(existsSync(trace)).toBe(false);
});

test("solve shows a program's log, and why its run failed", async () => {
  const program = shellProgram("heavy", `echo reading; echo '{"items": [0, 1, 2]}'`, withStep);
  const { code, stdout, stderr } = await runCli(["solve", instance, "--module", program, "--algorithm", "heavy"]);
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
  expect(stderr).toMatch(/^reading\nerror: .*bad solution.*capacity/m);
});

test("a module is told its limits, and solve ends one that never returns", async () => {
  const module = written(
    "stuck.mjs",
    "export default ({ timeLimit, target }) => { if (timeLimit === 0.1 && target === 7) for (;;); };",
  );
  const flags = ["--module", module, "--algorithm", "stuck", "--time-limit", "0.1s", "--hang-seconds", 1];
  expect((await runCli(["solve", instance, ...flags])).code).toBe(0);
  const { code, stderr } = await runCli(["solve", instance, ...flags, "--target", 7]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/hung/)]);
});
