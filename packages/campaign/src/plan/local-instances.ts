import {
  decodeInstance,
  encodeInstance,
  generateInstance,
  hashInstance,
  InputError,
  type Instance,
  instanceName,
  overruledCounts,
  placed,
  placeOf,
  readInstanceFile,
  STANDARD_INPUT,
  type StatedRules,
  withStatedRules,
} from "@bafsa/qkp";
import { flagWords, READING_KEYS } from "@bafsa/qkp/formats/options";
import { quoted } from "@bafsa/qkp/input/parse";
import { BoundedCache } from "../bounded-cache.ts";
import { ruleFacts } from "../spec/rules.ts";
import type { InstanceEntry } from "../spec/spec.ts";
import { findFiles } from "./find-files.ts";
import { type BoundRequest, boundInstance, type InstanceBound } from "./instance-bound.ts";
import { MAX_NAMED_ITEMS, NAMES_DROPPED } from "./manifest.ts";
import type { InstanceSource, ResolvedInstance } from "./plan.ts";
import { generatedName, generatedSource } from "./source.ts";

export interface LocalOptions {
  /** Told of slow work before it starts, and of anything doubtful in a file. */
  log?(message: string): void;
}

interface Content {
  instance: Instance;
  capacities: number[];
  names?: string[];
  notes?: string[];
}

interface Origin {
  source: string;
  rules?: StatedRules;
  read(): Promise<Content>;
}

async function contentOf({ source, rules = {}, read }: Origin): Promise<Content> {
  const { instance, capacities, names, notes = [] } = await read();
  return {
    instance: placed(placeOf(source), () => withStatedRules(instance, rules, names)),
    capacities,
    names,
    notes: [...notes, ...overruledCounts(instance, rules)],
  };
}

/** Instances from this machine's files and from the generator. What does not fit in memory is read again. */
export class LocalInstances implements InstanceSource {
  readonly #origins = new Map<string, Origin>();
  readonly #encoded = new BoundedCache<Uint8Array>({ bytes: 64 * 2 ** 20, entries: 4096 });
  readonly #options: LocalOptions;

  constructor(options: LocalOptions = {}) {
    this.#options = options;
  }

  async resolve(entry: InstanceEntry): Promise<ResolvedInstance[]> {
    if (typeof entry === "string") return this.resolve({ file: entry });
    if ("hash" in entry) {
      throw new InputError(
        `${quoted(entry.name)} is given by its hash, which only a server can look up: name its file`,
      );
    }
    if ("generate" in entry) {
      const read: Origin["read"] = async () => {
        const { instance, capacity } = generateInstance(entry.generate);
        const flags = READING_KEYS.map((key) => flagWords(entry, key).join(" ")).filter(Boolean);
        return {
          instance,
          capacities: [capacity],
          notes: flags.map((flag) => `${flag} changed nothing: no file is read`),
        };
      };
      return [
        await this.#add(generatedName(entry.generate), {
          source: generatedSource(entry.generate),
          rules: entry.rules,
          read,
        }),
      ];
    }
    const found: ResolvedInstance[] = [];
    for (const source of entry.file === STANDARD_INPUT ? [entry.file] : await findFiles(entry.file)) {
      found.push(
        await this.#add(instanceName(source), {
          source,
          rules: entry.rules,
          read: () => readInstanceFile(source, entry),
        }),
      );
    }
    return found;
  }

  async boundInstance(hash: string, request: BoundRequest): Promise<InstanceBound> {
    if (request.proofSeconds !== null) this.#options.log?.(`Proving the optimum of ${request.name}`);
    else if (request.boundSeconds) this.#options.log?.(`Lowering the upper bound of ${request.name}`);
    return boundInstance(decodeInstance(await this.load(hash)), request);
  }

  /** The encoded content of an instance that `resolve` has found. */
  async load(hash: string): Promise<Uint8Array> {
    const cached = this.#encoded.get(hash);
    if (cached) return cached;
    const origin = this.#origins.get(hash);
    if (!origin) throw new Error(`No instance with the hash ${hash} has been read`);
    const { instance } = await contentOf(origin);
    if (hashInstance(instance) !== hash) throw new InputError(`${origin.source} has changed since the campaign began`);
    return this.#keep(hash, instance);
  }

  async #add(name: string, origin: Origin): Promise<ResolvedInstance> {
    const { instance, capacities, names, notes = [] } = await contentOf(origin);
    const warnings = names && instance.n > MAX_NAMED_ITEMS ? [...notes, NAMES_DROPPED] : notes;
    for (const note of warnings) this.#options.log?.(`warning: ${placeOf(origin.source)}: ${note}`);
    const hash = hashInstance(instance);
    this.#origins.set(hash, origin);
    this.#keep(hash, instance);
    return {
      name,
      hash,
      items: instance.n,
      capacities,
      source: origin.source,
      ...ruleFacts(instance, names),
      itemNames: names,
      notes,
    };
  }

  #keep(hash: string, instance: Instance): Uint8Array {
    const bytes = encodeInstance(instance);
    this.#encoded.set(hash, bytes, bytes.length);
    return bytes;
  }
}
