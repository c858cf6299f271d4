import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";

test("a command whose output is closed early, as by `head`, ends with no stack trace", async () => {
  const child = spawn(process.execPath, [join(import.meta.dirname, "main.ts"), "--help"]);
  child.stdout.destroy();
  const [complaints, [code]] = await Promise.all([text(child.stderr), once(child, "exit")]);
  expect([complaints, code]).toEqual(["", 0]);
});
