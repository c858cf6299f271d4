import { expect, test } from "vitest";
import { violations } from "./rules.ts";

const APPS = ["backend", "cli", "terminal"];

test.each([
  ["packages/nfc/src/a.ts", 'import { a } from "@taptill/terminal";', "only apps/cli and e2e"],
  ["packages/ui-kit/src/a.ts", 'import type {\n  A,\n} from "@taptill/backend/testing";', "only apps/cli and e2e"],
  ["apps/terminal/service/a.test.ts", 'const a = await import("@taptill/backend");', "only apps/cli and e2e"],
  ["apps/backend/src/a.ts", 'export * from "@taptill/cli";', "only apps/cli and e2e"],
  ["apps/cli/src/a.ts", 'import "@taptill/e2e";', "nothing imports e2e"],
  ["apps/backend/src/a.ts", 'import { a } from "../../terminal/service/a.ts";', "by its name"],
  ["packages/protocol/src/a.ts", 'import { a } from "@taptill/tx-engine";', "lies below"],
  ["packages/card-format/src/a.ts", 'import { readFileSync } from "node:fs";', "no I/O"],
  ["packages/card-format/src/a.ts", "const now = Date.now();", "clock"],
  ["packages/card-format/src/a.ts", "crypto.getRandomValues(bytes);", "chance"],
  ["apps/terminal/ui/a.ts", 'import { a } from "../service/a.ts";', "ui does not import service"],
  ["apps/terminal/ui/a.ts", 'import { join } from "node:path";', "no Node"],
  ["apps/terminal/service/a.ts", 'import { app } from "electron";', "only the shell"],
])("%s may not hold %j", (file, source, rule) => {
  expect(violations(file, source, APPS)).toEqual([expect.stringContaining(rule)]);
});

test.each([
  ["apps/cli/src/a.ts", 'import { a } from "@taptill/backend";'],
  ["apps/terminal/ui/a.ts", 'import { a } from "../contract/view.ts";\nimport { b } from "@taptill/ui-kit";'],
  ["packages/card-format/src/a.ts", 'import { hmac } from "@noble/hashes/hmac.js";\n// Never Date.now() here.'],
  ["packages/card-format/src/a.test.ts", 'import { createHash } from "node:crypto";'],
])("%s may hold %j", (file, source) => {
  expect(violations(file, source, APPS)).toEqual([]);
});
