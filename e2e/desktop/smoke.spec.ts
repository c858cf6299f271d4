import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { _electron, chromium, type ElectronApplication, expect, type Page, test } from "@playwright/test";
import { firstFrame } from "../install/terminal-page.ts";

const APP = join(import.meta.dirname, "..", "..", "release", "app");
/** The program of an installed app. Its fuses shut out Playwright's Electron driver, so only its page is tested. */
const PACKAGED = process.env.TAPTILL_PACKAGED_APP;
const SERVICE_PAGE = /^http:\/\/127\.0\.0\.1:\d+\/#./;
let profile: string;

/** No keychain may ask for a password here. */
function switches(): string[] {
  return [`--user-data-dir=${profile}`, "--use-mock-keychain", "--password-store=basic"];
}

async function expectTerminal(page: Page): Promise<void> {
  await expect(page).toHaveURL(SERVICE_PAGE);
  await expect(page.getByRole("textbox").first()).toBeVisible();
  // Anything else means that the reader process has started, and has loaded its addon.
  await expect.poll(async () => (await firstFrame(page.url())).view.reader.state).not.toMatch(/starting|no_driver/);
}

function readLog(): string {
  const path = join(profile, "terminal", "logs", "terminal.log");
  return existsSync(path) ? readFileSync(path, "utf8") : "";
}

test.beforeEach(() => {
  profile = mkdtempSync(join(tmpdir(), "taptill-smoke-"));
});
test.afterEach(() => rmSync(profile, { recursive: true, force: true, maxRetries: 10 }));

test.describe("in Electron", () => {
  let app: ElectronApplication;
  let page: Page;

  test.beforeEach(async () => {
    app = await _electron.launch({ args: [APP, ...switches()], chromiumSandbox: true });
    page = await app.firstWindow();
    await expectTerminal(page);
  });
  test.afterEach(() => app.close());

  test("the page has no Node, no permission and no window but the customer display", async () => {
    expect(await page.evaluate(() => ["require", "process"].filter((name) => name in window))).toEqual([]);
    expect(await page.evaluate(() => Notification.requestPermission())).toBe("denied");
    expect(await page.evaluate(() => window.open("/") === null)).toBe(true);

    const opened = app.waitForEvent("window");
    await page.evaluate(() => void window.open(`/display${location.hash}`));
    await expect(await opened).toHaveURL(/\/display#./);
  });

  test("the page cannot leave the service", async () => {
    const prevented = app.evaluate(
      ({ webContents }) =>
        new Promise((resolve) => {
          for (const contents of webContents.getAllWebContents()) {
            contents.once("will-frame-navigate", (event) => resolve(event.defaultPrevented));
          }
        }),
    );
    // Calls are answered in order, so the listener is in place after this one.
    await app.evaluate(() => {});
    // The same server under another name is another origin.
    await page.evaluate(() => void setTimeout(() => location.assign(`http://localhost:${location.port}/`)));
    expect(await prevented).toBe(true);
  });

  test("a killed service comes back under the same page", async () => {
    const url = page.url();
    const children = () =>
      app.evaluate(({ app }) => app.getAppMetrics().flatMap(({ name, pid }) => (name === "Taptill" ? [pid] : [])));
    const before = await children();
    expect(before.length).toBeGreaterThan(0);
    for (const pid of before) process.kill(pid, "SIGKILL");

    await expect.poll(async () => (await children()).some((pid) => !before.includes(pid))).toBe(true);
    await expect(() => expectTerminal(page)).toPass();
    expect(page.url()).toBe(url);
  });

  test("a second copy gives way to the first, and the sync worker runs", async () => {
    const second = spawn(createRequire(import.meta.url)("electron"), [APP, ...switches()], { stdio: "ignore" });
    expect((await once(second, "exit"))[0]).toBe(0);
    await expectTerminal(page);
    expect(readLog()).not.toContain("The sync worker failed");
  });
});

test("the packaged app, with its fuses set, starts its service, reader and sync worker", async () => {
  test.skip(PACKAGED === undefined, "TAPTILL_PACKAGED_APP names no program");
  // With the RunAsNode fuse on, this variable would turn the app into Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
  const child = spawn(String(PACKAGED), [...switches(), "--remote-debugging-port=0"], { env, stdio: "inherit" });
  const exited = once(child, "exit");
  try {
    const portFile = join(profile, "terminal", "profile", "DevToolsActivePort");
    await expect.poll(() => existsSync(portFile) && readFileSync(portFile, "utf8").includes("\n")).toBe(true);
    const browser = await chromium.connectOverCDP(`http://127.0.0.1:${readFileSync(portFile, "utf8").split("\n")[0]}`);
    const pages = () => browser.contexts().flatMap((context) => context.pages());
    await expect.poll(() => pages().length).toBe(1);
    await expectTerminal(pages()[0] as Page);
    expect(readLog()).not.toContain("The sync worker failed");
  } finally {
    child.kill();
    await exited;
  }
});
