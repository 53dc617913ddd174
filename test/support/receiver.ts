import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

/** A webhook's other end, on loopback. `answer` is told how many requests have come. */
export async function startReceiver(answer: (response: ServerResponse, count: number) => void) {
  const requests: { path?: string; headers: IncomingHttpHeaders; body: ReturnType<typeof JSON.parse> }[] = [];
  const server = createServer(async (request, response) => {
    const body = JSON.parse(await text(request));
    answer(response, requests.push({ path: request.url, headers: request.headers, body }));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    close: () => server.close().closeAllConnections(),
  };
}
