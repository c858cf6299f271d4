import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { canBuildAddon } from "../../scripts/setup/addon.js";
import { findNpm, findProgram } from "../../scripts/setup/programs.js";
import { SYSTEM_NODE, startDemo, userEnvironment } from "./demo-process.ts";
import { assetTypes, firstFrame } from "./terminal-page.ts";

const run = promisify(execFile);
const DOWNLOADS_MS = 300_000;
const cwd = mkdtempSync(join(tmpdir(), "taptill-tarball-"));
const taptill = join(cwd, "node_modules", ".bin", "taptill");
/** A computer with the system's Node and npm, and no compiler. */
const bare = userEnvironment(join(cwd, "bin"));

afterAll(() => rmSync(cwd, { recursive: true, force: true }));

describe.skipIf(process.platform === "win32")("the npm package", { timeout: DOWNLOADS_MS }, () => {
  beforeAll(async () => {
    mkdirSync(join(cwd, "bin"));
    const system = ["sh", "unshare", "setpriv"].map((name) => [name, findProgram(name)]);
    for (const [name, path] of [["node", SYSTEM_NODE], ["npm", findNpm()], ...system]) {
      if (name && path) symlinkSync(path, join(cwd, "bin", name));
    }
    const root = join(import.meta.dirname, "..", "..");
    const packed = await run("npm", ["pack", "--pack-destination", cwd], { cwd: root, env: userEnvironment() });
    writeFileSync(join(cwd, "package.json"), "{}");
    await run("npm", ["install", "--ignore-scripts", "--prefer-offline", `./${packed.stdout.trim()}`], {
      cwd,
      env: bare,
    });
  }, DOWNLOADS_MS);

  test("holds no test, no test data and nothing installed", () => {
    const files = readdirSync(join(cwd, "node_modules", "taptill"), { recursive: true, encoding: "utf8" });
    expect(files).toContain("dist/THIRD-PARTY-NOTICES.txt");
    expect(files.filter((file) => /\.test\.|^e2e|node_modules|^\./.test(file))).toEqual([]);
  });

  test("runs the demo, with install scripts off and no compiler", async () => {
    const demo = await startDemo([taptill], { cwd, env: bare });
    onTestFinished(demo.stop);
    const { backendUrl, editionId, adminToken, terminals } = demo.ready;

    expect(terminals.map(({ role }) => role).sort()).toEqual(["gate", "pos", "station"]);
    for (const { url } of terminals) {
      expect(await assetTypes(url)).toEqual(["css", "javascript"]);
      await vi.waitFor(async () => expect((await firstFrame(url)).view.sync.state).toBe("online"), 60_000);
    }
    const journal = await fetch(`${backendUrl}/api/editions/${editionId}/export/journal`, {
      headers: { authorization: `Bearer ${adminToken}` },
    });
    expect(journal.status).toBe(200);

    process.kill(demo.pid, "SIGTERM");
    expect((await demo.ended).code).toBe(0);
  });

  test.runIf(process.env.CI || canBuildAddon())("builds the reader's addon once it can", async () => {
    // A socket that is not there keeps the doctor away from this computer's own readers.
    const noService = { PCSCLITE_CSOCK_NAME: join(cwd, "no-pcscd") };
    const doctor = async (env: NodeJS.ProcessEnv) =>
      (await run(taptill, ["doctor"], { cwd, env: { ...env, ...noService } }).catch((failure) => failure)).stdout;
    expect(await doctor(bare)).toContain("The PC/SC addon does not load");
    expect(await doctor(userEnvironment())).toContain("The PC/SC addon is built");
  });
});
