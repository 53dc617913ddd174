import { Option } from "commander";
import { DEFAULT_PORT } from "../services/flags.ts";
import type { Client } from "./client.ts";

export interface ServerFlags {
  server: string;
}

export function serverOption(): Option {
  return new Option("--server <url>", "the bafsa server")
    .env("BAFSA_SERVER")
    .default(`http://127.0.0.1:${DEFAULT_PORT}`);
}

export async function connect({ server }: ServerFlags, signal?: AbortSignal): Promise<Client> {
  const { Client } = await import("./client.ts");
  return new Client(server, { signal });
}
