export * from "./cells.ts";
export * from "./manifest.ts";
export * from "./record.ts";
