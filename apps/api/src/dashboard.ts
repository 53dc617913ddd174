import { readFileSync } from "node:fs";
import { distFile } from "@bafsa/campaign";
import express, { type Router } from "express";

/** The dashboard's files hold no data, so they need no token: the page asks for one itself. */
export function dashboardRouter(basePath: string): Router {
  const page = readFileSync(distFile("web/index.html"), "utf8").replace('<base href="/"', `<base href="${basePath}/"`);
  return express
    .Router()
    .get("/", (_request, response) => void response.set("Cache-Control", "no-cache").send(page))
    .use("/assets", express.static(distFile("web/assets")));
}
