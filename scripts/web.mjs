// Builds the dashboard into dist/web.
import { copyFileSync } from "node:fs";
import { build } from "esbuild";

export async function buildWeb() {
  await build({
    entryPoints: ["apps/web/src/main.tsx", "apps/web/src/style.css"],
    outdir: "dist/web/assets",
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    target: "es2023",
    logLevel: "warning",
  });
  copyFileSync("apps/web/index.html", "dist/web/index.html");
}
