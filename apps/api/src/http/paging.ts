import * as z from "zod";

export const indexField = z.coerce.number().int().nonnegative();

/** The query fields that choose one page of a list. */
export function pageFields(defaultLimit: number, maxLimit: number): Record<"offset" | "limit", z.ZodType<number>> {
  return {
    offset: indexField.default(0),
    limit: z.coerce.number().int().min(1).max(maxLimit).default(defaultLimit),
  };
}
