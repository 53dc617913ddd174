import { rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { withStore } from "@bafsa/queue";
import { describe, expect, onTestFinished, test } from "vitest";
import { browserPath, launchBrowser } from "../support/browser.ts";
import { runCli, tempDir, written } from "../support/cli.ts";
import { openPage } from "../support/page.ts";
import { campaignFile, eventually, generated, serverForFile } from "../support/services.ts";

const NAME = "<b>best</b> & 50%";
const flaky = written(
  "flaky.mjs",
  `export const version = 1;
export default function search({ instance, evaluate }) {
  if (existsSync(new URL("broken", import.meta.url))) throw new Error("the licence server is down");
  for (let item = 0; item < instance.n; item++) evaluate([item]);
}
import { existsSync } from "node:fs";`,
);
const { api, services } = await serverForFile("--module", flaky);

/** Seventeen configurations that give up at once, and last of all one that reaches the optimum. */
const grid = campaignFile({
  runs: 4,
  target: "proved",
  instances: generated(22, 14),
  configurations: [
    { maxIterations: 1, grid: { population: Array.from({ length: 17 }, (_, index) => 3 + index) } },
    { name: NAME, algorithm: "exact" },
  ],
});
const out = tempDir();
const { stderr } = await runCli(["run", grid, "--server", api.url, "--out", out]);
const [, id] = stderr.match(/Following campaign (\w+)/);

test("the command and the API rank all of 18 configurations alike, and giving up does not win on time", async () => {
  const { results, ...printed } = JSON.parse(
    (await runCli(["compare", out, "--metric", "seconds", "--format", "json"])).stdout,
  );
  expect(printed.ranks).toHaveLength(18);
  expect(printed.conclusion).toContain(`${NAME} ranks best`);
  const { total, ...served } = await api.get(`/api/campaigns/${id}/comparison?metric=seconds&limit=1000`);
  expect(printed.campaigns).toEqual([basename(out)]);
  expect(served).toEqual({ ...printed, campaigns: [`campaign (${id.slice(0, 6)})`] });
  const wrong = await api.call("GET", `/api/campaigns/${id}/comparison?baseline=nobody`);
  expect(wrong).toMatchObject({ status: 400, json: { error: expect.stringContaining('the baseline "nobody"') } });
  const { code, stderr } = await runCli(["compare", out, "--metric", "evaluations"]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("only within one algorithm")]);
});

describe("a schedule", async () => {
  const campaign = campaignFile({ runs: 4, instances: generated(6), configurations: [{ algorithm: "flaky" }] });
  const words = [
    "schedule",
    "add",
    campaign,
    "--module",
    flaky,
    "--cron",
    "0 22 29 2 *",
    "--server",
    api.url,
    "--json",
  ];
  const schedule = JSON.parse((await runCli(words)).stdout).id;
  const night = async () => {
    await api.until((await api.post(`/api/schedules/${schedule}/trigger`)).campaign, { state: "finished" });
    return (await api.get(`/api/schedules/${schedule}/nights`)).nights[0];
  };

  test("flags a night whose runs failed, and does not measure the next against it", async () => {
    const first = await night();
    const broken = flaky.replace("flaky.mjs", "broken");
    writeFileSync(broken, "");
    expect((await night()).regression).toMatchObject({ failures: true, sentence: "4 of 4 runs failed." });
    rmSync(broken);
    const third = await night();
    expect(third).toMatchObject({ comparedWith: first.campaign, verdict: expect.stringContaining("without failures") });
    expect(third.regression?.quality).not.toBe(true);
  });

  test.runIf(browserPath)("and the dashboard shows both comparisons", async () => {
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await openPage(browser);
    await page.goto(`${api.url}/#/schedules/${schedule}`);
    await page.getByRole("link", { name: "4 of 4 runs failed." }).waitFor();
    await page.goto(`${api.url}/#/campaigns/${id}`);
    const panel = page.getByRole("region", { name: "Comparison" });
    await panel.getByText(`${NAME} ranks best`).waitFor();
    expect(await panel.innerText()).toContain("The best 12 of 18 configurations are shown");
    await panel.getByLabel("Baseline").selectOption(NAME);
    await eventually(async () => expect(await panel.innerText()).toContain(`0 are significantly better than ${NAME}`));
  });

  test("finds the night before across a long outage", async () => {
    const { status, campaign, ...tick } = await night();
    const missed = JSON.stringify({ ...tick, campaign: null, skipped: "missed" });
    await withStore(services.address, ({ redis, keys }) =>
      redis.lpush(keys.scheduleHistory(schedule), ...Array(99).fill(missed)),
    );
    expect(await night()).toMatchObject({ comparedWith: campaign });
  });
});
