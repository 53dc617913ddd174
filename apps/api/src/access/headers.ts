import type { RequestHandler } from "express";
import helmet from "helmet";

/** Pages load nothing from elsewhere. Nothing here demands https, which is a reverse proxy's business. */
export function securityHeaders(): RequestHandler {
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        styleSrc: ["'self'", "'unsafe-inline'"],
        imgSrc: ["'self'", "data:", "blob:"],
        objectSrc: ["'none'"],
        baseUri: ["'self'"],
        formAction: ["'self'"],
        frameAncestors: ["'self'"],
      },
    },
    strictTransportSecurity: false,
    // Over plain http, browsers ignore these two and complain of them.
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
    // Under helmet's "no-referrer", a page's own POST may say "Origin: null".
    referrerPolicy: { policy: "same-origin" },
  });
}
