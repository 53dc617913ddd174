import { cellOfNumber } from "../tables/cells.ts";

/** What one key adds to an instance. */
export interface Part {
  /** The cells by which it refers to items. Those of all keys together show how the items are numbered. */
  references: string[];
  /** To be called once that is known. */
  add(): void;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isScalar(value: unknown): boolean {
  return typeof value !== "object" || value === null;
}

/** A value as a spreadsheet's cell would hold it. */
export function cellOf(value: unknown): string {
  if (typeof value === "number") return cellOfNumber(value);
  if (Array.isArray(value) && value.every(isScalar)) return value.map(cellOf).join(";");
  return isScalar(value)
    ? String(value ?? "")
        .trim()
        .normalize()
    : "{...}";
}
