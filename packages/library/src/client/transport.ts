import { request as httpRequest, type IncomingMessage } from "node:http";
import { InputError } from "@bafsa/qkp";

/** The server, or its Redis, is not there at the moment: the same request may work later. */
export class UnavailableError extends Error {}

/** The server refused the request. */
export class RefusedError extends InputError {
  constructor(
    /** The HTTP status of the reply, such as 404. */
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface RequestOptions {
  method?: string;
  query?: Record<string, string | string[] | number | boolean | undefined>;
  headers?: Record<string, string>;
  json?: unknown;
  bytes?: Uint8Array;
  signal?: AbortSignal;
}

const UNAVAILABLE = [502, 503, 504];
/** Long enough for a server to parse the largest instance. */
const SILENCE_MS = 300_000;

/** Requests to one bafsa server, with its failures sorted into those worth trying again and those not. */
export class Transport {
  readonly url: string;
  private readonly credentials: Record<string, string>;

  constructor(url: string, token: string | undefined = process.env.BAFSA_TOKEN?.trim()) {
    if (!URL.canParse(url) || !/^https?:$/.test(new URL(url).protocol)) {
      throw new InputError(`the server must be a URL such as http://127.0.0.1:3000, not ${JSON.stringify(url)}`);
    }
    if (token && !/^[!-~]+$/.test(token)) throw new InputError("the token must be ASCII characters with no spaces");
    this.credentials = token ? { Authorization: `Bearer ${token}` } : {};
    const { origin, pathname } = new URL(url);
    this.url = origin + pathname.replace(/\/+$/, "");
  }

  async json<Reply>(path: string, options: RequestOptions = {}): Promise<Reply> {
    const response = await this.send(path, options);
    const body = await this.whole(response, options);
    if (!isJson(response)) throw new InputError(`${this.url} is not a bafsa server`);
    return JSON.parse(body.toString());
  }

  async bytes(path: string, options: RequestOptions = {}): Promise<Uint8Array> {
    return this.whole(await this.send(path, options), options);
  }

  /** Each line of a reply of JSON lines. A reply that is cut short throws. */
  async *lines<Line>(path: string, options: RequestOptions = {}): AsyncGenerator<Line> {
    const response = await this.send(path, options);
    let rest = "";
    try {
      for await (const chunk of response.setEncoding("utf8")) {
        const lines: string[] = (rest + chunk).split("\n");
        rest = lines.pop() ?? "";
        for (const line of lines) yield JSON.parse(line);
      }
    } catch (error) {
      this.unreachable(error, options);
    }
  }

  async send(path: string, options: RequestOptions): Promise<IncomingMessage> {
    const response = await this.request(path, options).catch((error) => this.unreachable(error, options));
    const { statusCode: status = 0, statusMessage } = response;
    if (status < 300) return response;
    const body = await this.whole(response, options);
    const explained = isJson(response) ? JSON.parse(body.toString())?.error : undefined;
    const message = explained ?? `${this.url} answered ${status} ${statusMessage}`;
    if (UNAVAILABLE.includes(status)) throw new UnavailableError(message);
    throw status < 500 ? new RefusedError(status, message) : new Error(message);
  }

  // Not fetch, which takes longer to load than a small campaign takes to run.
  private async request(path: string, options: RequestOptions): Promise<IncomingMessage> {
    const { method, query = {}, json, bytes, signal } = options;
    const url = new URL(`${this.url}/api${path}`);
    for (const [name, value] of Object.entries(query))
      if (value !== undefined) url.searchParams.set(name, String(value));
    const type = json === undefined ? "application/octet-stream" : "application/json";
    const body = json === undefined ? bytes : JSON.stringify(json);
    const headers = {
      ...(body === undefined ? {} : { "Content-Type": type }),
      ...this.credentials,
      ...options.headers,
    };
    const start = url.protocol === "https:" ? (await import("node:https")).request : httpRequest;
    return new Promise((resolve, reject) => {
      const request = start(url, { method, headers, signal, timeout: SILENCE_MS }, resolve);
      request.on("timeout", () => request.destroy(Object.assign(new Error("no answer"), { code: "ETIMEDOUT" })));
      request.on("error", reject).end(body);
    });
  }

  private async whole(response: IncomingMessage, options: RequestOptions): Promise<Buffer> {
    return Buffer.concat(await response.toArray().catch((error) => this.unreachable(error, options)));
  }

  private unreachable(error: unknown, { signal }: RequestOptions): never {
    signal?.throwIfAborted();
    const { code } = error as NodeJS.ErrnoException;
    if (!code || code === "ERR_INVALID_CHAR") throw error;
    throw new UnavailableError(`cannot reach ${this.url} (${code})`);
  }
}

function isJson(response: IncomingMessage): boolean {
  return response.headers["content-type"]?.startsWith("application/json") ?? false;
}
