import { BlockList, isIP, isIPv6 } from "node:net";
import { InputError } from "@bafsa/qkp";

export interface AccessOptions {
  /** The address to listen on. Any but loopback needs a token. */
  host?: string;
  token?: string;
  /** Where browsers reach the server through a reverse proxy. */
  publicUrl?: string;
}

/** Who may use a server, and under which names. */
export interface Policy {
  host: string;
  token: string | null;
  publicUrl: URL | null;
  /** The public URL's path, with no slash at its end. */
  basePath: string;
}

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

export function isLoopback(host: string): boolean {
  const bare = host.replace(/^\[(.*)\]$/, "$1");
  return bare === "localhost" || (isIP(bare) !== 0 && LOOPBACK.check(bare, isIPv6(bare) ? "ipv6" : "ipv4"));
}

function parsePublicUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url?.username || url?.password) throw new InputError("--public-url must not hold a user name or password");
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || !/^(\/[\w.~-]+)*\/?$/.test(url.pathname)) {
    throw new InputError(`--public-url must look like https://lab.example.org/bafsa, not ${JSON.stringify(text)}`);
  }
  if (/^\/(api|queues|metrics|health)(\/|$)/i.test(url.pathname)) {
    throw new InputError(
      `the path of --public-url must not start with one of the server's own, as ${url.pathname} does`,
    );
  }
  return url;
}

export function accessPolicy({ host = "127.0.0.1", token, publicUrl }: AccessOptions): Policy {
  if (!isIP(host) && host !== "localhost") {
    throw new InputError(`--host must be an IP address such as 0.0.0.0, not ${JSON.stringify(host)}`);
  }
  if (token !== undefined && !/^[!-~]{16,512}$/.test(token)) {
    throw new InputError("the token must be 16 to 512 ASCII characters with no spaces: openssl rand -hex 24 makes one");
  }
  if (token === undefined && !isLoopback(host)) {
    throw new InputError(
      `listening on ${host} needs a token: set BAFSA_TOKEN, or give --token-file. openssl rand -hex 24 makes one.`,
    );
  }
  const url = publicUrl === undefined ? null : parsePublicUrl(publicUrl);
  return { host, token: token ?? null, publicUrl: url, basePath: url?.pathname.replace(/\/$/, "") ?? "" };
}
