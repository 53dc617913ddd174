import { createHash, randomBytes } from "node:crypto";
import * as z from "zod";

const ID_BYTES = 6;

export function newId(): string {
  return randomBytes(ID_BYTES).toString("hex");
}

/** The same id for the same parts. */
export function derivedId(...parts: (string | number)[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest().toString("hex", 0, ID_BYTES);
}

export function idSchema(of: string): z.ZodString {
  return z.string().regex(/^[0-9a-f]{12}$/, `a ${of} id is 12 hexadecimal digits, not its name`);
}
