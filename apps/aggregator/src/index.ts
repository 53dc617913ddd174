export * from "./aggregator.ts";
