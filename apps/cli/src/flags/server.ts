import type { Client } from "@bafsa/library/client/client";
import { type Command, Option } from "commander";
import { DEFAULT_PORT } from "./listen.ts";
import { priorityFlag, threadsOption } from "./values.ts";

export interface ServerFlags {
  server: string;
}

const LOCAL_SERVER = `http://127.0.0.1:${DEFAULT_PORT}`;

/** The server of a command that was given no --server. */
export function defaultServer(): string {
  return process.env.BAFSA_SERVER || LOCAL_SERVER;
}

export function serverOption(): Option {
  return new Option("--server <url>", "the bafsa server").env("BAFSA_SERVER").default(LOCAL_SERVER);
}

/** The flags with which `run` and `tune` choose between threads and a server. `folder` says what --out names. */
export function addPlacementFlags(command: Command, folder: string): Command {
  return command
    .addOption(threadsOption())
    .option("--out <dir>", `${folder} (default: results/NAME-FINGERPRINT)`)
    .addOption(new Option("--server <url>", "make the runs on this server's workers").conflicts("threads"))
    .option(
      "--priority <priority>",
      "on a server, a higher priority gets the workers first (default: 0)",
      priorityFlag,
    );
}

export async function connect({ server }: ServerFlags, signal?: AbortSignal): Promise<Client> {
  const { Client } = await import("@bafsa/library/client/client");
  return new Client(server, { signal });
}
