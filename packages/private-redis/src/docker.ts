import { createHash } from "node:crypto";
// Single modules of the queue: its index would load BullMQ.
import { hostAndPort } from "@bafsa/queue/redis/address";
import { outputOf } from "./program.ts";

export const REDIS_IMAGE = "redis:7.4";

function docker(seconds: number, ...args: string[]): Promise<string> {
  return outputOf({ command: "docker" }, args, seconds);
}

export async function dockerAnswers(): Promise<boolean> {
  const version = await docker(5, "version", "--format", "{{.Server.Version}}").catch(() => "");
  return version.trim() !== "";
}

export async function pullImage(log: (message: string) => void): Promise<void> {
  if (await docker(30, "images", "--quiet", REDIS_IMAGE)) return;
  log(`Fetching the Docker image ${REDIS_IMAGE}.`);
  await docker(600, "pull", "--quiet", REDIS_IMAGE);
}

function containerName(dataDir: string): string {
  return `bafsa-redis-${createHash("sha256").update(dataDir).digest("hex").slice(0, 16)}`;
}

/** Arguments for an attached `docker run`, which passes on its input and its signals as if it were the server. */
export function runArguments(dataDir: string, bind: string, port: number): string[] {
  return [
    ...["run", "--rm", "--interactive", "--name", containerName(dataDir)],
    ...["--publish", `${hostAndPort(bind, port)}:${port}`],
    ...["--mount", `type=bind,"source=${dataDir.replaceAll('"', '""')}",target=/data`, "--workdir", "/data"],
    ...(process.getuid ? ["--user", `${process.getuid()}:${process.getgid?.()}`] : []),
    ...[REDIS_IMAGE, "redis-server"],
  ];
}

/** A container outlives a `docker run` that was killed. Usually there is none, and both commands fail. */
export async function removeContainer(dataDir: string): Promise<void> {
  await docker(60, "stop", containerName(dataDir)).catch(() => {});
  await docker(60, "rm", containerName(dataDir)).catch(() => {});
}
