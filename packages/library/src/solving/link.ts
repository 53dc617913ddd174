// The link between a thread that searches and the one that started it. A busy thread reads no messages, so orders,
// signs of life and progress pass through shared memory. `bafsa solve` and `solveAsync` both use it.
import { ACTIVE_RUN, CANCEL, HEARTBEAT, ORDER, SLOTS } from "@bafsa/campaign/pool/protocol";
import type { SearchProgress } from "@bafsa/qkp";

export interface Link {
  /** The slots of a pool's thread. */
  control: Int32Array;
  /** The bits of a `SearchProgress`'s three numbers, with NaN for null. */
  progress: BigInt64Array;
}

/** The time limit comes before each search, and "searching" once, when a search first listens for an order to end. */
export type LinkMessage = "searching" | { timeLimit: number | null };

/** What a search on the linked thread calls. */
export interface Reporter {
  cancelled(): boolean;
  onSearch(active: boolean, timeLimit: number | null): void;
  onProgress(progress: SearchProgress): void;
}

const numbers = new Float64Array(3);
const bits = new BigInt64Array(numbers.buffer);

function writeProgress({ progress }: Link, { seconds, value, upperBound }: SearchProgress): void {
  numbers.set([seconds, value ?? Number.NaN, upperBound ?? Number.NaN]);
  for (const [slot, each] of bits.entries()) Atomics.store(progress, slot, each);
}

export function readProgress({ progress }: Link): SearchProgress {
  for (const slot of bits.keys()) bits[slot] = Atomics.load(progress, slot);
  const [value, upperBound] = [numbers[1], numbers[2]].map((number) => (Number.isFinite(number) ? number : null));
  return { seconds: numbers[0], value, upperBound };
}

export function newLink(): Link {
  const link = {
    control: new Int32Array(new SharedArrayBuffer(SLOTS * Int32Array.BYTES_PER_ELEMENT)),
    progress: new BigInt64Array(new SharedArrayBuffer(bits.byteLength)),
  };
  writeProgress(link, { seconds: 0, value: null, upperBound: null });
  return link;
}

/** Orders the search to end on its best solution so far. */
export function cancelSearch({ control }: Link): void {
  Atomics.store(control, ORDER, CANCEL);
}

export function isSearching({ control }: Link): boolean {
  return Atomics.load(control, ACTIVE_RUN) !== 0;
}

/** From then on, `cancelSearch` leaves a result. A message would tell it later than the progress does. */
export function hasBegun(link: Link): boolean {
  return isSearching(link) || Atomics.load(link.control, HEARTBEAT) !== 0;
}

/** The searching thread's end of the link. */
export function reporterOn(link: Link, send: (message: LinkMessage) => void): Reporter {
  const { control } = link;
  let listening = false;
  return {
    cancelled(): boolean {
      if (!listening) send("searching");
      listening = true;
      Atomics.add(control, HEARTBEAT, 1);
      return Atomics.load(control, ORDER) === CANCEL;
    },
    onSearch(active: boolean, timeLimit: number | null): void {
      Atomics.store(control, ACTIVE_RUN, Number(active));
      if (active) send({ timeLimit });
    },
    onProgress: (progress) => writeProgress(link, progress),
  };
}
