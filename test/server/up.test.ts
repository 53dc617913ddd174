import { expect, test } from "vitest";
import { runCli, tempDir } from "../support/cli.ts";
import { generated, startUp } from "../support/services.ts";

const env = { REDIS_URL: "" };

const up = (data, ...flags) => startUp(["--data", data, ...flags], { env });

test("up keeps campaigns across a stop and a kill, and goes on with them", async () => {
  const data = tempDir();
  const first = await up(data, "--threads", 0);
  const id = await first.api.submit({ runs: 5, instances: generated(20) });
  await first.api.until(id, { state: "running", waitingFor: "a worker" });
  expect((await first.command.stop("SIGINT")).code).toBe(0);

  const second = await up(data, "--threads", 1);
  await second.api.until(id, { state: "finished", recorded: 5 });
  const records = await second.api.records(id);
  await second.command.stop("SIGKILL");

  const third = await up(data, "--threads", 0);
  expect(await third.api.records(id)).toEqual(records);
  const taken = await runCli(["up", "--port", new URL(third.api.url).port, "--data", tempDir()], { env });
  expect(taken).toMatchObject({ code: 2, stderr: expect.stringMatching(/in use.*--port/) });
});

test.each(["api", "worker", "aggregator"])("%s alone asks for REDIS_URL", async (service) => {
  expect(await runCli([service], { env })).toMatchObject({ code: 2, stderr: expect.stringContaining("REDIS_URL") });
});
