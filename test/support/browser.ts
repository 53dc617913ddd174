import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

/** The headless shell comes first, since it needs far less processor time. */
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

/** BAFSA_BROWSER, or the first Chromium on PATH. */
export const browserPath =
  process.env.BAFSA_BROWSER ??
  NAMES.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name))).find((path) =>
    existsSync(path),
  );

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: browserPath, args: ["--disable-gpu", "--disable-quic"] });
}
