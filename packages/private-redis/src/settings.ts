import { once } from "node:events";
import { type AddressInfo, createServer, isIP } from "node:net";
import { networkInterfaces } from "node:os";
import { InputError, messageOf } from "@bafsa/qkp";
import { localAddress } from "@bafsa/queue/redis/address";

export interface Settings {
  bind: string;
  port: number;
  password: string;
  /** Bytes, or a size in Redis's units such as "512mb". At the limit Redis refuses writes; it never evicts. */
  maxMemory?: number | string;
}

export function checkSettings({ bind, port, password, maxMemory }: Partial<Settings>): void {
  if (bind !== undefined && !isIP(bind)) {
    throw new InputError(`Redis's address must be an IP address such as 0.0.0.0, not ${JSON.stringify(bind)}`);
  }
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65535)) {
    throw new InputError(`Redis's port must be a whole number from 0 to 65535, not ${port}`);
  }
  if (password !== undefined && (password === "" || password.includes("\0") || Buffer.byteLength(password) > 256)) {
    throw new InputError("Redis's password must be 1 to 256 bytes long, with no NUL");
  }
  if (maxMemory !== undefined && !/^\d+([kmg]?b?)$/i.test(String(maxMemory))) {
    throw new InputError(`Redis's memory limit must be a size such as 512mb or 2gb, not ${JSON.stringify(maxMemory)}`);
  }
}

/** The port, once seen to be free; for 0, any free one. */
export async function freePort(bind: string, port: number): Promise<number> {
  const probe = createServer((socket) => socket.destroy()).listen(port, bind);
  try {
    await once(probe, "listening");
  } catch (error) {
    const inUse = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    const cause = inUse ? "the port is in use" : messageOf(error);
    throw new InputError(`Redis cannot listen on port ${port} of ${bind}: ${cause}`);
  }
  const address = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return address.port;
}

export function configText({ bind, port, password, maxMemory }: Settings): string {
  const escaped = Buffer.from(password).toString("hex").replace(/../g, "\\x$&");
  return [
    `bind ${bind}`,
    `port ${port}`,
    `requirepass "${escaped}"`,
    "appendonly yes",
    "appendfsync everysec",
    // Results are only ever added, so a rewrite saves little, and its fork and writes hold up every client.
    "auto-aof-rewrite-min-size 512mb",
    // A snapshot in the file would tie it to this version, and the next start may find an older Redis, or Valkey.
    "aof-use-rdb-preamble no",
    'save ""',
    `maxmemory ${maxMemory ?? 0}`,
    "maxmemory-policy noeviction",
    "",
  ].join("\n");
}

/** The URL by which this machine reaches the server. */
export function urlOf({ bind, port, password }: Settings): string {
  return `redis://:${encodeURIComponent(password)}@${localAddress(bind, port)}`;
}

/** The URL for each address by which another machine may reach a Redis that listens on `bind`. */
export function outsideUrls(url: string, bind: string): string[] {
  if (bind !== "0.0.0.0" && bind !== "::") return [url];
  const hosts = Object.values(networkInterfaces())
    .flatMap((addresses) => addresses ?? [])
    .filter(({ internal, family, scopeid }) => !internal && !scopeid && (family === "IPv4" || bind === "::"))
    .map(({ address, family }) => (family === "IPv6" ? `[${address}]` : address));
  return hosts.length === 0 ? [url] : hosts.map((hostname) => Object.assign(new URL(url), { hostname }).href);
}
