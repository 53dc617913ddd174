// `npm run docs` runs this file with --update, which rewrites each page below its marker.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { commandsReference } from "../../scripts/reference/commands.ts";
import { libraryReference } from "../../scripts/reference/library.ts";
import { campaignFileReference, resultFolderReference } from "../../scripts/reference/schemas.ts";

const MARKER = "<!-- `npm run docs` writes the rest of this page from the source. Edit the source, not this. -->\n";

test.each([
  ["cli.md", commandsReference],
  ["campaign-file.md", campaignFileReference],
  ["result-folder.md", resultFolderReference],
  ["library.md", libraryReference],
])("docs/reference/%s is current (if not, run `npm run docs`)", async (page, generate) => {
  const path = resolve("docs/reference", page);
  const [introduction] = readFileSync(path, "utf8").split(MARKER);
  await expect(`${introduction}${MARKER}\n${generate()}\n`).toMatchFileSnapshot(path);
});
