import { CHIP_NAMES } from "@taptill/card-format";
import { describe, expect, test } from "vitest";
import { EmulatedCard, TEAR_KINDS } from "../emulator/index.ts";
import {
  combinations,
  DATA,
  newReader,
  outcome,
  PASSWORD,
  pagesOf,
  protectedCard,
  SUPPORTED_MODELS,
  seeded,
  UID,
} from "./bench.fixture.ts";
import { configPages } from "./ntag.ts";

const GUARDED = "04000002" + "00050000" + "9a020304" + "05060000";
const FACTORY = "040000ff" + "00050000" + "ffffffff" + "00000000";
const EFFECTS = ["at_once", "after_power_cycle"] as const;

function writtenPages(reader: ReturnType<typeof newReader>): number[] {
  const pages: number[] = [];
  reader.beforeApdu = (apdu) => apdu[1] === 0xd6 && pages.push(apdu[3] ?? 0);
  return pages;
}

describe.each(SUPPORTED_MODELS)("on an %s", (model) => {
  test.each(CHIP_NAMES)("an %s is protected and freed, whichever way the unverified facts fall", async (chip) => {
    const both = [true, false];
    const readers = combinations({
      reselectsByItself: both,
      portableKeepsPassword: both,
      selectWorks: both,
      showsAcknowledge: both,
    });
    for (const quirks of readers) {
      for (const chipQuirks of combinations({
        configTakesEffect: EFFECTS,
        wrongPassword: ["nak", "silence"] as const,
      })) {
        const card = EmulatedCard.create(chip, UID, chipQuirks);
        const factory = card.getImage();
        const reader = newReader({ model, quirks });
        const tag = reader.tap(card);
        await tag.protect(chip, PASSWORD);
        await tag.writePage(20, new Uint8Array(4));
        expect(pagesOf(card, configPages(chip).cfg0, 4)).toBe(GUARDED);
        expect(await outcome(reader.tap(card).writePage(20, DATA))).toBe("refused");
        await reader.tap(card).unprotect(chip, PASSWORD);
        expect(card.getImage()).toEqual(factory);
      }
    }
  });
});

describe.each(EFFECTS)("when the configuration takes effect %s", (configTakesEffect) => {
  const cuts = combinations({ atWrite: [1, 2, 3], tear: TEAR_KINDS, seed: [...Array(25).keys()] });

  test.each([
    ["protect", "protect", GUARDED],
    ["protect", "unprotect", FACTORY],
    ["unprotect", "unprotect", FACTORY],
    ["unprotect", "protect", GUARDED],
  ] as const)(
    "after %s is cut at any write with any tear, %s succeeds at the next tap",
    async (cut, next, expected) => {
      for (const { atWrite, tear, seed } of cuts) {
        const create = cut === "protect" ? EmulatedCard.create : protectedCard;
        const card = create("NTAG215", UID, { configTakesEffect });
        const reader = newReader({ random: seeded(seed) });
        reader.arm({ kind: "pull", atWrite, tear });
        expect(await outcome(reader.tap(card)[cut]("NTAG215", PASSWORD))).toBe("card_gone");
        const result = await outcome(reader.tap(card)[next]("NTAG215", PASSWORD));
        expect([result, pagesOf(card, 0x83, 4), card.weakPages], `write ${atWrite}, ${tear}, seed ${seed}`).toEqual([
          "ok",
          expected,
          [],
        ]);
      }
    },
  );

  test("an attempt limit on an open card is lifted before any password is sent", async () => {
    const card = EmulatedCard.create("NTAG215", UID, { configTakesEffect });
    card.setImage(Uint8Array.of(0x81, 5, 0, 0), 0x84);
    const reader = newReader();
    reader.beforeApdu = (apdu) => {
      if (apdu[7] === 0x1b) expect(pagesOf(card, 0x84)).toBe("00050000");
    };
    await reader.tap(card).protect("NTAG215", PASSWORD);
    expect(pagesOf(card, 0x83, 4)).toBe(GUARDED);
  });
});

test("protect writes PWD, PACK and then CFG0; on a protected card, CFG0 alone", async () => {
  const card = EmulatedCard.create("NTAG215", UID);
  const reader = newReader();
  const pages = writtenPages(reader);
  await reader.tap(card).protect("NTAG215", PASSWORD);
  await reader.tap(card).protect("NTAG215", PASSWORD);
  expect(pages).toEqual([0x85, 0x86, 0x83, 0x83]);
});

test("protect recovers from every AUTH0, with the mirror on", async () => {
  for (let auth0 = 0; auth0 < 256; auth0++) {
    const card = protectedCard();
    card.setImage(Uint8Array.of(0xd4, 0x77, 0x05, auth0), 0x83);
    const tag = newReader().tap(card);
    expect(await tag.readProtection("NTAG215")).toMatchObject({
      mirrored: true,
      guardsWrites: false,
      passwordSet: auth0 <= 0x86,
    });
    await tag.protect("NTAG215", PASSWORD);
    expect(await tag.readProtection("NTAG215")).toMatchObject({ mirrored: false, guardsWrites: true });
  }
});

test.each([
  ["an attempt limit", 0x03],
  ["a locked configuration", 0x40],
  ["a guard on reads", 0x80],
])("a protected card with %s gets no password and no write", async (_, access) => {
  const card = protectedCard();
  card.setImage(Uint8Array.of(access, 5, 0, 0), 0x84);
  const reader = newReader();
  expect(await outcome(reader.tap(card).protect("NTAG215", PASSWORD))).toBe("refused");
  expect(await outcome(reader.tap(card).unprotect("NTAG215", PASSWORD))).toBe("refused");
  expect(reader.counters).toMatchObject({ passwordAttempts: 0, pageWrites: 0 });
});

test("authenticate sends nothing once an attempt limit has been seen", async () => {
  const card = protectedCard();
  card.setImage(Uint8Array.of(1, 5, 0, 0), 0x84);
  const reader = newReader();
  const tag = reader.tap(card);
  expect(await tag.readProtection("NTAG215")).toMatchObject({ attemptsLimited: true });
  expect([await outcome(tag.authenticate(PASSWORD)), reader.counters.passwordAttempts]).toEqual(["refused", 0]);
});

test("someone else's password, or another chip than the one named, leaves the card as it is", async () => {
  const reader = newReader();
  const other = { ...PASSWORD, password: DATA };
  expect(await outcome(reader.tap(protectedCard()).protect("NTAG215", other))).toBe("wrong_password");
  expect(await outcome(reader.tap(protectedCard()).unprotect("NTAG215", other))).toBe("wrong_password");
  expect(await outcome(reader.tap(EmulatedCard.create("NTAG216", UID)).protect("NTAG215", PASSWORD))).toBe("refused");
  expect(reader.counters.pageWrites).toBe(0);
});
