import { expect, test } from "vitest";
import { searchProducts } from "./search.ts";

function find(query: string, names = ["Iced tea", "Tea", "Rösti mit Käse", "Weißbier"]): string[] {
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

test("the exact name wins, then its start, then the start of a word", () => {
  const names = ["Rucola", "Rum Cola", "Cola Zero", "Cola"];
  expect(find("cola", names)).toEqual(names.toReversed());
  expect(find("rose", ["Rosé", "Rose"])[0]).toBe("Rose");
  expect(find("rosé", ["Rose", "Rosé"])[0]).toBe("Rosé");
  expect(find("coca cola", ["Coca-Cola Zero", "Coca-Cola"])[0]).toBe("Coca-Cola");
});

test.each([
  ["boeuf", "Bœuf"],
  ["oeuf", "Œuf dur"],
  ["kaese", "Käse"],
  ["smorrebrod", "Smørrebrød"],
  ["smoerrebroed", "Smørrebrød"],
  ["zubrowka", "Żubrówka"],
  ["kielbasa", "Kiełbasa"],
  ["raki", "Rakı"],
  ["jus d'orange", "Jus d’orange"],
  ["jus dorange", "Jus d’orange"],
  ["cocacola", "Coca–Cola"],
  ["1/2", "Poulet ½"],
  ["2x", "2× Shot"],
  ["cola", "Ｃｏｌａ"],
])("a plain keyboard's %s finds %s", (query, name) => {
  expect(find(query, ["Water", name])).toEqual([name]);
});
