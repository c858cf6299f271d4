import { REFUSALS } from "../../../apps/terminal/ui/activity/refusals.ts";
import { findAccessibilityFaults } from "../inspection/accessibility.ts";
import { findLayoutFaults } from "../inspection/layout.ts";
import { expect, test } from "../rig/fixtures.ts";
import { LARGE, SMALL, wear } from "../tour/look.ts";
import { refusal, TOURS } from "../tour/tour.ts";

/** The last is the look in which a tour goes on. */
const LOOKS = [
  { size: LARGE, theme: "light", language: "de", tray: false },
  { size: SMALL, theme: "dark", language: "de", tray: true, axe: ["color-contrast"] },
  { size: SMALL, theme: "dark", language: "de", tray: false },
  { size: SMALL, theme: "light", language: "id", tray: true },
  { size: SMALL, theme: "light", language: "en", tray: true, axe: "all" },
];

for (const [role, tour] of Object.entries(TOURS)) {
  test(`every screen of the ${role} fits, has targets of 44 px and passes axe`, async ({ page, demo }) => {
    const faults = [];
    await tour(page, demo, async (name, screen) => {
      for (const look of LOOKS) {
        await wear(screen, look);
        const found = await screen.page.evaluate(findLayoutFaults);
        if (look.axe)
          found.push(...(await findAccessibilityFaults(screen.page, look.axe === "all" ? undefined : look.axe)));
        faults.push(
          ...found.map((fault) => `${name}, ${look.size.width}, ${look.language}, tray ${look.tray}: ${fault}`),
        );
      }
    });
    expect(faults).toEqual([]);
  });
}

test("every refusal fits the smallest screen in every language", async ({ till, station }) => {
  const faults = [];
  for (const [screen, job] of [
    [till, "pay"],
    [station, "issue"],
  ]) {
    await screen.open();
    for (const language of ["en", "id", "de"]) {
      await wear(screen, { size: SMALL, theme: "light", language, tray: true });
      for (const [reason, { why }] of Object.entries(REFUSALS)) {
        await screen.stageView({ activity: refusal(job, reason, 5000) });
        await screen.page.waitForFunction(
          (title) => document.querySelector(".stage h2")?.textContent === title,
          why[language],
          { polling: 5 },
        );
        faults.push(
          ...(await screen.page.evaluate(findLayoutFaults)).map((fault) => `${reason}, ${language}: ${fault}`),
        );
      }
    }
  }
  expect(faults).toEqual([]);
});

test("the layout check notices each kind of fault", async ({ page }) => {
  await page.setContent(`
    <button style="width: 30px; height: 50px">x</button>
    <p style="width: 20px; overflow: hidden">Clipped</p>
    <p style="width: 30px; overflow-wrap: anywhere">Broken</p>
    <p>Under <span style="position: absolute; left: 8px">Over</span></p>`);
  expect(await page.evaluate(findLayoutFaults)).toEqual([
    '"x" is only 30 x 50 px',
    '"Clipped" does not fit in <p class="">',
    '"Broken" breaks in the middle',
    '"Under" overlaps "Over"',
  ]);
});
