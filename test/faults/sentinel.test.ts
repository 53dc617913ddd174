import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findRedisServer } from "@bafsa/private-redis";
import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { freePort } from "../../packages/private-redis/src/settings.ts";
import { certificatesIn } from "../support/certificates.ts";
import { runCli, tempDir } from "../support/cli.ts";
import { documentedAcl } from "../support/documented-acl.ts";
import { eventually, generated, startUp } from "../support/services.ts";

const ADMIN = "admin-password";

/** A primary, a replica and three sentinels, all on TLS, with the users that the docs state. */
async function startSentinels(server: Awaited<ReturnType<typeof findRedisServer>>) {
  const cwd = tempDir();
  certificatesIn(cwd);
  const ca = join(cwd, "ca.crt");
  async function start(acl: string[], settings: string, ...flags: string[]) {
    const port = await freePort("127.0.0.1", 0);
    const common = `bind 127.0.0.1; port 0; tls-port ${port}; tls-cert-file redis.crt; tls-key-file redis.key
      tls-ca-cert-file ca.crt; tls-auth-clients no; tls-replication yes; requirepass ${ADMIN}; user bafsa ${acl.join(" ")}`;
    const file = join(cwd, `${port}.conf`);
    writeFileSync(file, `${common}\n${settings}\n`.replaceAll(";", "\n"));
    const child = spawn(server.command, [file, ...flags], {
      cwd,
      env: { ...process.env, ...server.env },
      stdio: "ignore",
    });
    const admin = new Redis({ host: "127.0.0.1", port, password: ADMIN, tls: { ca: readFileSync(ca) } });
    admin.on("error", () => {});
    onTestFinished(() => {
      admin.disconnect();
      child.kill("SIGKILL");
    });
    await admin.ping();
    return { port, child, admin };
  }
  const data = `masterauth ${ADMIN}; repl-diskless-sync-delay 0; save ""`;
  const primary = await start(documentedAcl("server/access.md"), data);
  const replica = await start(documentedAcl("server/access.md"), `${data}; replicaof 127.0.0.1 ${primary.port}`);
  await eventually(async () => expect(await primary.admin.info("replication")).toContain("state=online"));
  const watch = `sentinel monitor lab 127.0.0.1 ${primary.port} 2; sentinel auth-pass lab ${ADMIN}
    sentinel down-after-milliseconds lab 2000; sentinel failover-timeout lab 3000`;
  const sentinels = [];
  while (sentinels.length < 3) sentinels.push(await start(documentedAcl("server/deployment.md"), watch, "--sentinel"));
  return { ca, primary, replica, sentinels };
}

test("with Sentinel, passwords and TLS, a campaign outlives a primary that hangs", async ({ skip }) => {
  const server = await findRedisServer(() => {});
  skip(server.source === "docker", "needs a Redis outside Docker");
  const { ca, primary, replica, sentinels } = await startSentinels(server);
  const hosts = sentinels.map(({ port }) => `127.0.0.1:${port}`).join();
  const url = `rediss+sentinel://bafsa:PASSWORD@${hosts}/lab?sentinelUsername=bafsa&sentinelPassword=SECRET`;
  const env = (REDIS_URL = url) => ({ env: { REDIS_URL, NODE_EXTRA_CA_CERTS: ca } });

  const { command, api } = await startUp(["--threads", 1], env());
  const refused = await Promise.all(
    ["PASSWORD", "SECRET", "/lab"].map((part) => runCli(["aggregator"], env(url.replace(part, `${part}x`)))),
  );
  expect(refused).toMatchObject(
    ["Redis refuses the password", "The sentinels refuse the password", "The sentinels watch no primary"].map(
      (words) => ({
        code: 2,
        stderr: expect.stringContaining(`error: ${words}`),
      }),
    ),
  );
  for (const { admin } of sentinels) {
    await eventually(async () => expect(await admin.info("sentinel")).toContain("slaves=1,sentinels=3"));
  }

  const id = await api.submit({ runs: 40, timeLimit: "50ms", target: "none", instances: generated(20) });
  await api.until(id, ({ recorded }) => recorded > 0);
  await eventually(async () => expect(await replica.admin.exists(`bafsa:campaign:${id}`)).toBe(1));
  primary.child.kill("SIGSTOP");
  sentinels[0].child.kill("SIGKILL");
  await api.until(id, { state: "finished", recorded: 40, failed: 0 });
  expect(await replica.admin.hlen(`bafsa:campaign:${id}:results:0`)).toBe(40);
  for (const health of await Promise.all(["worker", "aggregator"].map((name) => runCli(["health", name], env())))) {
    expect(health).toMatchObject({ code: 0, stderr: "" });
  }
  for (const { stdout, stderr } of [...refused, await command.stop()]) {
    expect(stdout + stderr).not.toMatch(/PASSWORD|SECRET/);
  }
});
