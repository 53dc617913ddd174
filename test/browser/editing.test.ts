import { afterAll, describe, expect, test } from "vitest";
import { browserPath, launchBrowser } from "../support/browser.ts";
import { runCli, tempDir, written } from "../support/cli.ts";
import { inShell } from "../support/guide.ts";
import { openPage } from "../support/page.ts";
import { withoutTimes } from "../support/searches.ts";
import { apiAt, campaignFile, eventually, generated, serverForFile, TINY } from "../support/services.ts";

const NAME = '<img src=x> "a", b & 50%';
const MODULE = `export const parameters = { mode: "plain", share: 0.3 };
export default ({ instance, parameters, random, evaluate, next }) => {
  if (parameters.mode === "broken") throw new Error("<img src=x> broke");
  const all = Array.from({ length: instance.n }, (_, item) => item);
  while (next()) evaluate(all.filter(() => random() < parameters.share));
};`;

describe.runIf(browserPath)("the dashboard's form and run page", async () => {
  if (!browserPath) return;
  const module = written("mine.mjs", MODULE);
  const [{ api, services }, browser] = await Promise.all([serverForFile("--module", module), launchBrowser()]);
  afterAll(() => browser.close());

  async function open(path, url = api.url) {
    const page = await openPage(browser);
    await page.goto(`${url}/#${path}`);
    return page;
  }

  async function ranByCli(campaign) {
    await runCli(["run", campaignFile(campaign), "--module", module, "--server", api.url, "--out", tempDir()]);
    return (await api.get("/api/campaigns")).campaigns[0].id;
  }

  async function start(page) {
    await page.getByRole("button", { name: "Start the campaign" }).click();
    await page.locator(".badge.finished").waitFor();
    return page.url().split("/").at(-1);
  }

  async function refusedAt(page, name) {
    await page.getByRole("button", { name: "Start the campaign" }).click();
    const field = page.locator(`[name="${name}"][aria-invalid=true]:focus`);
    return page.locator(`[id="${await field.getAttribute("aria-describedby")}"] .error`).textContent();
  }

  const typed = (page) => page.locator("input[type=text], select").evaluateAll((all) => all.map(({ value }) => value));
  const manifest = (id) => api.get(`/api/campaigns/${id}/manifest`);
  const records = async (id) => (await api.records(id)).map(withoutTimes);

  test("an unchanged clone gives the same records, and an edited one says what it ran", async () => {
    const id = await ranByCli({
      name: NAME,
      seed: 7,
      runs: 2,
      maxIterations: 4,
      target: "none",
      instances: [
        { file: written("tiny.txt", TINY), name: NAME, capacity: [4, 5], target: "proved", format: "soutif" },
        { ...generated(12)[0], target: 300.5 },
        ...generated(14),
      ],
      configurations: [
        { parameters: { fill: true }, grid: { delta: [0.3, 0.5], population: [6, 4] } },
        { name: `${NAME} theta=0.2`, parameters: { theta: 0.2 }, maxIterations: 2, timeLimit: "1h" },
        { algorithm: "mine", grid: { mode: [NAME, "5", "plain"] } },
        { algorithm: "greedy", maxIterations: null },
      ],
    });
    const page = await open(`/campaigns/${id}`);
    await page.getByRole("button", { name: "Clone and edit" }).click();
    await page.getByText('"mine" is not built in').waitFor();
    expect(await page.getByLabel("delta").first().inputValue()).toBe("0.3, 0.5");
    expect(await page.getByLabel("Capacity").first().inputValue()).toBe("4, 5");
    expect(await page.getByLabel("Algorithm").count()).toBe(4);
    expect(await page.locator("img").count()).toBe(0);
    const clone = await start(page);
    expect(clone).not.toBe(id);
    expect(await manifest(clone)).toEqual({ ...(await manifest(id)), createdAt: expect.any(String) });
    expect(await records(clone)).toHaveLength(72);
    expect(await records(clone)).toEqual(await records(id));

    await page.getByRole("button", { name: "Clone and edit" }).click();
    await page.getByLabel("fill").first().fill("false");
    await page.getByLabel("share").fill("much");
    await page.getByLabel("theta").nth(1).fill("0.4");
    expect(await refusedAt(page, "configurations.1.name")).toContain("the name says theta=0.2");
    await page.getByLabel("Configuration name").nth(1).fill("other");
    expect(await refusedAt(page, "configurations.2.parameters.share")).toContain('got "much"');
    await page.getByLabel("share").fill("0.6");
    const { configurations } = await manifest(await start(page));
    expect(configurations[0].name).toBe("bafsa fill=false delta=0.3 population=6");
    expect(configurations[5]).toMatchObject({ algorithm: "mine", parameters: { mode: NAME, share: 0.6 } });
  });

  test("a run's page has its solution, its trace and a command that replays it, or says why not", async () => {
    const id = await ranByCli({
      name: NAME,
      runs: 2,
      maxIterations: 20,
      instances: [{ ...generated(40)[0], name: NAME }],
      configurations: [{ name: NAME }, { algorithm: "mine", parameters: { mode: "broken" } }],
    });
    const record = (await api.records(id)).find(({ run }) => run === 2);
    const page = await open(`/campaigns/${id}/instances/0`);
    const region = (name) => page.getByRole("region", { name, exact: true });
    await region("Runs").getByRole("link", { name: "Run 2" }).click();
    await page.getByRole("heading", { name: `Run 2 of ${NAME}` }).waitFor();
    expect(await region("Solution").locator("code").textContent()).toBe(record.items.join(" "));
    const values = await region("Trace").locator("tbody td:last-child").allTextContents();
    expect(values.map(Number)).toEqual(record.trace.slice(0, 20).map(([, , value]) => value));
    const chart = region("Trace").locator(".chart").first();
    await chart.locator("svg").waitFor();
    await eventually(async () => {
      const { width, height } = await chart.boundingBox();
      await chart.hover({ position: { x: width - 16, y: height / 2 } });
      expect(await page.getByRole("tooltip").textContent()).toContain(
        `best value: ${record.value.toLocaleString("en-US")}`,
      );
    });
    const command = await region("Replay").locator("code").textContent();
    const replayed = JSON.parse((await inShell(`${command} --json`, tempDir())).stdout);
    expect(replayed).toMatchObject({ items: record.items, evaluations: record.evaluations });
    expect(await page.locator("img").count()).toBe(0);

    await page.getByRole("link", { name: NAME }).last().click();
    await region("Failed runs").getByRole("link", { name: "Run 1" }).click();
    await region("This run failed").getByText("<img src=x> broke").waitFor();
    expect(await page.locator("img").count()).toBe(0);

    const paused = await api.submit({ runs: 1, instances: generated(8) }, "?paused=true");
    for (const [path, text] of [
      [`${id}/cells/0/runs/3`, "There is no run 3"],
      [`${id}/cells/9/runs/1`, "there is no cell 9"],
      [`${paused}/cells/0/runs/1`, "no result yet. The campaign is paused"],
    ]) {
      await page.goto(`${api.url}/#/campaigns/${path}`);
      await page.getByText(text).waitFor();
    }
    await api.post(`/api/campaigns/${paused}/resume`);
    await region("Solution").waitFor();
  });

  test("the form gives the bound more time, and a clone keeps both", async () => {
    const id = await api.submit({ runs: 1, instances: generated(30), configurations: [{ algorithm: "greedy" }] });
    const page = await open(`/campaigns/${id}`);
    const cloned = async () => {
      await page.getByRole("button", { name: "Clone and edit" }).click();
      return page.getByLabel("Time for the bound");
    };
    await (await cloned()).fill("soon");
    expect(await refusedAt(page, "boundTimeLimit")).toContain('"soon"');
    await page.getByLabel("Time for the bound").fill("50ms");
    const { instances } = await manifest(await start(page));
    expect(instances).toMatchObject([{ boundSeconds: 0.05 }]);
    expect(await (await cloned()).inputValue()).toBe("0.05");
    expect((await manifest(await start(page))).instances).toEqual(instances);
  });

  test("an instance's page has the bound that a run proved, and its configurations past the 200th", async () => {
    const population = Array.from({ length: 200 }, (_, index) => 3 + index);
    const configurations = [{ maxIterations: 1, grid: { population } }, { algorithm: "exact" }];
    const id = await api.submit({ runs: 1, instances: generated(60), configurations });
    await api.until(id, { state: "finished" });
    const { value } = (await api.records(id)).find(({ optimal }) => optimal);
    expect((await manifest(id)).instances[0].upperBound).toBeGreaterThan(value);
    const page = await open(`/campaigns/${id}/instances/0`);
    await page.getByLabel("Configuration", { exact: true }).selectOption({ label: "exact" });
    expect(await page.locator(".cards").first().innerText()).toMatch(new RegExp(`Upper bound.*\\s+${value}$`, "i"));
  });

  test("an upload that stops names its flag, and the form takes that flag", async () => {
    const page = await open("/new");
    await page
      .getByLabel("Instance files")
      .setInputFiles(written("plan.csv", "name,cost,value,2025\nOak,4,10,yes\nbudget,9"));
    await page.getByRole("alert").getByText('--ignore "2025"').waitFor();
    await page.getByLabel("--ignore").fill("2025");
    await page.getByText('the column "2025" is left out').waitFor();
    await page.locator("[name=runs]").fill("1");
    const submitted = page.waitForResponse(
      (response) => /api\/campaigns(\?|$)/.test(response.url()) && response.request().method() === "POST",
    );
    await page.locator("[name=runs]").press("Enter");
    await page.goto(`${api.url}/#/campaigns/${(await (await submitted).json()).id}/instances/0`);
    await page.getByText('In reading the file: the column "2025" is left out').waitFor();
  });

  test("the form explains each field, takes commas, refuses a decimal comma and keeps what was typed", async () => {
    const page = await open("/new");
    await page.getByLabel("Instance files").setInputFiles(written("tiny.txt", TINY));
    await page.getByLabel("Instance name").fill(NAME);
    await page.getByLabel("Capacity").fill("4, 5");
    await page.getByText("How to read it").click();
    await page.getByLabel("--format").selectOption("json");
    await page.getByRole("alert").waitFor();
    await page.getByLabel("--format").selectOption("soutif");
    await page.getByText("read as soutif").waitFor();
    await page.getByLabel("population").fill("50,100");
    await page.getByText("Read as 2 values: 50 | 100").waitFor();
    await page.getByText("How far a fish sees").waitFor();
    await page.locator("[name=runs]").fill("1");
    expect(await page.locator(".field > label").count()).toBe(await page.locator("small.soft:not(:empty)").count());

    for (const [text, message] of [
      ["0,5", "For one, write 0.5"],
      ["0.3,7", "got 7"],
      ["<img/src=x>", 'got "<img/src=x>"'],
    ]) {
      await page.getByLabel("delta").fill(text);
      const before = await typed(page);
      await eventually(async () =>
        expect(await refusedAt(page, "configurations.0.parameters.delta")).toContain(message),
      );
      expect(await typed(page)).toEqual(before);
    }
    expect(await page.locator("img").count()).toBe(0);
    await page.getByLabel("delta").fill("0.3,0.5");
    await page.locator("[name=timeLimit]").fill("1,5s");
    expect(await refusedAt(page, "timeLimit")).toContain("a point for decimals");
    await page.locator("[name=timeLimit]").fill("");
    const { instances, configurations } = await manifest(await start(page));
    expect(instances).toMatchObject([4, 5].map((capacity) => ({ name: NAME, capacity })));
    expect(configurations.map(({ parameters }) => `${parameters.population} ${parameters.delta}`)).toEqual([
      "50 0.3",
      "50 0.5",
      "100 0.3",
      "100 0.5",
    ]);
  });

  test("the form outlives a sign-in that has expired", async () => {
    const token = "0123456789abcdef";
    Object.assign(services.env, { BAFSA_TOKEN: token });
    const { url } = await services.api();
    const page = await open("/new", url);
    const signIn = async () => {
      await page.getByLabel("token").fill(token);
      await page.keyboard.press("Enter");
    };
    await signIn();
    await page.getByRole("button", { name: "Add a generated instance" }).click();
    await page.getByLabel("Campaign name").fill("kept");
    await page.locator("[name=runs]").fill("1");
    await page.context().clearCookies();
    await page.locator("form.stack").first().dispatchEvent("submit");
    await signIn();
    const id = await start(page);
    expect(await apiAt(url, { Authorization: `Bearer ${token}` }).status(id)).toMatchObject({ name: "kept", runs: 1 });
  });
});
