// Builds dist/: the workspaces are bundled together, and most third-party packages stay ordinary dependencies.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildKernels } from "./kernels.mjs";
import { buildTypes } from "./types.mjs";
import { buildWeb } from "./web.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

/** Every command and solver thread loads these, and finding their hundred files took half of its start. */
const BUNDLED = ["zod", "csv-parse", "csv-stringify"];

await buildKernels();
rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: {
    cli: "apps/cli/src/main.ts",
    thread: "packages/campaign/src/pool/thread.ts",
    child: "packages/campaign/src/pool/child.ts",
    "solve-thread": "apps/cli/src/commands/solve/thread.ts",
    index: "packages/library/src/index.ts",
    "bound-task": "apps/api/src/threads/bound.task.ts",
    "compare-task": "apps/api/src/threads/compare.task.ts",
    "export-task": "apps/api/src/threads/export.task.ts",
    "verify-task": "apps/api/src/threads/verify.task.ts",
    "parse-task": "apps/api/src/threads/parse.task.ts",
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  logLevel: "warning",
});
for (const file of ["ttf/DejaVuSansCondensed.ttf", "ttf/DejaVuSansCondensed-Bold.ttf", "LICENSE"]) {
  cpSync(fileURLToPath(import.meta.resolve(`dejavu-fonts-ttf/${file}`)), `dist/fonts/${file.replace("ttf/", "")}`);
}
for (const name of BUNDLED) cpSync(`node_modules/${name}/LICENSE`, `dist/licences/${name}.txt`);
await buildWeb();
await buildTypes();
