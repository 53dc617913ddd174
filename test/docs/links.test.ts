import { existsSync, readFileSync } from "node:fs";
import { dirname, join, normalize } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";

const pages = globSync(["*.md", "docs/**/*.md"]);
const read = (path: string) => readFileSync(path, "utf8");
const outsideBlocks = (page: string) => read(page).replace(/^ *```.*?^ *```$/gms, "");

/** The anchors that GitHub gives a page's headings. A repeated heading gets a number. */
function anchorsOf(page: string) {
  const slugs = [...outsideBlocks(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .replace(/\]\([^)]*\)/g, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

/** A page's links within the project, as paths from its root. */
function linksOf(page: string) {
  const text = outsideBlocks(page).replace(/`[^`\n]*`/g, "code");
  const targets = [...text.matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target);
  return targets
    .filter((target) => !/^[a-z]+:/.test(target))
    .map((target) => (target.startsWith("#") ? page + target : normalize(join(dirname(page), target))));
}

function isBroken(link: string) {
  const [path, anchor] = link.split("#");
  return !existsSync(path) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
}

const brokenIn = (files: string[], links: (file: string) => string[]) =>
  files.flatMap((file) =>
    links(file)
      .filter(isBroken)
      .map((link) => `${file}: ${link}`),
  );

test("a missing page or heading counts as broken", () => {
  const links = ["docs/tutorial.md", "docs/none.md", "CONTRIBUTING.md#two-promises", "CONTRIBUTING.md#none"];
  expect(links.map(isBroken)).toEqual([false, true, false, true]);
});

test("every link in the manual leads to a file, and to a heading if it names one", () => {
  expect(brokenIn(pages, linksOf)).toEqual([]);
});

test("every path of the project that the manual names exists", () => {
  const PATH = /`((?:apps|bench|docs|examples|infra|packages|scripts|test)\/[a-z0-9./_-]*)`/g;
  expect(brokenIn(pages, (page) => [...read(page).matchAll(PATH)].map(([, path]) => path))).toEqual([]);
});

test("every page that the source names exists", () => {
  const sources = globSync(["{apps,packages,bench,examples,infra,scripts,test}/**/*.{ts,tsx,mjs,c,py,yaml}", "*.yml"], {
    ignore: ["**/node_modules", "test/docs"],
  });
  expect(sources.length).toBeGreaterThan(100);
  expect(brokenIn(sources, (file) => read(file).match(/\bdocs\/[\w/-]+\.md(#[\w-]+)?/g) ?? [])).toEqual([]);
});

test("the manual's index lists every page", () => {
  const listed = ["docs/README.md", ...linksOf("docs/README.md")];
  expect(pages.filter((page) => page.startsWith("docs/") && !listed.includes(page))).toEqual([]);
});
