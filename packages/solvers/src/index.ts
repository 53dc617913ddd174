export * from "./algorithm.ts";
export * from "./algorithms.ts";
export * from "./bound/relax.ts";
export type { Search, SearchContext } from "./custom.ts";
export * from "./modules.ts";
