import { expect, test } from "vitest";
import { phrase } from "./phrase.ts";
import { readCatalogue } from "./po.ts";
import { translator } from "./translator.ts";
import { checkCatalogue, updateCatalogue } from "./update.ts";

const CARDS = "{count, plural, one {# card} other {# cards}}";
const use = (english, context = null) => ({ english, context, file: "ui/page.tsx" });
const entry = (english, translation) => `msgid ${JSON.stringify(english)}\nmsgstr ${JSON.stringify(translation)}\n\n`;
const french = (english, translation) => updateCatalogue(entry(english, translation), "fr", [use(english)]);

test("a count takes the plural form of the language: 0 is singular in French", () => {
  const po = french(CARDS, "{count, plural, one {# carte} other {# cartes}}");
  const forms = (say) => [0, 1, 2].map((count) => say(phrase(CARDS), { count }));
  expect(forms(translator(readCatalogue(po, "fr"), "fr"))).toEqual(["0 carte", "1 carte", "2 cartes"]);
  expect(forms(translator({}, "fr"))).toEqual(["0 cards", "1 card", "2 cards"]);
});

test("a context tells two texts with the same English apart", () => {
  const po = `${entry("Refund", "Remboursement")}msgctxt "verb"\n${entry("Refund", "Rembourser")}`;
  const say = translator(readCatalogue(po, "fr"), "fr");
  expect([say(phrase("Refund")), say(phrase("Refund", "verb"))]).toEqual(["Remboursement", "Rembourser"]);
});

test("a value stays text, whatever it looks like", () => {
  const name = "<b>{name}</b> # '' \\u0041";
  expect(translator({}, "en")(phrase("For {name}"), { name })).toBe(`For ${name}`);
});

test.each([
  ["Pay {amount}", "", "is not translated"],
  ["Pay {amount}", "Payer", "has {amount}, but its translation has no slot"],
  ["Pay {amount}", "Payer {montant}", "its translation has {montant}"],
  ["Pay {amount}", "Payer l'{amount}", "its translation has no slot"],
  ["Pay {amount}", "Payer {amount", "is not a valid message"],
  ["Pay {amount}", "{amount, plural, one {# franc} other {# francs}}", "only {count} can choose"],
  [CARDS, "{count, plural, other {# cartes}}", 'lacks the form "one"'],
])("%j as %j fails the check, and is shown in English", (english, translation, fault) => {
  const po = french(english, translation);
  expect(checkCatalogue(po, "fr", [use(english)])).toEqual([expect.stringContaining(fault)]);
  expect(readCatalogue(po, "fr")).toEqual({});
});

test("a missing, fuzzy, obsolete or moved text fails the check", () => {
  const po = french("Pay", "Payer");
  expect(checkCatalogue(po, "fr", [use("Pay")])).toEqual([]);
  expect(checkCatalogue(po, "fr", [use("Pay"), use("Stop")])).toEqual(['"Stop" is not translated']);
  expect(checkCatalogue(po, "fr", [])).toEqual(['"Pay" is no longer in the source']);
  const fuzzy = po.replace('msgid "Pay"', '#, fuzzy\nmsgid "Pay"');
  expect(checkCatalogue(fuzzy, "fr", [use("Pay")])).toEqual(['"Pay" is marked as fuzzy']);
  expect(checkCatalogue(po, "fr", [{ ...use("Pay"), file: "ui/other.tsx" }])).toEqual([
    expect.stringContaining("out of date"),
  ]);
});

test("a reworded text keeps its old translation until the new one is written", () => {
  const reworded = updateCatalogue(french("Pay", "Payer"), "fr", [use("Pay now")]);
  expect(reworded).toContain('#~ msgstr "Payer"');
  const translated = reworded.replace('"Pay now"\nmsgstr ""', '"Pay now"\nmsgstr "Régler"');
  expect(updateCatalogue(translated, "fr", [use("Pay now")])).toBe(french("Pay now", "Régler"));
});

test("a phrase that brings its own translations is still said in them", () => {
  const text = phrase("Pay {amount}", "Bayar {amount}", "{amount} zahlen");
  const said = ["en-GB", "id-ID", "de-CH"].map((tag) => translator({}, tag)(text, { amount: 5 }));
  expect(said).toEqual(["Pay 5", "Bayar 5", "5 zahlen"]);
});
