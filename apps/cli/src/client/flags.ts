import { Option } from "commander";
import { DEFAULT_PORT } from "../services/flags.ts";
import type { Client } from "./client.ts";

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

export async function connect({ server }: ServerFlags, signal?: AbortSignal): Promise<Client> {
  const { Client } = await import("./client.ts");
  return new Client(server, { signal });
}
