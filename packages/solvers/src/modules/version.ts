import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

export function contentVersion(content: string | Buffer): number {
  return createHash("sha256").update(content).digest().readUInt32BE() + 1;
}

/** Any edit changes it, so that a campaign never mixes the results of two states of a file. Line ends are no edit. */
export function fileVersion(path: string): number {
  const bytes = readFileSync(path);
  const isText = isUtf8(bytes) || /\.[cm]?js$/.test(path);
  return contentVersion(isText ? bytes.toString("utf8").replaceAll("\r\n", "\n") : bytes);
}
