import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import * as bafsa from "../dist/index.js";
import { browserPath, launchBrowser } from "./support/browser.ts";
import { comparableRecords, readRecords, runCli, tempDir, written } from "./support/cli.ts";
import { inShell } from "./support/guide.ts";
import { openPage } from "./support/page.ts";
import { withoutTimes } from "./support/searches.ts";
import { serverForFile } from "./support/services.ts";

const NAMES = ["Clinic", "Pool", "Gym", "Park, east", "<b>7</b>"];
const CONTENT = JSON.stringify({
  format: "bafsa-qkp",
  version: 1,
  names: NAMES,
  capacities: [9],
  weights: [4, 3, 3, 2, 1],
  profits: [1, 30, 20, 5, 4],
  pairs: [[1, 2, 10]],
});
const FILE = written("town.json", CONTENT);
const RULES = { maxItems: 3, include: ["Clinic"], conflicts: [["Pool", "Gym"]] };
const BEST = { value: 36, items: [0, 1, 3], names: ["Clinic", "Pool", "Park, east"] };
/** Of five items in a ring of conflicts only two go together, and nothing short of a search shows it. */
const RING = { minItems: 3, conflicts: NAMES.map((name, item) => [name, NAMES[(item + 1) % 5]]) };
const RING_FLAGS = ["--min-items", 3, ...RING.conflicts.flatMap((pair) => ["--conflict", pair.join(",")])];

const MODULE = `export const keepsRules = true;
export default ({ instance, random, evaluate, next }) => {
  while (next()) evaluate([0, 1, 2, 3, 4].filter((item) => instance.rules.include.includes(item) || random() < 0.5));
};`;
const module = written("mine.mjs", MODULE);
const { api } = await serverForFile("--module", module);
const file = bafsa.parseInstance(CONTENT, "town.json");

describe("the command", () => {
  const flags = ["--max-items", 3, "--include", "Clinic", "--conflict", "Pool, Gym"];

  test("solves by names, explains, and verifies against the same rules", async () => {
    const solved = await runCli(["solve", FILE, "--algorithm", "hybrid", ...flags, "--explain", "--json"]);
    const answer = JSON.parse(solved.stdout);
    expect(answer).toMatchObject({ ...BEST, rules: { maxItems: 3, include: [0], conflicts: [[1, 2]] } });
    expect(answer.explanation.missed[1]).toMatchObject({
      item: 2,
      conflicts: [1],
      bestMove: { replaces: 1, change: -10 },
    });
    const broken = await runCli(["verify", FILE, written("answer.json", solved.stdout), "--exclude", "Park, east,Gym"]);
    expect(broken).toMatchObject({ code: 1, stdout: expect.stringContaining('has "Park, east", which is excluded') });
  });

  test.each([
    [flags, /has rules, and the algorithm bafsa does not keep rules: choose hybrid/],
    [["--include", "Pool,Gym", ...flags], /cannot all hold: "Pool" and "Gym" are both included, and conflict/],
  ])("refuses before it starts: %j", async (given, message) => {
    expect(await runCli(["solve", FILE, ...given])).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });

  test("does not say that there is no solution when it has only found none", async () => {
    const { code, stdout, stderr } = await runCli([
      "solve",
      FILE,
      "--algorithm",
      "hybrid",
      ...RING_FLAGS,
      "--json",
      "--threads",
      2,
    ]);
    expect(JSON.parse(stdout)).toMatchObject({ noSolution: "not-found", value: null, items: [], optimal: false });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/though one may exist\nhint: --algorithm exact/)]);
  });

  test("hints at a stronger algorithm when the default one is far from its bound", async () => {
    const large = written(
      "large.json",
      [
        ...bafsa.writeInstance(
          { instance: bafsa.generateInstance({ items: 300, seed: 1 }).instance, capacities: [2000] },
          "json",
          "large",
        ),
      ].join(""),
    );
    const { stderr } = await runCli(["solve", large, "--max-iterations", 1]);
    expect(stderr).toMatch(/^hint: this answer may be up to \d+% below the best.*--algorithm hybrid/);
  });
});

describe("the library", () => {
  test.each([
    [{ include: ["Clinik"] }, NAMES, 'no item is named "Clinik"; did you mean "Clinic"?'],
    [{ exclude: [0] }, NAMES, 'no item is named "0"; items go by their names here'],
    [{ include: [5] }, undefined, 'there is no item "5": the items have no names, and are numbered 0 to 4'],
    [{ conflicts: [[0, 1, 2]] }, undefined, "state a conflict for each pair"],
    [{ conflicts: [["Pool", "Pool"]] }, NAMES, "expected two different items"],
    [{ maxItem: 2 }, undefined, 'did you mean "maxItems"'],
  ])("refuses the rules %j", (rules, names, message) => {
    expect(() => bafsa.withRules(file.instance, rules, names)).toThrow(message);
  });

  test("solveAsync gives what solve gives, and its last progress is the result's", async () => {
    const instance = bafsa.withRules(file.instance, RULES, NAMES);
    const told = [];
    const solution = await bafsa.solveAsync(instance, 9, { algorithm: "hybrid", onProgress: (now) => told.push(now) });
    expect(withoutTimes(solution)).toEqual(withoutTimes(bafsa.solve(instance, 9, { algorithm: "hybrid" })));
    expect(told.at(-1)).toMatchObject({ value: BEST.value, upperBound: solution.upperBound });
    await expect(bafsa.solveAsync(instance, 9)).rejects.toThrow(bafsa.InputError);
  });

  test.each(["bafsa", "hybrid"])("an abort ends %s on its best solution so far", async (algorithm) => {
    const { instance, capacity } = bafsa.generateInstance({ items: 200, seed: 1 });
    const controller = new AbortController();
    const options = { algorithm, timeLimit: "1h", signal: controller.signal, onProgress: () => controller.abort() };
    const { stoppedBy, items, value } = await bafsa.solveAsync(instance, capacity, options);
    expect([stoppedBy, bafsa.checkSolution(instance, capacity, items).value]).toEqual(["cancelled", value]);
    await expect(bafsa.solveAsync(instance, capacity, options)).rejects.toMatchObject({ name: "AbortError" });
  });

  test("an error in onProgress ends the search, and rejects with it", async () => {
    const onProgress = () => {
      throw new Error("mine");
    };
    await expect(bafsa.solveAsync(file.instance, 9, { timeLimit: "1h", onProgress })).rejects.toThrow("mine");
  });
});

describe("a campaign", () => {
  const campaign = {
    runs: 2,
    maxIterations: 200,
    instances: [
      { file: FILE, rules: RULES },
      { file: FILE, name: "ring", rules: RING },
    ],
    configurations: [{ algorithm: "hybrid" }, { algorithm: "mine" }],
  };

  test("names its items, counts runs without a solution apart, and is the same on a server", async () => {
    const [here, there] = [tempDir(), tempDir()];
    const report = await bafsa.runCampaign(campaign, { out: here, modules: [module], threads: 1 });
    await bafsa.runCampaign(campaign, { out: there, modules: [module], server: api.url });
    expect(comparableRecords(there)).toEqual(comparableRecords(here));
    for (const record of readRecords(here))
      expect(record).toMatchObject(record.instance === "ring" ? { noSolution: "not-found", items: [] } : BEST);
    expect(report.rows[0]).toMatchObject({ f_avg: 36, unsolved: 0 });
    expect(report.rows[2]).toMatchObject({ runs: 2, unsolved: 2, noneExists: false, f_max: null, f_avg: null });
    expect(bafsa.formatTable(report)).toContain("4 runs found no solution that keeps the rules, which does not show");
    const comparison = await bafsa.compareCampaigns([report]);
    expect(comparison).toMatchObject({ instances: 2, blocks: 1 });
    const page = readFileSync(join(here, "report.html"), "utf8");
    expect(page).toContain("Clinic, Pool, Park, east");
    expect(page).not.toMatch(/NaN|Infinity|<b>7/);

    const { id } = (await api.get("/api/campaigns")).campaigns[0];
    const { replay } = await api.get(`/api/campaigns/${id}/cells/0/runs/2`);
    expect(JSON.parse((await inShell(`${replay} --json`, ".")).stdout)).toMatchObject(BEST);
  });

  test("is refused as a whole by an algorithm that does not keep rules, or by a clash", async () => {
    const run = (changes) => bafsa.runCampaign({ ...campaign, ...changes }, { out: tempDir(), modules: [module] });
    await expect(run({ configurations: [{}] })).rejects.toThrow('"town" has rules, and the algorithm bafsa does not');
    await expect(run({ rules: { exclude: ["Clinic"] } })).rejects.toThrow('"Clinic" is both included and excluded');
  });

  test("gives a program the rules in its instance file, and checks its solutions against them", async () => {
    const script = written(
      "pick.mjs",
      `import { readFileSync } from "node:fs";
const { rules } = JSON.parse(readFileSync(process.argv[2], "utf8"));
if (rules.include.length > 0) console.log(JSON.stringify({ items: rules.exclude.length > 0 ? rules.exclude : rules.include }));`,
    );
    const program = join(dirname(script), "pick.yaml");
    writeFileSync(program, JSON.stringify({ command: [process.execPath, "pick.mjs", "{instance}"], keepsRules: true }));
    const instances = [...campaign.instances, { file: FILE, name: "wrong", rules: { ...RULES, exclude: ["Gym"] } }];
    const spec = { runs: 1, instances, configurations: [{ algorithm: "pick" }] };
    const { rows, failures } = await bafsa.runCampaign(spec, { out: tempDir(), modules: [program], threads: 1 });
    expect(rows).toMatchObject([{ f_max: 1 }, { unsolved: 1, failed: 0 }, { failed: 1 }]);
    expect(failures[0].reason).toContain("lacks item 0, which must be included");
  });
});

describe("an upload", () => {
  const upload = async (text) => {
    const { hash, capacities, exactItems, itemNames } = await api.post("/api/instances", text);
    return { hash, name: "uploaded", capacity: capacities, exactItems, itemNames };
  };
  const plan = async (campaign, query = "") => {
    const { id } = await api.post(`/api/campaigns?paused=true${query}`, campaign);
    const { instances, editable } = await api.get(`/api/campaigns/${id}/manifest?editable=true`);
    return { id, instance: instances[0], clone: editable.campaign };
  };
  const campaignOf = (entry) => ({ runs: 1, instances: [entry], configurations: [{ algorithm: "greedy" }] });

  test("in MDPLIB's layout keeps its count beside rules that a clone adds", async () => {
    const { id, instance, clone } = await plan(campaignOf(await upload("3 2\n0 1 5\n0 2 7\n1 2 9\n")));
    expect(instance.rulesInWords).toBeUndefined();
    const ruled = await plan({ ...clone, rules: { exclude: [0] } }, `&cloneOf=${id}`);
    expect(ruled.instance.rulesInWords).toBe("at least 2 items; exclude 0");
  });

  test("with too many names to keep never has one taken for an item's number", async () => {
    const ones = Array(20_001).fill(1);
    const names = ones.map((_, item) => String(item + 1));
    const text = JSON.stringify({ ...JSON.parse(CONTENT), names, weights: ones, profits: ones });
    const rules = { include: ["7"] };
    const { id, instance, clone } = await plan(campaignOf({ ...(await upload(text)), rules }));
    expect(instance).toMatchObject({
      hash: bafsa.hashInstance(bafsa.withRules(bafsa.parseInstance(text, "many").instance, { include: [6] })),
      notes: [expect.stringContaining("its results give numbers")],
    });
    expect((await plan(clone, `&cloneOf=${id}`)).instance).toEqual(instance);
    const refused = await api.call("POST", `/api/campaigns?cloneOf=${id}`, { ...clone, rules: { exclude: ["9"] } });
    expect(refused).toMatchObject({ status: 400, json: { error: expect.stringContaining("add its file again") } });
  });
});

describe.runIf(browserPath)("the dashboard", async () => {
  if (!browserPath) return;
  const browser = await launchBrowser();
  afterAll(() => browser.close());

  test("takes rules by name, shows the chosen names, and keeps both in a clone", async () => {
    const page = await openPage(browser);
    const start = () => page.getByRole("button", { name: "Start the campaign" }).click();
    await page.goto(`${api.url}/#/new`);
    await page.locator("#instances").setInputFiles(FILE);
    await page.getByText("Rules", { exact: true }).click();
    await page.getByLabel("Most items").fill("3");
    await page.getByLabel("Include").fill("Clinic");
    await page.getByLabel("Conflicts").fill("Pool, Gym; Park, east, <b>7</b>");
    await page.locator("[name=runs]").fill("1");
    await start();
    await page.getByText("the algorithm bafsa does not keep rules").waitFor();
    await page.locator('[name="configurations.0.algorithm"]').selectOption("hybrid");
    await start();
    await page.locator(".badge.finished").waitFor();
    const id = page.url().split("/").at(-1);
    await page.goto(`${api.url}/#/campaigns/${id}/instances/0`);
    await page.getByText("Clinic, Pool, Park, east").waitFor();

    await page.goto(`${api.url}/#/campaigns/${id}/clone`);
    await start();
    await page.locator(".badge.finished").waitFor();
    const [original, clone] = await Promise.all(
      [id, page.url().split("/").at(-1)].map((each) => api.get(`/api/campaigns/${each}/manifest`)),
    );
    expect(clone.instances).toEqual(original.instances);
  });
});
