import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scripted } from "../../packages/campaign/src/pool/faulty.fixture.ts";
import { ACTIVE_RUN } from "../../packages/campaign/src/pool/protocol.ts";
import { readRecords, runCli, startCli, tempDir, written } from "../support/cli.ts";
import { campaignFile, eventually, generated, startUp } from "../support/services.ts";
import { childrenOf, untilGone } from "./processes.ts";
import { scriptedQueue, waitWhile } from "./scripted-queue.ts";

const kill = (signal) => `process.kill(process.pid, "${signal}");`;
const failed = (run, reason) => ({ run, attempts: 3, reason: expect.stringMatching(reason) });

test("a lone worker outlives runs that kill their process, and makes the others", async () => {
  const script = { 20: kill("SIGSEGV"), 21: kill("SIGKILL"), 30: `if (attempt === 1) ${kill("SIGABRT")}` };
  const { api, id, worker, failures } = await scriptedQueue(script, { runs: 60 });
  const { child } = await worker();
  expect(await api.until(id, { state: "finished" })).toMatchObject({ recorded: 58, failed: 2 });
  expect(await failures()).toMatchObject([failed(20, /crashed \(SIGSEGV\)/), failed(21, /killed \(SIGKILL\)/)]);
  expect([child.exitCode, child.signalCode]).toEqual([null, null]);
});

test("so does an embedded campaign, which shows what the module prints", async () => {
  const module = written(
    "fatal.mjs",
    `export const parameters = { fatal: false };
    export default ({ parameters }) => {
      for (const word of ["one", "two"]) console.error(word, parameters.fatal);
      if (parameters.fatal) ${kill("SIGKILL")}
      console.log("x".repeat(3e6));
    };`,
  );
  const configurations = [{ algorithm: "fatal", grid: { fatal: [true, false] } }, { algorithm: "greedy" }];
  const [file, out] = [campaignFile({ runs: 1, instances: generated(10), configurations }), tempDir()];
  const { code, stdout, stderr } = await runCli(["run", file, "--module", module, "--threads", 1, "--out", out]);
  expect([code, readRecords(out).length]).toEqual([1, 2]);
  expect(stderr).toMatch(/killed \(SIGKILL\)/);
  for (const fatal of [true, false]) expect(stderr).toContain(`one ${fatal}\ntwo ${fatal}\n`);
  expect(stdout.indexOf("\n")).toBe(3e6);
});

test("up replaces a worker that a built-in algorithm kills, fails that run, and takes the worker with it", async () => {
  const preload = written(
    "fatal-run.mjs",
    `const { store } = Atomics;
    Atomics.store = (array, slot, value) => {
      if (array instanceof Int32Array && slot === ${ACTIVE_RUN} && value === 3) ${kill("SIGKILL")}
      return store(array, slot, value);
    };`,
  );
  const env = { REDIS_URL: "", NODE_OPTIONS: `--import=${preload}` };
  const data = tempDir();
  const { command, api } = await startUp(["--data", data, "--threads", 1], { env });
  const id = await api.submit({ runs: 5, maxIterations: 2, instances: generated(10) });
  expect(await api.until(id, { state: "finished" })).toMatchObject({ recorded: 4, failed: 1 });
  expect((await api.get(`/api/campaigns/${id}/failures`)).failures).toMatchObject([failed(3, /SIGKILL/)]);
  expect(command.output.stderr).toContain("starting another");
  const [worker] = childrenOf(command.child.pid, "cli.js worker");
  const [redis] = childrenOf(command.child.pid, "redis-server");
  expect(worker).toBeGreaterThan(0);
  command.child.kill("SIGKILL");
  await untilGone(worker).finally(() => redis && process.kill(redis, "SIGKILL"));
});

test("a killed worker leaves no child, even one in an endless loop", async () => {
  const { worker, untilStarts } = await scriptedQueue({ 1: "for (;;);" }, { runs: 1 });
  const { child } = await worker();
  await untilStarts(1, 1);
  const children = childrenOf(child.pid);
  expect(children).toHaveLength(1);
  child.kill("SIGKILL");
  await untilGone(children[0]);
});

test("a signal to every process is blamed on no run, even on its last attempt", async () => {
  const { modules } = await scripted({});
  const text = readFileSync(modules[0], "utf8");
  const module = written(
    "last.mjs",
    text.replace("return result", `if (attempt < 3) throw 1; ${waitWhile("true")} $&`),
  );
  const [file, out] = [campaignFile({ runs: 1, instances: generated(10) }), tempDir()];
  const flags = ["--module", module, "--algorithm", "scripted", "--threads", 1, "--out", out];
  const command = startCli(["run", file, ...flags]);
  const log = join(modules[0], "..", "started.log");
  await eventually(() => expect(readFileSync(log, "utf8").split("\n")).toHaveLength(4));
  const children = childrenOf(command.child.pid);
  expect(children).toHaveLength(1);
  for (const pid of children) for (const signal of ["SIGINT", "SIGTERM"]) process.kill(pid, signal);
  expect((await command.stop("SIGINT")).code).toBe(130);
  const { rows } = JSON.parse((await runCli(["report", out, "--format", "json"])).stdout);
  expect(rows).toMatchObject([{ runs: 0, failed: 0, missing: 1 }]);
});

test.each([
  ["solve", "process.abort();", "SIGABRT"],
  ["run", kill("SIGSEGV"), "SIGSEGV"],
])("%s names a module that crashes on loading", async (command, text, signal) => {
  const { code, stderr } = await runCli([command, "unread.txt", "--module", written("broken.mjs", text)]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(`broken.mjs: cannot be loaded: .*crashed \\(${signal}`)]);
});
