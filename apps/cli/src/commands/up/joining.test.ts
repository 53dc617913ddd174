import { resolve } from "node:path";
import { shellWord } from "@bafsa/campaign";
import { expect, test } from "vitest";
import { DEFAULT_PREFIX } from "../../flags/environment.ts";
import { joiningText } from "./joining.ts";

const REDIS = { url: "redis://:secret@127.0.0.1:6380", prefix: DEFAULT_PREFIX };

test("the commands that add a worker load the server's modules", () => {
  const [, here, , elsewhere] = joiningText(REDIS, "/data", ["mine.yaml"], "127.0.0.1").split("\n");
  expect(here).toContain(`bafsa worker --module ${shellWord(resolve("mine.yaml"))}`);
  expect(elsewhere).toMatch(/bafsa worker --module mine\.yaml$/);
  expect(joiningText(REDIS, "/data", [])).toMatch(/bafsa worker\n$/);
});
