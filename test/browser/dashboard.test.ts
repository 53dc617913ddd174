import { readFileSync } from "node:fs";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { browserPath, launchBrowser } from "../support/browser.ts";
import { openPage } from "../support/page.ts";
import { startRedis } from "../support/redis.ts";
import { apiAt, eventually, generated, servicesOn, TINY } from "../support/services.ts";

const NAME = "<img src=x> =1+1 a_b & 50% ../x";
const TOKEN = "0123456789abcdef";

if (!browserPath) {
  if (process.env.BAFSA_REQUIRE_BROWSER) throw new Error("There is no Chromium on PATH");
  console.warn("Skipping the browser tests: no Chromium on PATH, and BAFSA_BROWSER is not set");
}

describe.runIf(browserPath)("the dashboard", async () => {
  if (!browserPath) return;
  const [redis, browser] = await Promise.all([startRedis(), launchBrowser()]);
  afterAll(async () => {
    await browser.close();
    await redis.stop();
  });

  async function open(env = {}) {
    const services = servicesOn(redis.url, env);
    onTestFinished(services.stop);
    const up = services.start("up", "--port", 0, "--threads", 1);
    const [, url] = await up.waitFor(/bafsa is up at (\S+)/);
    const page = await openPage(browser);
    const faults = [];
    page.on(
      "console",
      (message) => message.type() === "error" && faults.push(`${message.text()} ${message.location().url}`),
    );
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "request",
      (request) => /^http/.test(request.url()) && !request.url().startsWith(url) && faults.push(request.url()),
    );
    await page.goto(url);
    return { page, faults, url, up };
  }

  async function fillForm(page, content = TINY) {
    await page.getByRole("link", { name: "New campaign", exact: true }).click();
    await page
      .getByLabel("Instance files")
      .setInputFiles({ name: "tiny.txt", mimeType: "text/plain", buffer: Buffer.from(content) });
    await page.getByLabel("Campaign name").fill(NAME);
    await page.getByLabel("Runs", { exact: true }).and(page.locator("input")).fill("6");
    await page.getByLabel("Target", { exact: true }).fill("proved");
    await page.getByLabel("fill").fill("false true");
  }

  async function downloaded(page, control) {
    const [download] = await Promise.all([page.waitForEvent("download"), control.click()]);
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
  }

  test.each([
    ["without a token", {}],
    ["with a token", { BAFSA_TOKEN: TOKEN }],
  ])("%s, runs a campaign, exports it, schedules one and opens bull-board", async (_, env) => {
    const { page, faults } = await open(env);
    const shows = async (text) => {
      await page.getByText(text).first().waitFor();
      expect(await page.locator("img").count()).toBe(0);
    };
    if (env.BAFSA_TOKEN) {
      await page.getByLabel("token").fill(TOKEN);
      await page.keyboard.press("Enter");
    }
    await shows("No campaigns yet");

    await fillForm(page);
    await page.getByLabel("Instance name").fill(NAME);
    await page.getByRole("button", { name: "Start the campaign" }).click();
    await page.locator(".badge.finished").waitFor();
    expect(await page.locator("h1").textContent()).toBe(NAME);
    const table = page.getByRole("region", { name: "Results" });
    const firstRow = () => table.locator("tbody tr").first().locator("td").allTextContents();
    await eventually(async () =>
      expect(await firstRow()).toEqual(expect.arrayContaining([NAME, "bafsa fill=false", "25.00", "6"])),
    );
    await table.getByRole("button", { name: "configuration" }).click();
    await table.getByRole("button", { name: "configuration ↑" }).click();
    await page.reload();
    await eventually(async () => expect(await firstRow()).toContain("bafsa fill=true"));
    await shows("no significant difference");

    const latex = await downloaded(page, page.getByRole("link", { name: "LaTeX", exact: true }));
    expect(latex).toMatchObject({
      name: expect.stringMatching(/^\w[\w.-]+\.tex$/),
      text: expect.stringContaining("\\toprule"),
    });
    await eventually(async () => expect(await page.locator("figure svg").count()).toBe(6));
    const svg = await downloaded(page, page.getByRole("button", { name: "Save as SVG" }).last());
    expect(svg.text).toMatch(/^<svg.*&lt;img src=x&gt;/s);

    await table.getByRole("link", { name: NAME }).first().click();
    await shows("bafsa solve tiny.txt --capacity 5");
    await eventually(async () =>
      expect(await page.getByRole("region", { name: "Runs" }).locator("tbody tr").count()).toBe(6),
    );

    await fillForm(page);
    await page.getByLabel("Instance name").waitFor();
    await page.getByLabel("Start", { exact: true }).selectOption("repeatedly");
    await page.getByRole("button", { name: "Schedule the campaign" }).click();
    await page.getByRole("button", { name: "Trigger now" }).click();
    await page.locator(".badge.finished").waitFor();
    await page.getByRole("button", { name: "Trigger now" }).click();
    await page.getByRole("link", { name: /no regression|Against the previous campaign/ }).waitFor();
    for (const link of ["Schedules", "Overview"]) {
      await page.getByRole("link", { name: link, exact: true }).click();
      await shows(NAME);
    }

    await page.getByRole("link", { name: "Queues" }).click();
    await page.getByText("batches").first().waitFor();
    expect(faults).toEqual([]);
  });

  test("bull-board asks for the token, shows the worker and the schedules, and changes nothing", async () => {
    const { page, faults, url } = await open({ BAFSA_TOKEN: TOKEN });
    const api = apiAt(url, { Authorization: `Bearer ${TOKEN}` });
    const campaign = { instances: generated(8) };
    const { id } = await api.post("/api/schedules", { at: "2099-01-01T22:00", campaign });
    await eventually(async () => expect((await api.get("/queues/api/job-schedulers")).schedulers).toHaveLength(1));
    expect((await api.get("/queues/api/queues")).queues).toMatchObject([{ hasWorkers: true }, { hasWorkers: true }]);
    for (const path of ["batches/pause", "batches/empty", `ticks/job-schedulers/${id}/remove`]) {
      expect((await api.call("PUT", `/queues/api/queues/${path}`)).status).toBe(405);
    }

    await page.goto(`${url}/queues/job-schedulers`);
    await page.getByLabel("token").fill(TOKEN);
    await page.keyboard.press("Enter");
    await page.getByText(id).first().waitFor();
    expect(faults).toEqual([expect.stringContaining("401")]);

    // From another site, whose links carry no cookie.
    await page.goto(`data:text/html,<a href="${url}/queues">there</a>`);
    await page.getByRole("link").click();
    await page.getByText("batches").first().waitFor();
  });

  test("shows errors at their fields, and says when the server is gone", async () => {
    const { page, url, up } = await open();
    await fillForm(page, TINY.replace("10 0", "10 NaN"));
    await page.getByRole("alert").filter({ hasText: "tiny.txt, line 4" }).waitFor();
    await page.getByRole("button", { name: "Remove" }).click();
    await page.getByRole("button", { name: "Add a generated instance" }).click();
    await page.getByLabel("delta").fill("0.4 7");
    await page.getByRole("button", { name: "Start the campaign" }).click();
    await page.locator("[name$=delta][aria-invalid=true]:focus").waitFor();
    expect(await page.locator("small.error").textContent()).toMatch(/got 7/);
    expect(await apiAt(url).get("/api/campaigns")).toMatchObject({ total: 0 });
    await page.getByRole("link", { name: "Overview" }).click();
    await up.stop();
    await page.getByText("Disconnected").waitFor();
  });
});
