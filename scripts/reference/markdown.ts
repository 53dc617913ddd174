export const code = (text) => `\`${text}\``;

/** A description from the source, on one line. Outside its code spans, nothing in it is taken for markup. */
export function prose(text = "") {
  const escaped = text.replace(/`[^`]*`|[<*\\[]/g, (found) => (found.length > 1 ? found : `\\${found}`));
  return escaped.replace(/\s+/g, " ").trim();
}

export function sentence(text) {
  return prose(text)
    .replace(/^./, (first) => first.toUpperCase())
    .replace(/\.?$/, ".");
}

/** Not padded, so that a change to one row is a change to one line. A column with nothing in it is left out. */
export function table(headings, rows) {
  const used = headings.map((_, column) => rows.some((row) => row[column]));
  const line = (cells) =>
    `| ${cells.flatMap((cell, column) => (used[column] ? cell.replaceAll("|", "\\|") : [])).join(" | ")} |`;
  return rows.length > 0 ? [headings, headings.map(() => "---"), ...rows].map(line).join("\n") : "";
}

export const paragraphs = (...parts) => parts.flat(Infinity).filter(Boolean).join("\n\n");
