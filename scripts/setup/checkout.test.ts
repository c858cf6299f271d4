import { appendFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { Checkout } from "./checkout.js";

let root: string;

function write(path: string, content: string | object): void {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), typeof content === "string" ? content : JSON.stringify(content), { mode: 0o755 });
}

/** Sets up as a launcher would, and gives what pnpm was asked to do. */
async function launch(): Promise<string[]> {
  write("calls", "");
  const checkout = new Checkout(root, process.execPath, join(root, "pnpm"));
  await checkout.install();
  await checkout.build();
  return readFileSync(join(root, "calls"), "utf8").split("\n").slice(0, -1);
}

describe.skipIf(process.platform === "win32")("a checkout", () => {
  beforeEach(async () => {
    vi.spyOn(process.stderr, "write").mockReturnValue(true);
    root = mkdtempSync(join(tmpdir(), "taptill-checkout-"));
    write(
      "pnpm",
      `#!/bin/sh\necho "$*" >> "${root}/calls"\n[ -e "${root}/broken" ] && echo "No route" && exit 1\n` +
        `if [ "$1" = install ]; then mkdir -p apps/till/node_modules; else mkdir -p dist; touch dist/page; fi\n`,
    );
    write("package.json", { name: "root" });
    write("pnpm-lock.yaml", "1");
    write("packages/kit/package.json", { name: "kit" });
    write("packages/other/package.json", { name: "other" });
    write("apps/till/package.json", {
      name: "till",
      scripts: { build: "x" },
      imports: { "#page": "./dist/page" },
      dependencies: { kit: "workspace:*" },
    });
    expect(await launch()).toEqual(["install --frozen-lockfile", "run build"]);
  });
  afterEach(() => rmSync(root, { recursive: true }));

  test("does nothing again for a change that no build reads", async () => {
    write("packages/other/a.ts", "");
    write("apps/till/a.test.ts", "");
    expect(await launch()).toEqual([]);
  });

  test("builds again when a dependency's source has changed, or the output has gone", async () => {
    write("packages/kit/a.css", "");
    expect(await launch()).toEqual(["run build"]);
    rmSync(join(root, "apps/till/dist/page"));
    expect(await launch()).toEqual(["run build"]);
  });

  test("installs again when the lockfile has changed, or npm has had its hands in node_modules", async () => {
    appendFileSync(join(root, "pnpm-lock.yaml"), "2");
    expect(await launch()).toEqual(["install --frozen-lockfile", "run build"]);
    write("node_modules/.package-lock.json", {});
    expect(await launch()).toEqual(["install --frozen-lockfile", "run build"]);
  });

  test("says why an install failed and what to do, and never takes it for done", async () => {
    write("pnpm-lock.yaml", "2");
    write("broken", "");
    await expect(launch()).rejects.toThrow(/No route[\s\S]*Check the network/);
    write("pnpm-lock.yaml", "1");
    rmSync(join(root, "broken"));
    expect(await launch()).toEqual(["install --frozen-lockfile"]);
  });
});
