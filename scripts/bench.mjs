// Runs bench/NAME.ts: npm run bench -- [NAME] [FLAGS]. The programs that benchmarks start are in bench/programs.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { globSync } from "tinyglobby";

const names = globSync("bench/*.ts").map((file) => basename(file, ".ts"));
const [name = "kernel"] = process.argv[2]?.startsWith("-") ? [] : process.argv.splice(2, 1);
if (!names.includes(name)) {
  console.error(`There is no benchmark ${JSON.stringify(name)}. Choose from: ${names.sort().join(", ")}`);
  process.exit(2);
}

await build({
  entryPoints: [`bench/${name}.ts`, ...globSync("bench/programs/*.ts")],
  outbase: "bench",
  outdir: "build/bench",
  bundle: true,
  format: "esm",
  platform: "node",
  external: [...Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies), "playwright-core"],
  logLevel: "warning",
});
await import(`../build/bench/${name}.js`).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
