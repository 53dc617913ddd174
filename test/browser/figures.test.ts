import { afterAll, describe, expect, test } from "vitest";
import { browserPath, launchBrowser } from "../support/browser.ts";
import { openPage } from "../support/page.ts";
import { startRedis } from "../support/redis.ts";
import { apiAt, generated, servicesOn } from "../support/services.ts";

describe.runIf(browserPath)("the dashboard's figures", () => {
  const closers = [];
  afterAll(async () => {
    for (const close of closers.reverse()) await close();
  });

  test("a grid has every kind, with values under the pointer and names as text", async () => {
    const redis = await startRedis();
    const services = servicesOn(redis.url);
    const browser = await launchBrowser();
    closers.push(redis.stop, services.stop, () => browser.close());
    const [, url] = await services.start("up", "--port", 0, "--threads", 1).waitFor(/bafsa is up at (\S+)/);
    const api = apiAt(url.replace(/\/$/, ""));
    const campaign = {
      name: "grid",
      instances: generated(20),
      runs: 3,
      maxIterations: 5,
      configurations: [
        { grid: { population: [10, 20], delta: [0.1, 0.5] } },
        { name: "<img src=x> 鱼", algorithm: "greedy" },
      ],
    };
    await api.until(await api.submit(campaign), { state: "finished" });
    const page = await openPage(browser);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    await page.goto(url);
    await page.getByRole("link", { name: "grid", exact: true }).first().click();
    const charts = page.getByRole("region", { name: "Figures" });
    const chart = (name) => charts.getByRole("img", { name });
    await chart("Success rates").getByText("<img src=x> 鱼").waitFor();
    await chart("Parameter heatmap").waitFor();
    expect(await charts.locator("svg").count()).toBe(7);

    await chart("Success rates").getByText("<img src=x> 鱼").hover();
    expect(await page.getByRole("tooltip").textContent()).toMatch(/^<img src=x> 鱼\n\d of \d runs\n.*95% interval/);
    await chart("Convergence").hover();
    await page
      .getByRole("tooltip")
      .filter({ hasText: /seconds [\d.]+: median gap.*delta=0.5: [\d.]+%/s })
      .waitFor();
    await charts.getByRole("heading").hover();
    await page.getByRole("tooltip").waitFor({ state: "detached" });

    const clipped = await charts.locator("svg text").evaluateAll((texts) =>
      texts.flatMap((text) => {
        const [inner, outer] = [text, text.closest("svg")].map((element) => element.getBoundingClientRect());
        return inner.left < outer.left || inner.right > outer.right || inner.bottom > outer.bottom
          ? text.textContent
          : [];
      }),
    );
    expect([clipped, faults, await charts.locator("img").count()]).toEqual([[], [], 0]);
  });
});
