import * as z from "zod";
import type { Algorithm } from "../algorithm.ts";
import { runHybrid } from "./run.ts";

export const hybrid: Algorithm = {
  name: "hybrid",
  version: 2,
  description: "The strongest anytime search: tabu walks, restarted from a population of their best solutions",
  keepsRules: true,
  parameters: z.strictObject({}),
  defaultIterations: ({ n }) => Math.min(2000, 100 + 2 * n),
  search: runHybrid,
};
