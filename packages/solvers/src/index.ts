export * from "./algorithm.ts";
export * from "./algorithms.ts";
export * from "./modules.ts";
