// `npm run docs` runs this file with --update, which replaces any output on the page that is no longer the real one.
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { tempDir } from "../support/cli.ts";
import { blocksOf, inShell } from "../support/guide.ts";

const PAGE = resolve("docs/tutorial.md");
/** The parameters that the tuning prints, and the campaign file after it repeats. */
const WINNER = / +temperature: [\d.]+\n +cooling: [\d.]+\n/;
const LEFT_OUT = "...\n";

/** Whether these lines are printed depends on the machine and its load. */
const ABOUT_THE_MACHINE = /^(CPU time|Runs had \w+ CPU time).*\n/gm;
const withoutTimes = (text: string) => text.replace(/[\d.e-]+ s\b/g, "TIME");

/** A block that starts with "..." shows only the end of the output. */
function partShown(output: string, block: string) {
  if (!block.startsWith(LEFT_OUT)) return output;
  return (
    LEFT_OUT +
    output
      .split("\n")
      .slice(1 - block.split("\n").length)
      .join("\n")
  );
}

test("the tutorial's commands work, and print what it shows (if not, run `npm run docs`)", async () => {
  const folder = tempDir();
  let page = readFileSync(PAGE, "utf8");
  let output = "";
  for (const { language, text, file } of blocksOf(PAGE)) {
    if (file) {
      const current = text.replace(WINNER, (pasted) => WINNER.exec(output)?.[0] ?? expect.unreachable(pasted));
      writeFileSync(join(folder, file), current);
      page = page.replace(`\`\`\`${language}\n${text}`, () => `\`\`\`${language}\n${current}`);
    }
    if (language === "sh") output = (await inShell(text, folder)).stdout.replace(ABOUT_THE_MACHINE, "");
    if (language !== "text") continue;
    const real = partShown(output, text);
    if (withoutTimes(real) !== withoutTimes(text))
      page = page.replace(`\`\`\`text\n${text}`, () => `\`\`\`text\n${real}`);
  }
  await expect(page).toMatchFileSnapshot(PAGE);

  const read = (name: string) => readFileSync(join(folder, name), "latin1");
  expect(page, "the text says that tuning helps").toMatch(/winner is significantly better/);
  expect(read("table.tex")).toMatch(/default.*tuned.*bafsa.*hybrid/s);
  expect(read("convergence.pdf")).toMatch(/^%PDF/);
});
