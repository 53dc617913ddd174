export * from "./algorithm.ts";
export * from "./algorithms.ts";
export * from "./bound/relax.ts";
export * from "./modules.ts";
