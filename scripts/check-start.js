// Does what a newcomer does: `npm start` in a fresh checkout. It passes once the demo's backend and terminals answer.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";

const isWindows = process.platform === "win32";
// A space and a letter beyond ASCII, as many a home folder has.
const data = join(mkdtempSync(join(tmpdir(), "taptill-")), "Anna Müller");
// Only a shell finds `npm` on Windows.
const demo = spawn(`npm start -- demo --no-window --json --data "${data}"`, {
  shell: true,
  detached: !isWindows,
  stdio: ["ignore", "pipe", "inherit"],
});
const exited = once(demo, "exit");

async function check() {
  for await (const line of createInterface({ input: demo.stdout })) {
    if (!line.startsWith("{")) continue;
    /** @type {{ backendUrl: string, terminals: { url: string }[] }} */
    const { backendUrl, terminals } = JSON.parse(line);
    for (const url of [backendUrl, ...terminals.map((terminal) => terminal.url)]) {
      const { status } = await fetch(url);
      if (status !== 200) throw new Error(`${new URL(url).origin} answered ${status}`);
    }
    return console.log(`The backend and ${terminals.length} terminals answer.`);
  }
  throw new Error("The demo ended before it was ready.");
}

try {
  await check();
} finally {
  if (demo.pid !== undefined && demo.exitCode === null) {
    if (isWindows) spawnSync("taskkill", ["/pid", String(demo.pid), "/t", "/f"]);
    else process.kill(-demo.pid, "SIGTERM");
  }
  await exited;
}
