import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { newCard } from "../../../testing/books.ts";
import { OWNERS } from "./owners.ts";

const SOURCE = join(import.meta.dirname, "../..");

test("each field of a card's row has exactly one owner, and its key has none", () => {
  const fields = Object.keys(newCard("000100000001").row).filter((field) => !["editionId", "cardId"].includes(field));
  expect(Object.values(OWNERS).flat().sort()).toEqual(fields.sort());
});

test("a module takes only its own fields", () => {
  const claims = globSync("**/*.ts", { cwd: SOURCE, exclude: ["**/*.test.ts"] }).flatMap((file) =>
    [...readFileSync(join(SOURCE, file), "utf8").matchAll(/fieldsOwnedBy\("(.+?)"\)/g)].map(([, owner]) => [
      file.replaceAll("\\", "/"),
      owner,
    ]),
  );
  expect(claims.sort()).toEqual(
    Object.keys(OWNERS)
      .map((owner) => [`${owner}.ts`, owner])
      .sort(),
  );
});
