// Uses a built package as a user would, with a server of its own, and lists what the commands and routes give.
import { execFile, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { promisify } from "node:util";
import { parse as parseCsv } from "csv-parse/sync";
import { listRoutes } from "./routes.mjs";
import { shapeOfSamples } from "./shape.mjs";

const TIMEOUT_MS = 60_000;

/** Its runs reach their targets, so that few fields are null. */
const CAMPAIGN = `name: surface
seed: 3
runs: 6
target: proved
proofTimeLimit: 1m
timeLimit: 1m
maxIterations: 20
instances:
  - small.txt
  - { file: small.txt, name: tight, capacity: [40], target: 1, format: soutif }
  - { generate: { items: 10, density: 50, seed: 2 }, name: generated }
configurations:
  - { name: paper, algorithm: bafsa, parameters: { fill: false }, timeLimit: 1m, maxIterations: 20 }
  - { algorithm: bafsa, grid: { fill: [true] } }
  - { algorithm: greedy }
`;

/** Runs commands in `dir`, and keeps the shapes of what they print in `outputs`. */
function recorder(bin, dir, env) {
  const outputs = {};
  const run = async (line) => {
    const words = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
    return (await promisify(execFile)(process.execPath, [bin, ...words], { cwd: dir, env, timeout: TIMEOUT_MS }))
      .stdout;
  };
  const keep = (name, samples) => {
    outputs[name] = shapeOfSamples(samples);
  };
  return {
    dir,
    outputs,
    run,
    keep,
    keepColumns(name, csv) {
      outputs[name] = Object.fromEntries(parseCsv(csv, { bom: true })[0].map((column) => [column, "column"]));
    },
    /** The listing names a command without its `operands`. */
    async json(command, operands = "", flag = "--json") {
      const printed = JSON.parse(await run(`${command} ${operands} ${flag}`));
      keep(`bafsa ${command} ${flag}`, [printed]);
      return printed;
    },
  };
}

const jsonLines = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

async function useFiles({ dir, run, json, keep, keepColumns }) {
  const { items } = await json("solve", "small.txt --algorithm exact --target 1000000");
  writeFileSync(join(dir, "solution.json"), JSON.stringify({ items }));
  await json("verify", "small.txt solution.json");
  await json("inspect", "small.txt");
  await json("convert", "small.txt", "--to json");
  await run("run campaign.yaml --threads 1 --out results");
  await json("report", "results", "--format json");
  await json("compare", "results", "--format json");
  // Release 0.1.0 has no such command.
  if (/^ {2}tune /m.test(await run("--help"))) {
    const tune = { budget: 30, parameters: { delta: { min: 0, max: 1 } } };
    writeFileSync(join(dir, "tuning.yaml"), JSON.stringify({ instances: ["small.txt"], maxIterations: 1, tune }));
    await json("tune", "tuning.yaml --threads 1 --out tuned");
  }
  keepColumns("bafsa report --format csv", await run("report results --format csv"));
  const read = (name) => readFileSync(join(dir, "results", name), "utf8");
  keep("campaign.json", [JSON.parse(read("campaign.json"))]);
  keep("runs.jsonl", jsonLines(read("runs.jsonl")));
  keepColumns("summary.csv", read("summary.csv"));
}

async function useServer({ run, json, keep }, url, get) {
  await run(`run campaign.yaml --out served --server ${url}`);
  const [{ id }] = (await (await get("/api/campaigns")).json()).campaigns;
  keep("GET /api/campaigns/{id}/runs", jsonLines(await (await get(`/api/campaigns/${id}/runs`)).text()));
  keep("GET /health", [await (await get("/health")).json()]);
  await Promise.all([json("list"), json("status", id), json("workers"), json("import", "served")]);
  await json("extend", `${id} --runs 7`);

  // No tick comes while this runs, but for the one that is triggered; and its campaign is far too long to finish.
  const farMonth = ((new Date().getMonth() + 6) % 12) + 1;
  const flags = `--runs 100000 --target none --time-limit 1h --cron "0 0 1 ${farMonth} *"`;
  const schedule = await json("schedule add", `small.txt ${flags}`);
  const { campaign: long } = await json("schedule trigger", schedule.id);
  for (const command of ["pause", "resume", "retry", "cancel"]) await json(command, long);
  await Promise.all([json("priority", `${long} 5`), json("schedule list"), json("schedule show", schedule.id)]);
  for (const command of ["pause", "resume", "remove"]) await json(`schedule ${command}`, schedule.id);
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    let said = "";
    const hear = (text) => {
      said += text;
      const match = said.match(/bafsa is up at (\S+)\s/);
      if (match) resolve(match[1]);
    };
    server.stdout.on("data", hear);
    server.stderr.on("data", hear);
    server.on("error", reject).on("close", () => reject(new Error(`bafsa up ended:\n${said}`)));
  });
}

export async function listSession(bin) {
  const dir = mkdtempSync(join(tmpdir(), "bafsa-surface-"));
  const receiver = createServer().listen(0, "127.0.0.1");
  const announcements = [];
  receiver.on("request", async (request, response) => {
    announcements.push(await json(request).catch(() => null));
    response.end();
    receiver.emit("announcement");
  });
  await once(receiver, "listening");
  const env = {
    ...process.env,
    BAFSA_PREFIX: `surface-${randomBytes(4).toString("hex")}`,
    BAFSA_TOKEN: randomBytes(24).toString("hex"),
    BAFSA_WEBHOOK_URL: `http://127.0.0.1:${receiver.address().port}`,
  };
  const server = spawn(process.execPath, [bin, "up", "--port", "0", "--threads", "1"], { cwd: dir, env });
  const ended = once(server, "close");
  try {
    const url = await addressOf(server);
    const get = async (path) => {
      const response = await fetch(url + path, { headers: { Authorization: `Bearer ${env.BAFSA_TOKEN}` } });
      if (!response.ok) throw new Error(`GET ${path} answered ${response.status}`);
      return response;
    };
    const commands = recorder(bin, dir, { ...env, BAFSA_SERVER: url });
    writeFileSync(join(dir, "small.txt"), await commands.run("generate --items 12 --density 50 --seed 1"));
    writeFileSync(join(dir, "campaign.yaml"), CAMPAIGN);
    const uses = await Promise.allSettled([useFiles(commands), useServer(commands, url, get)]);
    for (const use of uses) if (use.status === "rejected") throw use.reason;
    if (announcements.length === 0) await once(receiver, "announcement", { signal: AbortSignal.timeout(TIMEOUT_MS) });
    commands.keep("webhook", announcements.slice(0, 1));
    const outputs = Object.fromEntries(Object.entries(commands.outputs).sort(([a], [b]) => (a < b ? -1 : 1)));
    return { outputs: { outputs }, routes: await listRoutes(get) };
  } finally {
    server.kill();
    await ended;
    receiver.close();
    rmSync(dir, { recursive: true, force: true });
  }
}
