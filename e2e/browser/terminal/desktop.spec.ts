import { readFile } from "node:fs/promises";
import { findLayoutFaults } from "../inspection/layout.ts";
import { expect, test } from "../rig/fixtures.ts";

test.use({ userAgent: "Mozilla/5.0 Taptill/1 Electron/45" });

/** The demo's service has no shell, so its frames get a shell's state on their way to the page. */
function addDesktopToFrames(): void {
  const desktop = { kiosk: true, startsAtSignIn: false, customerDisplay: false, problem: null };
  const { parse } = JSON;
  JSON.parse = (text) => {
    const value = parse(text);
    return value?.view ? { ...value, view: { ...value.view, desktop } } : value;
  };
}

test("in the desktop app, closing asks for a supervisor, and a file counts as saved only once it is", async ({
  till,
  page,
}, testInfo) => {
  const fromShell = (name, detail) =>
    page.evaluate(([name, detail]) => dispatchEvent(new CustomEvent(name, { detail })), [name, detail]);
  const wishes = [];
  await page.addInitScript(addDesktopToFrames);
  await page.route("**/askDesktop", (route) => {
    const { wish, approval } = route.request().postDataJSON();
    if (approval) wishes.push(wish);
    return route.fulfill({ json: approval ? { ok: true, value: null } : { ok: false, error: "needs_supervisor" } });
  });
  await till.open();
  await fromShell("taptill-close", null);
  await till.enterPin("Supervisor");
  await till.press("Settings");
  await page.getByRole("switch", { name: "Kiosk mode" }).click();
  await till.enterPin("Supervisor");
  await expect.poll(() => wishes).toEqual(["quit", "kiosk_off"]);
  await page.screenshot({ path: testInfo.outputPath("settings.png") });
  expect(await page.evaluate(findLayoutFaults)).toEqual([]);

  await till.press("Health check");
  await expect(till.front).toContainText("The reader is emulated.");
  for (const [state, words] of [
    ["cancelled", "Nothing was saved"],
    ["completed", "E:\\help.json is saved"],
  ]) {
    const [download] = await Promise.all([page.waitForEvent("download"), till.press("Save a support file")]);
    expect(JSON.parse(await readFile(await download.path(), "utf8"))).toMatchObject({ format: "taptill-support" });
    await expect(till.front).not.toContainText("saved");
    await fromShell("taptill-download", { name: download.suggestedFilename(), path: "E:\\help.json", state });
    await expect(till.front).toContainText(words);
  }
  await page.screenshot({ path: testInfo.outputPath("health.png") });
});
