import { readFileSync } from "node:fs";
import { REFUSALS } from "../../../apps/terminal/ui/activity/refusals.ts";
import { readCatalogue } from "../../../packages/texts/src/po.ts";
import { findAccessibilityFaults } from "../inspection/accessibility.ts";
import { findLayoutFaults } from "../inspection/layout.ts";
import { expect, test } from "../rig/fixtures.ts";
import { LARGE, PHONE, SMALL, wear } from "../tour/look.ts";
import { refusal, TOURS } from "../tour/tour.ts";

/** The last is the look in which a tour goes on. */
const LOOKS = [
  { size: LARGE, theme: "light", language: "de", tray: false },
  { size: SMALL, theme: "dark", language: "de", tray: true, axe: ["color-contrast"] },
  { size: SMALL, theme: "dark", language: "de", tray: false },
  { size: PHONE, theme: "light", language: "de", tray: false },
  { size: SMALL, theme: "light", language: "fr", tray: true },
  { size: SMALL, theme: "light", language: "id", tray: true },
  { size: SMALL, theme: "light", language: "en", tray: true, axe: "all" },
];

const catalogues = {};

function worded(text, language) {
  if (language === "en") return text.english;
  catalogues[language] ??= readCatalogue(
    readFileSync(new URL(`../../../apps/terminal/locales/${language}.po`, import.meta.url), "utf8"),
    language,
  );
  return catalogues[language][text.id];
}

async function crowdedAssignment({ service }) {
  const { assignment } = (await service.frame()).view;
  const products = Array.from({ length: 48 }, (_, index) => ({
    ...assignment.products[0],
    id: index + 1,
    name: `Nasi goreng spesial dengan telur ${index}`,
    category: `Makanan utama ${index % 12}`,
    price: 150_000,
  }));
  const topUpPresets = [20, 50, 100, 200, 300, 500, 750, 1000].map((thousands) => thousands * 1000);
  const edition = { ...assignment.edition, currency: { code: "IDR", decimals: 0 } };
  return { ...assignment, products, edition, policy: { ...assignment.policy, topUpPresets } };
}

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

test("every refusal and result fits the smallest screen in every language, with millions of rupiah", async ({
  till,
  station,
}) => {
  const MILLIONS = 4_999_000;
  const card = { balance: MILLIONS, delivered: MILLIONS, state: "CHECKED_IN", status: "ACTIVE", vouchers: [] };
  const job = (name) => ({ job: name, amount: MILLIONS, openLoopAmount: null, openLoopOffer: null });
  const done = (name) => ({ ...job(name), kind: "result", outcome: { kind: "done", card, sales: [] } });
  const sale = { type: "Purchase", status: "Committed", amount: MILLIONS, items: [] };
  const restored = { ...done("pay"), outcome: { kind: "done", card: null, sales: [sale] } };
  const waiting = (prompt) => ({ ...job("pay"), kind: "waiting", liftFirst: true, prompt });
  const prompts = [{ need: "tap" }, { need: "same_card" }, { need: "tap_again", unsure: true, cancelling: true }];
  const refusals = (name) => Object.keys(REFUSALS).map((reason) => refusal(name, reason, MILLIONS));
  const cases = [
    [till, [...refusals("pay"), ...prompts.map(waiting), done("pay"), done("chargeback"), restored]],
    [station, [...refusals("issue"), ...["issue", "topUp", "refund", "reset", "replace", "rebuild", "wipe"].map(done)]],
  ];

  const faults = [];
  for (const [screen, activities] of cases) {
    await screen.open();
    const assignment = await crowdedAssignment(screen);
    for (const language of ["en", "id", "de", "fr"]) {
      await wear(screen, { size: SMALL, theme: "light", language, tray: true });
      for (const activity of activities) {
        await screen.stageView({ assignment, activity });
        const reason = REFUSALS[activity.outcome?.refusal];
        const why = reason ? worded(reason.why, language) : "";
        expect(await screen.stage.textContent()).toContain(why);
        const found = await screen.page.evaluate(findLayoutFaults);
        faults.push(...found.map((fault) => `${activity.job} ${activity.outcome?.refusal}, ${language}: ${fault}`));
      }
    }
  }
  expect(faults).toEqual([]);
});

test("a long catalogue and a full basket fit the smallest screen", async ({ till, page }) => {
  await till.open();
  const assignment = await crowdedAssignment(till);
  const lines = assignment.products.map(({ id, name, price }) => ({
    lineId: id,
    productId: id,
    productName: name,
    unitPrice: price,
    quantity: 12,
    returned: false,
  }));
  await till.stageView({ assignment, basket: { lines, total: 86_400_000, lastOrder: [], tapPays: false } });
  await expect(till.tiles).toHaveCount(48);
  await wear(till, { size: SMALL, theme: "light", language: "de", tray: false });
  expect(await page.evaluate(findLayoutFaults)).toEqual([]);
});

test("figures are tabular in both typefaces, so an amount does not jump as it changes", async ({ till, page }) => {
  await till.open();
  for (const font of ["var(--font-text)", "var(--font-display)"]) {
    const widths = await page.evaluate(async (fontFamily) => {
      const spans = ["1111", "8888"].map((textContent) =>
        Object.assign(document.createElement("span"), { textContent }),
      );
      for (const span of spans) document.body.appendChild(span).style.fontFamily = fontFamily;
      await document.fonts.ready;
      return spans.map((span) => span.offsetWidth);
    }, font);
    expect(widths[0]).toBe(widths[1]);
  }
  const loaded = await page.evaluate(() =>
    [...document.fonts].filter(({ status }) => status === "loaded").map(({ family }) => family),
  );
  expect(loaded).toEqual(["Figtree Variable", "Bricolage Grotesque Variable"]);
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
