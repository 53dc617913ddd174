import { BAFSA_VERSION, bafsaParameters, defaultIterations, runBafsa } from "@bafsa/bafsa";
import type * as z from "zod";
import type { Algorithm } from "./algorithm.ts";
import { exact } from "./exact/exact.ts";
import { greedy } from "./greedy/greedy.ts";
import { hybrid } from "./hybrid/hybrid.ts";

const bafsa: Algorithm<z.output<typeof bafsaParameters>> = {
  name: "bafsa",
  version: BAFSA_VERSION,
  description: "The binary artificial fish swarm algorithm of Azad, Rocha and Fernandes",
  parameters: bafsaParameters,
  defaultIterations: (instance) => defaultIterations(instance.n),
  targetSlack: (parameters) => parameters.epsilon,
  search: runBafsa,
};

export const algorithms: ReadonlyMap<string, Algorithm> = new Map<string, Algorithm>([
  [bafsa.name, bafsa],
  [hybrid.name, hybrid],
  [greedy.name, greedy],
  [exact.name, exact],
]);
