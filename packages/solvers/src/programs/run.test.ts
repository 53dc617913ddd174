import { existsSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseInstance } from "@bafsa/qkp";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { loadProgram } from "./load.ts";
import { instance, isAlive, print, shellProgram } from "./programs.fixture.ts";

const onLinux = process.platform === "linux";
const FIRST = print({ items: [0] });
const BEST = print({ items: [1, 2] });

test("each solution is recomputed and traced, other lines are the log, and claims stay claims", async () => {
  const lines = [FIRST, "echo thinking", print({ items: [0, 1], evaluations: 40 }), FIRST, print({ bound: 30 })];
  const { run, log } = await shellProgram(
    `${lines.join("\n")}\nprintf '{"items":[2,1],"value":25,"evaluations":90,"optimal":true}'`,
  );
  const result = await run();
  expect(result).toMatchObject({ value: 25, items: [2, 1], iterations: 4, evaluations: 90, stoppedBy: "finished" });
  expect(result).toMatchObject({ upperBound: null, optimal: false, claim: { bound: 30, optimal: true } });
  expect(result.trace.map(([evaluation, , value]) => [evaluation, value])).toEqual([
    [1, 1],
    [40, 13],
    [90, 25],
  ]);
  expect(log()).toBe('thinking\n{"bound":30}\n');
});

test("each placeholder stays within its argument, and the instance is written once", async () => {
  const words = [
    "{instance}",
    "{capacity} of {items}",
    "{seed}",
    "{intSeed}",
    "{seconds}",
    "{iterations}",
    "{target}",
    "--note={note}",
    "{{seed}} {a: 1}",
  ];
  const script = `for word; do echo "<$word>"; done; cp -f "$1" copy; cat; ${FIRST}`;
  const { run, log, read } = await shellProgram(script, {
    words,
    format: "lp",
    input: "{milliseconds}\n",
    parameters: { note: "" },
  });
  const note = `a b"; touch hacked; '$(id)' {seed} $&`;
  await run({ parameters: { note }, seed: 2 ** 47, seconds: 1.5 });
  const [path, ...rest] = log()
    .trim()
    .split("\n")
    .map((line) => line.replace(/^<|>$/g, ""));
  expect(rest).toEqual([
    "5 of 3",
    `${2 ** 47}`,
    "65536",
    "1.5",
    "2147483647",
    "Infinity",
    `--note=${note}`,
    "{seed} {a: 1}",
    "1500",
  ]);
  expect(parseInstance(Buffer.from(read("copy")), "copy")).toMatchObject({ instance, capacities: [5], format: "lp" });
  const { ino, ctimeMs } = statSync(path);
  await run();
  expect(statSync(path)).toMatchObject({ ino, ctimeMs });
});

test.for([
  [{ pattern: "^best (?<value>\\d+): (?<items>.*)", items: "from-1" }, "echo 'best 25: 2, 3'"],
  [{ pattern: "x = (.*)", items: "vector" }, "echo 'x = [0. 1. 1.]'"],
  [{ pattern: "^Solution\\n(?P<items>\\d+)$", items: "vector", in: "stderr" }, "printf 'Solution\\r\\n011\\r\\n' >&2"],
  [{ items: "vector" }, print({ items: [false, true, true] })],
  [{ in: "file", items: "variables" }, `printf '# a solver\\nx0 0\\nx1 1\\nx2 0.99999999' > "$1"`],
  [{ in: "file", items: "from-0" }, `printf '1\\n2\\n' > "$1"`],
])("an existing program's own style is read: %j", async ([solution, script]) => {
  const { run } = await shellProgram(`echo starting; ${script}`, { solution, words: ["{output}"] });
  expect(await run()).toMatchObject({ value: 25, items: [1, 2] });
});

describe("a program that never stops", () => {
  const script = `${FIRST}; ${print({ items: [0, 1] })}; ${BEST}; printf '{"items": [0,'; sleep 600`;
  test.for([
    [{ seconds: 1 }, { stoppedBy: "time", value: 25 }],
    [{ target: 13 }, { stoppedBy: "target", value: 13, iterations: 2 }],
    [{ maxIterations: 1 }, { stoppedBy: "iterations", value: 1 }],
  ])("is ended by %j, and its best solution so far counts", async ([stop, expected]) => {
    expect(await (await shellProgram(script)).run(stop)).toMatchObject(expected);
  });

  test.runIf(onLinux)("is ended with all that it started, though they ignore SIGTERM or leave its group", async () => {
    const child = `sh -c 'trap "" TERM; echo $$ >> pids; while :; do sleep 600; done'`;
    const { run, read, folder } = await shellProgram(
      `trap '' TERM; echo $$ >> pids; ${BEST}; ${child} & (setsid ${child} >/dev/null 2>&1 &); timeout 600 ${child}`,
    );
    const pids = () => (existsSync(join(folder, "pids")) ? read("pids").trim().split("\n") : []);
    expect(await run({ cancelled: () => pids().length === 4 })).toMatchObject({ stoppedBy: "cancelled", value: 25 });
    await vi.waitFor(() => expect(pids().filter(isAlive)).toEqual([]), 10_000);
  });

  test("may print at the end of its grace", async () => {
    const late = `sleep 1; ${BEST}`;
    await expect((await shellProgram(late)).run({ seconds: 0.05 })).rejects.toThrow(
      /no solution within the time limit.*"grace"/,
    );
    const { value, seconds } = await (await shellProgram(late, { grace: "50s" })).run({ seconds: 0.05 });
    expect([value, seconds > 0.25]).toEqual([25, true]);
  });
});

test.runIf(onLinux)("a child that is left behind by a program that ends does not outlive the run", async () => {
  const { run, read } = await shellProgram(`sleep 600 & echo $! > pid; ${BEST}`);
  expect(await run()).toMatchObject({ stoppedBy: "finished" });
  await vi.waitFor(() => expect(isAlive(read("pid"))).toBe(false), 10_000);
});

test.for([
  ["a crash", `${BEST}; echo the last words >&2; kill -SEGV $$`, /ended by SIGSEGV. Its log ends:\nthe last words$/],
  ["an exit code", `${BEST}; exit 3`, /exited with code 3. Its log is empty/],
  ["no solution", "echo 'items: 1 2'", /ended with no solution.*\nitems: 1 2$/],
  [
    "an overweight solution",
    `echo before; ${print({ items: [0, 1, 2] })}; sleep 600`,
    /weighs 7, more than the capacity 5.*\nbefore$/,
  ],
  ["an item out of range", print({ items: [3] }), /"3" is no item number from 0 to 2/],
  ["a vector for a list", print({ items: [0, 1, 1] }), /not a vector of 0 and 1/],
  ["items that are no list", print({ items: "0 1" }), /"items" must be a list of numbers/],
  ["Python's repr", `echo "{'items': [0]}"`, /not valid JSON/],
  ["a wrong value", print({ items: [1, 2], value: 45 }), /the value 45 is claimed, and it is worth 25/],
  ["endless lines", `${BEST}; yes`, /more than 2 MB of output/],
  ["an endless line", "yes | tr -d '\\n' >&2", /more than 2 MB of output/],
  ["endless repeats", `yes '{"items": [0]}'`, /more than 2 MB of output/],
  ["a changed instance file", `chmod u+w "$1"; echo >> "$1"; ${BEST}`, /changed its instance file/],
])("%s fails the run, with the cause and the end of the log", async ([, script, reason]) => {
  const { run } = await shellProgram(script, { maxOutput: 2, words: ["{instance}"] });
  await expect(run()).rejects.toThrow(reason);
});

test.runIf(onLinux)("memory is limited, a grandchild's too", async () => {
  const hog = `globalThis.held = Buffer.alloc(3e8, 1); setTimeout(() => {}, 6e5)`;
  const { run } = await shellProgram(`${BEST}; "$1" -e '${hog}'; true`, { maxMemory: 150, words: [process.execPath] });
  await expect(run()).rejects.toThrow(/ran out of memory: it held more than 150 MB/);
});

test.for([
  ["no-such-solver", /"no-such-solver" is not found on PATH/],
  ["solver", /write ".\/solver"/],
  ["./solver", /chmod \+x/],
  ["./gone", /".\/gone" is missing/],
])("the executable %s cannot start, and the run says why", async ([executable, reason]) => {
  const { run } = await shellProgram("", { command: [executable], files: { solver: "#!/bin/sh\n" } });
  await expect(run()).rejects.toThrow(reason);
});

test("our secrets are not inherited, and other variables are", async () => {
  const secrets = {
    REDIS_URL: "redis://:hunter2hunter2@cache",
    BAFSA_TOKEN: "0123456789abcdef",
    COPY: "x 0123456789abcdef",
  };
  for (const [name, value] of Object.entries({ ...secrets, LICENCE: "mine" })) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { run, log } = await shellProgram(`env; ${FIRST}`, { env: { THREADS: "{seed}" } });
  await run();
  expect(log()).not.toMatch(/hunter2|0123456789abcdef/);
  expect(log()).toMatch(/^LICENCE=mine$.*^THREADS=1$|^THREADS=1$.*^LICENCE=mine$/ms);
});

test("the version covers the YAML file and the files that it names, and an edit in mid-campaign fails the run", async () => {
  const files = { "a.cfg": "1", "lib/b.sh": "2", unrelated: "3" };
  const { program, folder, run } = await shellProgram(FIRST, { words: ["--config=a.cfg"], files });
  const path = join(folder, "trial.yaml");
  const versionAfter = async (file, text) => {
    writeFileSync(join(folder, file), text);
    return (await loadProgram(path)).version;
  };
  expect(await versionAfter("unrelated", "4")).toBe(program.version);
  expect(await versionAfter("a.cfg", "1")).toBe(program.version);
  await run();
  const versions = [program.version, await versionAfter("a.cfg", "5"), await versionAfter("my script.sh", BEST)];
  versions.push(await versionAfter("trial.yaml", "command: [sh]\nfiles: [lib/*]"), await versionAfter("lib/b.sh", "6"));
  expect(new Set(versions).size).toBe(5);
  await expect(run()).rejects.toThrow(/my script.sh has changed since the program was loaded/);
});

test.for([
  ["command: python3 solve.py", /trial.yaml:1: command: expected a list/],
  ["command: [a, {seed}]", /command\[1\]: expected text; a placeholder needs quotes/],
  ['command:\n  - a\n  - "{sed}"', /trial.yaml:3: command\[1\]: unknown placeholder \{sed\}; did you mean "seed"/],
  ['command: ["{tool}"]\nparameters: {tool: a}', /executable cannot hold a placeholder/],
  ['command: [bash, -c, "run {mode}"]\nparameters: {mode: a}', /the shell would run the text of \{mode\}/],
  ["command: [a]\nparameters: {seed: 1}", /trial.yaml:2: parameters.seed: .* bafsa's own/],
  ["command: [a]\nformt: lp", /formt: unknown key; did you mean "format"/],
  ["command: [a]\nsolution: {pattern: 'x(.*)'}", /a pattern needs "items"/],
  ["command: [a]\nsolution: {pattern: '(a)(b)', items: vector}", /expected one group/],
  ["command: [a]\nsolution: {in: file, items: vector}", /must name the file/],
  ["command: [a]\nschema: 2", /the latest that this bafsa reads/],
])("the description %j is refused with its place", async ([text, message]) => {
  await expect(shellProgram("", { files: { "trial.yaml": text } })).rejects.toThrow(message);
});
