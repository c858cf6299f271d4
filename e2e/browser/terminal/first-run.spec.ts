import { TillPage } from "../pages/till-page.ts";
import { expect, test } from "../rig/fixtures.ts";
import { ServiceClient } from "../rig/service-client.ts";
import { startTaptill } from "../rig/taptill-process.ts";

test("a new terminal enrols, checks its reader, and locks out an operator who guesses", async ({ demo, page }) => {
  async function codeFor(role) {
    const { assignment } = (await demo.service(role).frame()).view;
    const position = { name: `Second ${role}`, role, merchantId: assignment.position.merchant?.id };
    const { id } = await (await demo.admin("/positions", position)).json();
    return (await (await demo.admin("/enrolment-codes", { positionId: id })).json()).code;
  }

  const terminal = await startTaptill("terminal");
  try {
    const till = new TillPage(page, new ServiceClient(terminal.ready.url));
    await till.open();
    await till.field("Backend address").fill(demo.process.ready.backendUrl);
    await till.field("Enrolment code").fill("WRONG");
    await till.press("Connect");
    await expect(page.getByRole("alert")).toContainText("The code is wrong, used or expired");
    await till.field("Enrolment code").fill(await codeFor("pos"));
    await till.press("Connect");
    await expect(till.front).toContainText(/smart-card service does not answer|reader software is missing/);
    await expect(till.status).toContainText("No reader");
    await till.press("Skip for now");

    for (let attempt = 0; attempt < 5; attempt++) await till.enterPin("Volunteer", "0000");
    await expect(till.button(/^Volunteer Locked until/)).toBeVisible();
    await till.enterPin("Volunteer");
    await expect(page.getByRole("alert")).toContainText("Too many wrong PINs");
    await till.enterPin("Supervisor");
    await till.checkOut("Beer");
    await expect(till.stage).toContainText(/smart-card service does not answer|reader software is missing/);

    await till.press("Cancel", "Back", "Settings", "Change address");
    const moved = `${demo.process.ready.backendUrl}/`.replace("127.0.0.1", "localhost");
    await till.field("Backend address").fill(new URL(moved).host);
    await till.press("Check and save");
    await expect(page.getByRole("alert")).toContainText("type that too");
    await till.field("Backend address").fill(moved);
    await till.press("Check and save");
    await expect(page.getByText(new URL(moved).origin)).toBeVisible();

    await till.press("Enter a new code");
    await till.field("Enrolment code").fill(await codeFor("gate"));
    await till.press("Connect", "Skip for now");
    await expect(till.status).toContainText("Second gate");
  } finally {
    await page.goto("about:blank");
    await terminal.stop();
  }
});

test("an operator signs in with no network, and the reader check sees a card", async ({ demo, till }) => {
  await till.open();
  await till.tray.press("Cut the network");
  await till.press("Sign out", "Supervisor", "9", "9", "9", "9", "Sign in");
  await expect(till.status).toContainText("Supervisor");
  await till.press("Settings", "Check the reader");
  await till.tray.tap(await demo.blankCard());
  await expect(till.front).toContainText("The reader saw the card");
  await till.press("Continue");
  await till.choose("Dark");
  await expect(till.page.locator("html")).toHaveCSS("color-scheme", "dark");
});
