export * from "./summary.ts";
export * from "./tally.ts";
