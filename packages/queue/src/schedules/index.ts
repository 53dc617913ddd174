export * from "./fire.ts";
export * from "./schema.ts";
export * from "./stored.ts";
export * from "./ticks.ts";
export { applyWindows } from "./window.ts";
