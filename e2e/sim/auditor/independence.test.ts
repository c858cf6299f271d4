import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const SPECIFIER = /(?:\bfrom|\bimport\s*\(?|\brequire\s*\()\s*["'`]([^"'`\s]+)["'`]/g;

test("the auditor imports only its own files and Node's cryptography, not even a type of the product", () => {
  const files = readdirSync(import.meta.dirname).filter((name) => !name.endsWith(".test.ts"));
  const imported = files.flatMap((name) =>
    [...readFileSync(join(import.meta.dirname, name), "utf8").matchAll(SPECIFIER)].map(([, specifier]) => specifier),
  );
  const own = files.map((name) => `./${name}`);
  expect([...new Set(imported)].filter((specifier) => !own.includes(specifier))).toEqual(["node:crypto"]);
});
