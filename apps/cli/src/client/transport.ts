import { InputError } from "@bafsa/qkp";

/** The server, or its Redis, is not there at the moment: the same request may work later. */
export class UnavailableError extends Error {}

/** The server refused the request. */
export class RefusedError extends InputError {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface RequestOptions {
  method?: string;
  query?: Record<string, string | number | boolean | undefined>;
  headers?: Record<string, string>;
  json?: unknown;
  bytes?: Uint8Array;
  signal?: AbortSignal;
}

const UNAVAILABLE = [502, 503, 504];

/** Requests to one bafsa server, with its failures sorted into those worth trying again and those not. */
export class Transport {
  readonly url: string;
  private readonly credentials: Record<string, string>;

  constructor(url: string, token: string | undefined = process.env.BAFSA_TOKEN?.trim()) {
    if (!URL.canParse(url) || !/^https?:$/.test(new URL(url).protocol)) {
      throw new InputError(`the server must be a URL such as http://127.0.0.1:3000, not ${JSON.stringify(url)}`);
    }
    // fetch would refuse such a header with an error that quotes it.
    if (token && !/^[!-~]+$/.test(token)) throw new InputError("the token must be ASCII characters with no spaces");
    this.credentials = token ? { Authorization: `Bearer ${token}` } : {};
    const { origin, pathname } = new URL(url);
    this.url = origin + pathname.replace(/\/+$/, "");
  }

  async json<Reply>(path: string, options: RequestOptions = {}): Promise<Reply> {
    const response = await this.send(path, options);
    const text = await response.text().catch((error) => this.unreachable(error, options));
    if (!response.headers.get("Content-Type")?.includes("json"))
      throw new InputError(`${this.url} is not a bafsa server`);
    return JSON.parse(text);
  }

  async bytes(path: string, options: RequestOptions = {}): Promise<Uint8Array> {
    const response = await this.send(path, options);
    return new Uint8Array(await response.arrayBuffer().catch((error) => this.unreachable(error, options)));
  }

  /** Each line of a reply of JSON lines. A reply that is cut short throws. */
  async *lines<Line>(path: string, options: RequestOptions = {}): AsyncGenerator<Line> {
    const { body } = await this.send(path, options);
    const decoder = new TextDecoder();
    let rest = "";
    try {
      for await (const chunk of body ?? []) {
        const lines = (rest + decoder.decode(chunk, { stream: true })).split("\n");
        rest = lines.pop() ?? "";
        for (const line of lines) yield JSON.parse(line);
      }
    } catch (error) {
      this.unreachable(error, options);
    }
  }

  async send(path: string, options: RequestOptions = {}): Promise<Response> {
    const { method, query = {}, json, bytes, signal } = options;
    const url = new URL(`${this.url}/api${path}`);
    for (const [name, value] of Object.entries(query))
      if (value !== undefined) url.searchParams.set(name, String(value));
    const type = json === undefined ? "application/octet-stream" : "application/json";
    // fetch does not take shared memory, hence the copy.
    const body = json === undefined ? bytes && Buffer.from(bytes) : JSON.stringify(json);
    const headers = {
      ...(body === undefined ? {} : { "Content-Type": type }),
      ...this.credentials,
      ...options.headers,
    };
    const response = await fetch(url, { method, headers, body, signal }).catch((error) =>
      this.unreachable(error, options),
    );
    if (response.ok) return response;
    const reply = (await response.json().catch(() => null)) as { error?: string } | null;
    const message = reply?.error ?? `${this.url} answered ${response.status} ${response.statusText}`;
    if (UNAVAILABLE.includes(response.status)) throw new UnavailableError(message);
    throw response.status < 500 ? new RefusedError(response.status, message) : new Error(message);
  }

  private unreachable(error: unknown, { signal }: RequestOptions): never {
    signal?.throwIfAborted();
    if (!(error instanceof TypeError)) throw error;
    const cause = error.cause as NodeJS.ErrnoException | undefined;
    throw new UnavailableError(`cannot reach ${this.url} (${cause?.code ?? cause?.message ?? error.message})`);
  }
}
