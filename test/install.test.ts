import { execFile } from "node:child_process";
import { cpSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { readRecords, startCli, tempDir } from "./support/cli.ts";
import { startUp } from "./support/services.ts";

// npm passes its settings to scripts, and those of `npm test` would point the install back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_local|package)/.test(name)),
);
env.NODE_EXTRA_CA_CERTS = process.env.NPM_CA_CERTS;
const exec = (cwd, program, ...args) => promisify(execFile)(program, args, { cwd, env });
const timeout = 600_000;
const QUIETLY = ["--prefer-offline", "--no-audit", "--no-fund"];

/** The tracked files as they stand, in a repository of their own: building here would pull dist/ from under other tests. */
async function sourceCopy() {
  const copy = tempDir();
  const { stdout } = await exec(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of stdout.split("\0").filter(existsSync)) cpSync(file, join(copy, file));
  await exec(copy, "git", "init", "-q");
  await exec(copy, "git", "add", "-A");
  await exec(copy, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Copy");
  return copy;
}

async function tarball() {
  const [copy, folder] = [await sourceCopy(), tempDir()];
  cpSync("dist", join(copy, "dist"), { recursive: true });
  // The copy is built already, and npm 10 would run `prepare` even with --ignore-scripts.
  await exec(copy, "npm", "pkg", "delete", "scripts.prepare");
  await exec(copy, "npm", "pack", "--pack-destination", folder);
  return join(folder, readdirSync(folder)[0]);
}

async function installAndUse(source) {
  const cwd = tempDir();
  writeFileSync(join(cwd, "package.json"), "{}");
  await exec(cwd, "npm", "install", ...QUIETLY, source);
  const options = { cwd, bin: join(cwd, "node_modules/.bin/bafsa"), env: { REDIS_URL: "" } };
  const run = async (...flags) => {
    const out = tempDir();
    const args = ["run", "node_modules/bafsa/examples/quickstart.yaml", "--runs", 1, "--out", out, ...flags];
    const { code, stderr } = await startCli(args, options).exited;
    expect(code, stderr).toBe(0);
    return readRecords(out).length;
  };
  const embedded = await run();
  expect(embedded).toBeGreaterThan(0);

  const { command, api } = await startUp([], options);
  expect(await run("--server", api.url)).toBe(embedded);
  expect(await api.get("/queues")).toContain("bafsa queues");
  expect((await command.stop()).code).toBe(0);
}

describe.runIf(existsSync(".git"))("installed outside the checkout", () => {
  test("from npm pack, run and up work", { timeout }, async () => installAndUse(await tarball()));

  // npm installs every development tool for this, and builds twice. That takes minutes, so it is left to `npm run soak`.
  test.runIf(process.env.BAFSA_SOAK)("from a git URL, run and up work", { timeout }, async () =>
    installAndUse(`git+file://${await sourceCopy()}`),
  );
});
