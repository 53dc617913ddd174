import { once } from "node:events";
import type { Worker } from "node:worker_threads";
import { DEFAULT_HANG_SECONDS, watchThread } from "@bafsa/campaign/pool/watchdog";
import type { Link, LinkMessage } from "./link.ts";

interface Listeners<Message> {
  hangSeconds?: number;
  /** From now on, `cancelSearch` ends the thread on its best solution. */
  onSearching?(): void;
  onHang(reason: string): void;
  /** Any message that is not the link's. */
  onMessage(message: Message): void;
}

/** The starting thread's end of a link: it watches the thread's search, and resolves to its exit code. */
export async function watchSearch<Message extends object>(
  thread: Worker,
  { control }: Link,
  { hangSeconds = DEFAULT_HANG_SECONDS, onSearching, onHang, onMessage }: Listeners<Message>,
): Promise<number> {
  thread.on("message", (message: LinkMessage | Message) => {
    if (message === "searching") onSearching?.();
    else if ("timeLimit" in message) thread.once("exit", watchThread(control, hangSeconds, message.timeLimit, onHang));
    else onMessage(message);
  });
  const [code] = await once(thread, "exit");
  return code;
}
