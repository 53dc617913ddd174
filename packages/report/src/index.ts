export * from "./csv.ts";
export { printable, showCount, showValue } from "./figures.ts";
export * from "./html.ts";
export * from "./json.ts";
export * from "./report.ts";
export * from "./summary.ts";
export { formatTable, plainTable } from "./table.ts";
export * from "./tally.ts";
export * from "./write.ts";
