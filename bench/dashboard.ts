// The dashboard's pages in Chromium with a cold cache, for a campaign of many runs and one of many instances.
//   npm run bench -- dashboard [--runs 1000000] [--instances 1000]

import { parseArgs } from "node:util";
import type { CampaignInput } from "@bafsa/campaign";
import type { Browser } from "playwright-core";
import { launchBrowser } from "../test/support/browser.ts";
import { finished, withCluster } from "./support/cluster.ts";
import { check, counts, printLine, printMachine } from "./support/figures.ts";
import { loadPage, type PageLoad } from "./support/page-load.ts";
import { shortRuns } from "./support/workloads.ts";

const RUNS_PER_INSTANCE = 30;

/** Each page once, reached by the link on the one before, so that the server has no answer ready either. */
function measure(browser: Browser, campaign: CampaignInput): Promise<Record<string, PageLoad>> {
  return withCluster(async (cluster) => {
    const { client } = await cluster.startServices();
    const { id } = await finished(client, (await client.submit(campaign)).id);
    const overview = await loadPage(browser, `${client.url}/`, `a[href*="${id}"]`);
    const table = await loadPage(browser, overview.link, 'tbody a[href*="instance"]');
    const instance = await loadPage(browser, table.link, 'tbody td:text-matches("^[0-9]")');
    return { overview, campaign: table, instance };
  });
}

const { values: options } = parseArgs({
  options: { runs: { type: "string", default: "1000000" }, instances: { type: "string", default: "1000" } },
});
const campaigns = new Map([
  ...counts("runs", options.runs).map((runs) => [`${runs} runs`, shortRuns(100, 1, runs, 10)] as const),
  ...counts("instances", options.instances).map(
    (instances) => [`${instances} instances`, shortRuns(100, 1, RUNS_PER_INSTANCE * instances, instances)] as const,
  ),
]);
printMachine();
const loads: PageLoad[] = [];
const browser = await launchBrowser();
try {
  for (const [name, campaign] of campaigns) {
    const pages = await measure(browser, campaign);
    printLine(name, ["usable in ms", "complete in ms", "kB fetched"]);
    for (const [page, load] of Object.entries(pages)) {
      printLine(`  ${page}`, [load.usableMs, load.completeMs, load.bytes / 1000].map(Math.round));
      loads.push(load);
    }
  }
} finally {
  await browser.close();
}
check("every page is usable within a second", Math.max(...loads.map(({ usableMs }) => usableMs)) < 1000);
check("every page fetches under 1 MB", Math.max(...loads.map(({ bytes }) => bytes)) < 1e6);
