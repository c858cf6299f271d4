import { expect, test } from "vitest";
import { searchProducts } from "./search.ts";

function find(query: string): string[] {
  const names = ["Iced tea", "Tea", "Rösti mit Käse", "Weißbier"];
  return searchProducts(
    names.map((name) => ({ name })),
    query,
  ).map(({ name }) => name);
}

test("a search ignores case, accents and the order of words", () => {
  expect(find(" kase ROSTI ")).toEqual(["Rösti mit Käse"]);
  expect(find("weiss")).toEqual(["Weißbier"]);
  expect(find("tea (")).toEqual([]);
});

test("the name that starts with the query comes first, because Enter sells it", () => {
  expect(find("tea")).toEqual(["Tea", "Iced tea"]);
});
