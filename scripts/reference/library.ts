// The reference for the library, from the declarations and comments that an editor shows.
import { SymbolFlags } from "typescript/sync";
import { fieldsOf, withDeclarations } from "./declarations.ts";
import { code, paragraphs, prose, table } from "./markdown.ts";

function reference({ checker, exports, typeOf }) {
  const commentOn = (symbol) => prose(checker.getDocumentationCommentOfSymbol(symbol));
  const sorted = exports.toSorted((a, b) => a.name.localeCompare(b.name, "en"));
  const those = (flags) => sorted.filter((symbol) => symbol.flags & flags);

  /** A parameter that is destructured has no name, so its type gives it one. */
  function nameOf(parameter) {
    if (!parameter.name.startsWith("__")) return parameter.name;
    const [, lastWord] = /^(?:Pick<)?\w*?([A-Z][a-z]+)(?![\w<])/.exec(checker.typeToString(typeOf(parameter))) ?? [];
    return (
      lastWord?.toLowerCase() ??
      `{ ${fieldsOf(typeOf(parameter))
        .map(({ name }) => name)
        .join(", ")} }`
    );
  }

  function callOf(name, signature) {
    const parameters = signature.getParameters().map((parameter) => {
      const optional = parameter.valueDeclaration?.resolve().questionToken ? "?" : "";
      return nameOf(parameter) + optional;
    });
    return code(`${name}(${parameters.join(", ")})`);
  }

  /** A row for a function, or else for a field. A result that has no name of its own is left to the comment. */
  function rowOf(symbol) {
    const [signature] = typeOf(symbol).getCallSignatures();
    if (!signature) return [code(symbol.name), "", commentOn(symbol)];
    const result = checker.typeToString(checker.getReturnTypeOfSignature(signature));
    return [
      callOf(symbol.name, signature),
      code(result.replace(/\{.*\}/s, "object").replace(/, any, any|<ArrayBufferLike>/g, "")),
      commentOn(symbol),
    ];
  }

  function describeClass(symbol) {
    const [signature] = typeOf(symbol).getConstructSignatures();
    const members = fieldsOf(checker.getDeclaredTypeOfSymbol(symbol)).map(rowOf);
    return [
      `### ${symbol.name}`,
      `${callOf(`new ${symbol.name}`, signature)}: ${commentOn(symbol)}`,
      table(["member", "returns", "meaning"], members),
    ];
  }

  function describeType(symbol) {
    const optional = (field) => (field.flags & SymbolFlags.Optional ? "?" : "");
    const fields = fieldsOf(typeOf(symbol)).map((field) => [code(field.name + optional(field)), commentOn(field)]);
    return [`### ${symbol.name}`, commentOn(symbol), table(["field", "meaning"], fields)];
  }

  return paragraphs(
    "## Functions",
    table(["function", "returns", "what it does"], those(SymbolFlags.Function | SymbolFlags.Variable).map(rowOf)),
    "## Classes",
    those(SymbolFlags.Class).map(describeClass),
    "## Types",
    those(SymbolFlags.Interface | SymbolFlags.TypeAlias).map(describeType),
  );
}

export const libraryReference = () => withDeclarations(reference);
