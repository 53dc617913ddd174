import { ObjectFlags } from "typescript/sync";
import { expect, test } from "vitest";
import { fieldsOf, isOurs, withDeclarations } from "../../scripts/reference/declarations.ts";

/** The text that an editor shows for each export, and for each field that can be reached from one. */
function documentation({ checker, exports, typeOf }) {
  const texts: [string, string][] = [];
  // An exported type is listed under its own name, and not wherever it is first met.
  const seen = new Set(exports.map((symbol) => typeOf(symbol).id));
  const visit = (type, path) => {
    if (seen.has(type.id)) return;
    seen.add(type.id);
    expand(type, path);
  };
  function expand(type, path) {
    if (type.isUnionType()) for (const part of type.getTypes()) visit(part, path);
    if (!type.isObjectType() && !type.isIntersectionType()) return;
    if (type.objectFlags & ObjectFlags.Reference) for (const part of checker.getTypeArguments(type)) visit(part, path);
    const symbol = type.getSymbol();
    const isNamed = type.objectFlags & (ObjectFlags.Reference | ObjectFlags.ClassOrInterface);
    if (isNamed && !(symbol && isOurs(symbol))) return;
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      for (const parameter of signature.getParameters()) visit(typeOf(parameter), `${path}(${parameter.name})`);
      visit(checker.getReturnTypeOfSignature(signature), `${path}()`);
    }
    for (const field of fieldsOf(type)) {
      texts.push([`${path}.${field.name}`, checker.getDocumentationCommentOfSymbol(field)]);
      visit(typeOf(field), `${path}.${field.name}`);
    }
  }
  for (const symbol of exports) {
    texts.push([symbol.name, checker.getDocumentationCommentOfSymbol(symbol)]);
    expand(typeOf(symbol), symbol.name);
  }
  return texts;
}

test("every export and field of the built library has text for an editor to show", () => {
  const texts = withDeclarations(documentation);
  const undocumented = texts.filter(([, text]) => !text).map(([path]) => path);
  expect(undocumented).toEqual([]);
  expect(Object.fromEntries(texts)).toMatchObject({
    "SolveOptions.seed": expect.stringContaining("Default: `1`"),
    "SolveOptions.timeLimit": expect.stringContaining("seconds"),
    "Solution.items": expect.stringContaining("numbered from 0"),
    "Manifest.configurations.timeLimit": expect.stringContaining("Seconds"),
    "Client().pause": expect.stringContaining("resume"),
  });
});
