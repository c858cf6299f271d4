import { existsSync, globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const ROOT = join(import.meta.dirname, "..");
const PAGES = globSync(["README.md", "docs/**/*.md"], { cwd: ROOT }).sort();

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const withoutFences = (markdown) => markdown.replace(/^ *```[\s\S]*?^ *```/gm, "");

/** As GitHub makes them: a repeated heading gets a number. */
function anchorsOf(markdown) {
  const slugs = [...withoutFences(markdown).matchAll(/^#+ +(.+)$/gm)].map(([, heading]) =>
    heading
      .replace(/\]\([^)]*\)/g, "")
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

/** Inline links and images, link definitions, and HTML attributes. */
function relativeTargetsOf(markdown) {
  const prose = withoutFences(markdown).replace(/`[^`\n]*`/g, "");
  return [...prose.matchAll(/\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]: +(\S+)|\b(?:src|href)="([^"]+)"/gm)]
    .map(([, inline, definition, attribute]) => inline ?? definition ?? attribute)
    .filter((target) => !/^[a-z]+:/i.test(target));
}

function brokenLinks(page, markdown = read(page)) {
  return relativeTargetsOf(markdown).filter((target) => {
    const [file, anchor] = decodeURIComponent(target).split("#");
    const path = file === "" ? page : join(dirname(page), file);
    if (path.startsWith("..") || !existsSync(join(ROOT, path))) return true;
    return anchor !== undefined && !anchorsOf(read(path)).includes(anchor);
  });
}

function quotedTests(markdown) {
  return [...markdown.matchAll(/\["(.+?)"\]\((\S+?\.test\.ts)\)/g)].map(([, name, file]) => ({ name, file }));
}

/** The whole name, as the first argument of `test` or of what `test.each` returns. */
function isMissing({ name, file }) {
  const source = read(join("docs", file)).replace(/\(\s+"/g, '("');
  return !source.includes(`test("${name}",`) && !source.includes(`)("${name}",`);
}

test.each(PAGES)("every relative link and anchor in %s resolves", (page) => {
  expect(brokenLinks(page)).toEqual([]);
});

test("every rule names its code and a test, and every quoted test is in the linked file", () => {
  const markdown = read("docs/rules.md");
  const rows = markdown.split("\n").filter((line) => line.startsWith("|") && !/^\| *(Rule *\||-)/.test(line));
  expect(rows).not.toEqual([]);
  expect(rows.filter((row) => quotedTests(row).length === 0 || !/\.ts\]\(/.test(row))).toEqual([]);
  expect(quotedTests(markdown).filter(isMissing)).toEqual([]);
});

test("a missing file, a missing anchor and a part of a test's name are noticed", () => {
  const sound = "[a](rules.md#card-sessions) [b](#accounts) [c](https://example.com/x) `[d](code.md)`";
  const broken = '[e](gone.md) ![f](images/gone.png) [g](rules.md#gone) <img src="gone.svg">';
  expect(brokenLinks("docs/rules.md", `${sound} ${broken}`)).toEqual([
    "gone.md",
    "images/gone.png",
    "rules.md#gone",
    "gone.svg",
  ]);
  const [quoted] = quotedTests(read("docs/rules.md"));
  expect(isMissing({ ...quoted, name: quoted.name.slice(0, -1) })).toBe(true);
});
