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

/** The bytes of the WebAssembly module that an AssemblyScript file compiles to. */
export async function compileKernel(entry, { optimised = true } = {}) {
  const { default: asc } = await import("assemblyscript/asc");
  let bytes;
  const writeFile = (_name, contents) => {
    bytes = Buffer.from(contents);
  };
  const flags = FLAGS.filter((flag) => optimised || flag !== "-O3");
  const { error, stderr } = await asc.main([entry, "--outFile", "kernel.wasm", ...flags], { writeFile });
  if (error) throw new Error(`${entry} does not compile:\n${stderr}`);
  return bytes;
}

export async function buildKernels() {
  for (const entry of globSync("packages/*/assembly/*.kernel.ts")) {
    const output = join(dirname(entry), "../build", basename(entry, ".kernel.ts"));
    const stamp = sourceStamp(entry);
    if (existsSync(`${output}.js`) && readFileSync(`${output}.js`, "utf8").startsWith(stamp)) continue;
    mkdirSync(dirname(output), { recursive: true });
    const bytes = await compileKernel(entry);
    writeFileSync(`${output}.wasm`, bytes);
    writeFileSync(`${output}.d.ts`, "export declare const bytes: Uint8Array<ArrayBuffer>;\n");
    const source = `export const bytes = /* @__PURE__ */ Buffer.from("${bytes.toString("base64")}", "base64");\n`;
    writeFileSync(`${output}.js`, stamp + source);
  }
}
