// Builds dist/: the workspaces and most third-party packages, bundled. Loading their 500 files one by one would take half of each start.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildKernels } from "./kernels.mjs";
import { buildTypes } from "./types.mjs";
import { buildWeb } from "./web.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** These read files of their own or load native code, a test patches commander, and BullMQ's other back ends are absent. */
const NOT_BUNDLED = [
  "@bull-board/*",
  "commander",
  "fontkit",
  "msgpackr",
  "pdfkit",
  "piscina",
  "pg",
  "@valkey/valkey-glide",
];
/** Bundled CommonJS packages call `require` for Node's own modules. */
const REQUIRE = `import { createRequire as requireAt } from "node:module"; const require = requireAt(import.meta.url);`;

/** The licence of each package of which dist/ holds code. */
function licencesOf(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  return [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `== ${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}\n`;
  });
}

await buildKernels();
rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: {
    cli: "apps/cli/src/main.ts",
    thread: "packages/campaign/src/pool/thread.ts",
    child: "packages/campaign/src/pool/child.ts",
    "solve-thread": "apps/cli/src/commands/solve/thread.ts",
    "search-thread": "packages/library/src/solving/thread.ts",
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
  external: NOT_BUNDLED,
  mainFields: ["module", "main"],
  banner: { js: REQUIRE },
  metafile: true,
  logLevel: "warning",
});
for (const file of ["ttf/DejaVuSansCondensed.ttf", "ttf/DejaVuSansCondensed-Bold.ttf", "LICENSE"]) {
  cpSync(fileURLToPath(import.meta.resolve(`dejavu-fonts-ttf/${file}`)), `dist/fonts/${file.replace("ttf/", "")}`);
}
writeFileSync("dist/LICENCES.txt", licencesOf(Object.keys(metafile.inputs)).join(""));
await buildWeb();
await buildTypes();
