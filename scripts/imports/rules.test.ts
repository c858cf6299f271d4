import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { checkImports } from "./check.ts";

const CHECKOUT = join(import.meta.dirname, "..", "..");
const SRC = "apps/backend/src";
const MEMBERS = "apps/backend apps/cli apps/terminal packages/tx-engine packages/protocol packages/ui-kit e2e".split(
  " ",
);
const LIBRARIES = ["@noble/hashes", "drizzle-orm", "electron", "pg", "zod"];

/** What the cases import. */
const TARGETS = {
  "apps/terminal/service/target.ts": "",
  "apps/terminal/contract/target.ts": "",
  "apps/backend/testing/kit.ts": 'import "../src/main/target.ts";',
  [`${SRC}/main/target.ts`]: "",
  [`${SRC}/store/target.ts`]: "",
  [`${SRC}/platform/errors.ts`]: "",
  [`${SRC}/platform/database.ts`]: "",
  [`${SRC}/platform/files.ts`]: 'import "node:fs/promises";',
  [`${SRC}/features/sync/inner/target.ts`]: "",
  [`${SRC}/features/sync/back.ts`]: 'import "../taps/target.ts";',
  [`${SRC}/features/taps/target.ts`]: "",
  [`${SRC}/features/logins/target.ts`]: 'import "../reports/target.ts";',
  [`${SRC}/features/reports/target.ts`]: "",
  "packages/nfc/src/two.ts": 'import type { A } from "./one.ts";',
};

const FORBIDDEN = [
  ["packages/nfc/src/a.ts", 'import { a } from "@taptill/terminal";', "only apps/cli and e2e"],
  ["packages/ui-kit/src/a.ts", 'import type {\n  A,\n} from "@taptill/backend/testing";', "only apps/cli and e2e"],
  ["apps/terminal/service/a.test.ts", 'const a = await import("@taptill/backend");', "only apps/cli and e2e"],
  [`${SRC}/main/a.ts`, 'export * from "@taptill/cli";', "only apps/cli and e2e"],
  ["apps/office/ui/a.tsx", 'type A = Array<import("@taptill/backend").A>;', "only apps/cli and e2e"],
  ["apps/cli/src/a.ts", 'import "@taptill/e2e";', "nothing imports e2e"],
  ["apps/cli/src/b.ts", 'import { a } from "../../terminal/service/target.ts";', "by its name"],
  ["apps/cli/src/c.ts", 'import "@taptill/missing";', "that is installed"],
  ["packages/protocol/src/a.ts", 'import { a } from "@taptill/tx-engine";', "lies below"],
  ["packages/card-format/src/a.ts", 'import { readFileSync } from "node:fs";', "no I/O"],
  ["apps/terminal/ui/a.ts", 'import { a } from "../service/target.ts";', "ui does not import"],
  ["apps/terminal/ui/b.ts", 'import { join } from "node:path";', "no Node"],
  ["apps/terminal/service/a.ts", 'import { app } from "electron";', "only the shell"],
  ["packages/nfc/src/one.ts", 'import "./two.ts";', "no files import each other"],
  [`${SRC}/api/a.ts`, 'import type { A } from "../main/target.ts";', "api imports only the layers below"],
  [`${SRC}/books/a.ts`, 'import "../store/target.ts";', "books imports only the layers below"],
  [`${SRC}/main/b.ts`, 'import "../../testing/kit.ts";', "main imports only the layers below"],
  [`${SRC}/tools/a.ts`, 'import "zod";', "lies in one of its layers"],
  [`${SRC}/books/b.ts`, 'import type { A } from "drizzle-orm";', "books does no I/O"],
  [`${SRC}/books/c.ts`, 'import "node:net";', "books does no I/O"],
  [`${SRC}/books/d.ts`, 'import type { A } from "../platform/database.ts";', "books reaches no I/O"],
  [`${SRC}/books/e.ts`, 'import "../platform/files.ts";', "books reaches no I/O"],
  [`${SRC}/features/taps/a.ts`, 'import "../sync/inner/target.ts";', "folders features/sync, features/taps import"],
];

const ALLOWED = [
  ["apps/cli/src/ok.ts", 'import { a } from "@taptill/backend";\nawait using b = a;'],
  ["apps/terminal/ui/ok.ts", 'import { a } from "../contract/target.ts";\nimport { b } from "@taptill/ui-kit";'],
  ["packages/card-format/src/ok.ts", 'import { hmac } from "@noble/hashes";\n// Never Date.now() here.'],
  ["packages/card-format/src/ok.test.ts", 'import { createHash } from "node:crypto";\nDate.now();'],
  [`${SRC}/books/ok.ts`, 'import "../platform/errors.ts";\nimport "@taptill/protocol";'],
  [`${SRC}/books/ok.test.ts`, 'import "../../testing/kit.ts";\nimport "pg";'],
  [`${SRC}/features/reports/ok.test.ts`, 'import "../logins/target.ts";'],
];

const IMPURE = [
  ["packages/card-format/src/clock.ts", "export const now = Date.now();"],
  ["packages/card-format/src/dice.ts", "export const roll = Math.random();"],
  ["packages/card-format/src/bytes.ts", "export const key = randomBytes(16);"],
  ["packages/card-format/src/values.ts", "crypto.getRandomValues(bytes);"],
];

const root = realpathSync(mkdtempSync(join(tmpdir(), "taptill-imports-")));
let found;
let biomeSaid;

function write(file, source) {
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), source);
}

beforeAll(async () => {
  const exports = { ".": "./index.ts", "./testing": "./index.ts" };
  for (const folder of [...MEMBERS, ...LIBRARIES.map((name) => `node_modules/${name}`)]) {
    write(`${folder}/package.json`, JSON.stringify({ exports }));
    write(`${folder}/index.ts`, "");
  }
  mkdirSync(join(root, "node_modules", "@taptill"));
  for (const member of MEMBERS) {
    symlinkSync(join(root, member), join(root, "node_modules", "@taptill", member.split("/").at(-1)), "junction");
  }
  for (const [file, source] of [...Object.entries(TARGETS), ...FORBIDDEN, ...ALLOWED, ...IMPURE]) write(file, source);
  ({ found } = await checkImports(root, ["apps", "packages"]));

  for (const file of ["biome.json", "scripts/imports/no-chance.grit"]) cpSync(join(CHECKOUT, file), join(root, file));
  const biome = [join(CHECKOUT, "node_modules/@biomejs/biome/bin/biome"), "lint", "--vcs-enabled=false"];
  const args = [...biome, "--reporter=github", "--max-diagnostics=none", "packages/card-format"];
  biomeSaid = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" }).stdout.split("\n");
});
afterAll(() => rmSync(root, { recursive: true }));

const about = (file) => [
  ...found.filter((line) => line.includes(`${file} imports`)),
  ...biomeSaid.filter((line) => line.includes(file) && /noRestrictedGlobals|no I\/O/.test(line)),
];

test.each(FORBIDDEN)("%s may not hold %j", (file, _source, rule) => {
  expect(about(file)).toContainEqual(expect.stringContaining(rule));
});

test.each(IMPURE)("%s may not hold %j, since card-format has no clock or chance", (file) => {
  expect(about(file)).toHaveLength(1);
});

test.each(ALLOWED)("%s may hold %j", (file) => {
  expect(about(file)).toEqual([]);
});
