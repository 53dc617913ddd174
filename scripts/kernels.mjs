// Compiles each packages/*/assembly/NAME.kernel.ts into packages/*/build/NAME.js, which exports the module's bytes.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { globSync } from "tinyglobby";

const FLAGS = ["-O3", "--runtime", "stub", "--noAssert", "--enable", "simd", "--use", "abort=", "--debug"];

function sourceStamp(entry) {
  const hash = createHash("sha256").update(FLAGS.join(" ")).update(entry);
  for (const file of globSync("packages/*/assembly/**/*.ts").sort()) hash.update(readFileSync(file));
  return `// ${hash.digest("hex")}\n`;
}

async function compile(entry, wasmPath) {
  const { default: asc } = await import("assemblyscript/asc");
  const { error, stderr } = await asc.main([entry, "--outFile", wasmPath, ...FLAGS]);
  if (error) throw new Error(`${entry} does not compile:\n${stderr}`);
  return readFileSync(wasmPath);
}

export async function buildKernels() {
  for (const entry of globSync("packages/*/assembly/*.kernel.ts")) {
    const output = join(dirname(entry), "../build", basename(entry, ".kernel.ts"));
    const stamp = sourceStamp(entry);
    if (existsSync(`${output}.js`) && readFileSync(`${output}.js`, "utf8").startsWith(stamp)) continue;
    mkdirSync(dirname(output), { recursive: true });
    const bytes = await compile(entry, `${output}.wasm`);
    writeFileSync(`${output}.d.ts`, "export declare const bytes: Uint8Array<ArrayBuffer>;\n");
    const source = `export const bytes = /* @__PURE__ */ Buffer.from("${bytes.toString("base64")}", "base64");\n`;
    writeFileSync(`${output}.js`, stamp + source);
  }
}
