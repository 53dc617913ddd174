import express, { type CookieOptions, type Request, type RequestHandler, type Router } from "express";
import * as z from "zod";
import { HttpError } from "../http/errors.ts";
import { isLiveSession, issueSession, SESSION_MS, sameSecret } from "./credentials.ts";
import type { Policy } from "./policy.ts";

export const SESSION_PATH = "/api/session";

export const sessionSchema = z.object({
  tokenRequired: z.boolean(),
  authenticated: z.boolean().describe("Whether requests like this one are let in"),
});

/** Browsers share cookies between ports, and tunnels to two servers must not sign each other out. */
function cookieName(request: Request): string {
  return `bafsa_session${/:\d+$/.exec(request.get("Host") ?? "")?.[0].replace(":", "_") ?? ""}`;
}

function cookieOptions({ publicUrl, basePath }: Policy, request: Request): CookieOptions {
  const origin = request.get("Origin");
  const path = (origin === publicUrl?.origin && basePath) || "/";
  return { httpOnly: true, sameSite: "strict", secure: origin?.startsWith("https:"), path };
}

function hasToken(token: string, request: Request): boolean {
  return sameSecret(/^Bearer +(.*)$/i.exec(request.get("Authorization") ?? "")?.[1] ?? "", token);
}

function isAuthenticated({ token }: Policy, request: Request): boolean {
  if (token === null || hasToken(token, request)) return true;
  const start = `${cookieName(request)}=`;
  return (request.get("Cookie") ?? "")
    .split(/; */)
    .some((cookie) => cookie.startsWith(start) && isLiveSession(cookie.slice(start.length), token, Date.now()));
}

function refusal(request: Request): HttpError {
  const cause = request.get("Authorization") ? "the token is wrong" : "this server needs a token";
  return new HttpError(401, `${cause}: set BAFSA_TOKEN for bafsa's commands, or send Authorization: Bearer TOKEN`);
}

/** Trades the token for a cookie, so that no page has to keep the token. */
export function sessionRouter(policy: Policy): Router {
  const { token } = policy;
  const tokenRequired = token !== null;
  return express
    .Router()
    .get(SESSION_PATH, (request, response) => {
      response.json({ tokenRequired, authenticated: isAuthenticated(policy, request) });
    })
    .post(SESSION_PATH, (request, response) => {
      if (token !== null) {
        if (!hasToken(token, request)) throw refusal(request);
        const options = { ...cookieOptions(policy, request), maxAge: SESSION_MS };
        response.cookie(cookieName(request), issueSession(token, Date.now()), options);
      }
      response.json({ tokenRequired, authenticated: true });
    })
    .delete(SESSION_PATH, (request, response) => {
      response.clearCookie(cookieName(request), cookieOptions(policy, request));
      response.json({ tokenRequired, authenticated: !tokenRequired });
    });
}

/** A browser gets `signInPage` in place of the page that it asked for. */
export function requireToken(policy: Policy, signInPage: string): RequestHandler {
  return (request, response, next) => {
    if (isAuthenticated(policy, request)) return next();
    if (request.method !== "GET" || request.accepts("json", "html") !== "html") throw refusal(request);
    response.status(401).set({ "WWW-Authenticate": "Bearer", "Cache-Control": "no-store" }).send(signInPage);
  };
}
