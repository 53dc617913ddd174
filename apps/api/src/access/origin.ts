import type { Request, RequestHandler } from "express";
import { HttpError } from "../http/errors.ts";
import { isLoopback, type Policy } from "./policy.ts";

function parsed(url: string): URL | null {
  return URL.canParse(url) ? new URL(url) : null;
}

/**
 * A web page can point its own name at 127.0.0.1, so a server on loopback answers only to names of loopback, on any
 * port for the sake of SSH tunnels. Elsewhere it cannot know its names, and the token stops such a page.
 */
function knownHost({ host, publicUrl }: Policy, request: Request): boolean {
  if (!isLoopback(host)) return true;
  const name = parsed(`http://${request.get("Host") ?? ""}`)?.hostname;
  return name !== undefined && (isLoopback(name) || name === publicUrl?.hostname);
}

function fromAnotherSite({ publicUrl }: Policy, request: Request): boolean {
  const origin = request.get("Origin");
  if (origin !== undefined) return origin !== publicUrl?.origin && parsed(origin)?.host !== request.get("Host");
  const followsLink = request.method === "GET" && request.get("Sec-Fetch-Dest") === "document";
  return !followsLink && ["cross-site", "same-site"].includes(request.get("Sec-Fetch-Site") ?? "");
}

/** Keeps other sites' pages from using the server through a visitor's browser. */
export function guardOrigin(policy: Policy): RequestHandler {
  const hint = "behind a reverse proxy, start the server with --public-url";
  return (request, _response, next) => {
    if (!knownHost(policy, request)) {
      throw new HttpError(
        403,
        `this server does not answer to the host name ${JSON.stringify(request.get("Host") ?? "")}; ${hint}`,
      );
    }
    if (fromAnotherSite(policy, request)) throw new HttpError(403, `requests from another site are refused; ${hint}`);
    next();
  };
}
