import { createHash, createHmac, timingSafeEqual } from "node:crypto";

export const SESSION_MS = 7 * 24 * 3600 * 1000;

/** Digests have one length, so the time taken tells nothing about the secret. */
export function sameSecret(given: string, secret: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(given), digest(secret));
}

function sealed(token: string, expiry: number): string {
  const claim = `1.${expiry}`;
  return `${claim}.${createHmac("sha256", token).update(`bafsa session ${claim}`).digest("base64url")}`;
}

/** Signed, not stored: it holds at every API with the same token, across restarts, and when Redis is full. */
export function issueSession(token: string, now: number): string {
  return sealed(token, now + SESSION_MS);
}

export function isLiveSession(session: string, token: string, now: number): boolean {
  const expiry = Number(session.split(".")[1]);
  return expiry > now && sameSecret(session, sealed(token, expiry));
}
