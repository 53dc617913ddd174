// The built library's declarations, as TypeScript's checker sees them.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { API, ModifierFlags, SymbolFlags } from "typescript/sync";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const isOurs = (symbol) => symbol.declarations.some(({ path }) => path.includes("/dist/types/"));
const isPublic = (symbol) =>
  !(symbol.valueDeclaration?.resolve().modifierFlags & ModifierFlags.NonPublicAccessibilityModifier);

/** The public fields and methods of a type, without those that it inherits from Node or the language. */
export const fieldsOf = (type) => type.getProperties().filter((field) => isOurs(field) && isPublic(field));

/** Calls `use` with the checker and the symbols that the library exports. They are valid only during the call. */
export function withDeclarations(use) {
  const api = new API({ cwd: ROOT });
  try {
    const { types } = JSON.parse(readFileSync(`${ROOT}package.json`, "utf8")).exports["."];
    const entry = fileURLToPath(new URL(`../../${types}`, import.meta.url));
    const compilerOptions = { strict: true, target: "es2023", module: "nodenext", types: ["node"] };
    const { options } = api.parseJsonConfigFileContent({ compilerOptions, files: [entry] }, { configDirectory: ROOT });
    const program = api.createProgram([entry], options);
    const { checker } = program.getProject();
    const exports = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
      .map((symbol) => checker.getAliasedSymbol(symbol));
    const typeOf = (symbol) =>
      symbol.flags & SymbolFlags.Value ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
    return use({ checker, exports, typeOf });
  } finally {
    api.close();
  }
}
