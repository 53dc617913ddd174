import type { Browser } from "playwright-core";

/** What a page fetches this long after its last reply belongs to its live updates. */
const QUIET_MS = 500;
const PATIENCE_MS = 30_000;

export interface PageLoad {
  usableMs: number;
  /** Until the last reply, such as that for the charts. */
  completeMs: number;
  /** After decompression, scripts and styles included. */
  bytes: number;
  /** The address of the element that was waited for, if it is a link. */
  link: string;
}

/** Opens a page with an empty cache. It is usable once `selector` is visible. Any failed request is an error. */
export async function loadPage(browser: Browser, url: string, selector: string): Promise<PageLoad> {
  const page = await browser.newPage({ viewport: { width: 1400, height: 1600 } });
  try {
    const network = await page.context().newCDPSession(page);
    const pending = new Set<string>();
    const faults: string[] = [];
    let bytes = 0;
    let lastReply = 0;
    network.on("Network.requestWillBeSent", ({ requestId }) => pending.add(requestId));
    network.on("Network.responseReceived", ({ response }) => {
      if (response.status >= 400) faults.push(`${response.url} answered ${response.status}`);
    });
    network.on("Network.dataReceived", ({ dataLength }) => {
      bytes += dataLength;
    });
    network.on("Network.loadingFinished", ({ requestId }) => {
      if (pending.delete(requestId)) lastReply = performance.now();
    });
    network.on("Network.loadingFailed", ({ requestId, canceled, errorText }) => {
      if (pending.delete(requestId) && !canceled) faults.push(errorText);
    });
    await network.send("Network.enable");

    const start = performance.now();
    await page.goto(url, { waitUntil: "commit" });
    const wanted = page.locator(selector).first();
    await wanted.waitFor({ timeout: PATIENCE_MS });
    const usableMs = performance.now() - start;
    while (pending.size > 0 || performance.now() - lastReply < QUIET_MS) {
      if (performance.now() - start > PATIENCE_MS) throw new Error(`${url} does not stop fetching`);
      await page.waitForTimeout(QUIET_MS / 10);
    }
    if (faults.length > 0) throw new Error(`${url}: ${faults.join("; ")}`);
    const link = new URL((await wanted.getAttribute("href")) ?? "", await page.evaluate<string>("document.baseURI"))
      .href;
    return { usableMs, completeMs: Math.max(usableMs, lastReply - start), bytes, link };
  } finally {
    await page.close();
  }
}
