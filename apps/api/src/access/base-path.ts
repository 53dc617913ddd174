import type { Express, Response } from "express";

/** Serves the app under a reverse proxy's path, whether or not the proxy removes that path from requests. */
export function serveUnder(app: Express, basePath: string): void {
  if (basePath === "") return;
  app.use((request, _response, next) => {
    const rest = request.url.slice(basePath.length);
    if (request.url.startsWith(basePath) && /^([/?]|$)/.test(rest)) request.url = rest.replace(/^\/?/, "/");
    next();
  });
  const { location } = app.response;
  app.response.location = function (this: Response, url: string): Response {
    return location.call(this, url.startsWith("/") && !url.startsWith(`${basePath}/`) ? basePath + url : url);
  };
}
