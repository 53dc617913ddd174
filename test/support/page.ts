import type { Browser, Page } from "playwright-core";
import { onTestFinished } from "vitest";

/** A page that lasts for the test: left open, it would go on asking the server for news. One wait may cover a whole campaign. */
export async function openPage(browser: Browser): Promise<Page> {
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  onTestFinished(() => page.close());
  return page;
}
