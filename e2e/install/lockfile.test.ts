import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";

test("the lockfile names each package by its hash alone, and no registry", () => {
  const text = readFileSync(new URL("../../pnpm-lock.yaml", import.meta.url), "utf8");
  const resolutions = Object.values<{ resolution: object }>(parse(text).packages).map((each) => each.resolution);
  expect(new Set(resolutions.flatMap(Object.keys))).toEqual(new Set(["integrity"]));
  // An author's notice of deprecation may link to a page.
  expect(text.split("\n").filter((line) => line.includes("://") && !line.includes("deprecated:"))).toEqual([]);
});
