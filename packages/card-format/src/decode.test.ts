import { concatBytes } from "@noble/hashes/utils.js";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CHIP_NAMES } from "./chips.ts";
import { classifyCard } from "./classify.ts";
import { decodeCard, missingPages } from "./decode.ts";
import { chainHash } from "./event.ts";
import { encodeHeader } from "./header.ts";
import { CardImage } from "./image.ts";
import { cardKeys, slotMac } from "./keys.ts";
import { entryPage, pageRange, ringDepth, slotPage } from "./layout.ts";
import { encodeEntry } from "./log.ts";
import { assessCard, fateOf } from "./recovery.ts";
import { encodeSlotFields } from "./slot.ts";
import { buy, KEYS, ROTATED_KEYS, readyCard, TestCard, UID } from "./test-card.ts";

const busyCard = (chip) => readyCard(chip).apply(...Array.from({ length: 45 }, (_, index) => buy(index + 1)));

/** What a faulty or stolen terminal could write: any event and slot, under a valid MAC. */
function forge(card, eventChanges, slotChanges) {
  const { header, newest, slot: before } = card.card;
  const slot = { ...before, counter: before.counter + 1, ...slotChanges };
  const fields = { ...newest, amount: 0, counter: slot.counter, balanceAfter: slot.balance, ...eventChanges };
  const event = { ...fields, hash: chainHash(newest.hash, fields) };
  const bytes = encodeSlotFields(slot);
  const mac = slotMac(cardKeys(KEYS, UID)(1), encodeHeader(header), bytes, event.hash);
  card.store([
    { page: entryPage(header.chip, slot.counter), data: encodeEntry(event) },
    { page: slotPage(slot.counter), data: concatBytes(bytes, mac) },
  ]);
  return card;
}

describe.each(CHIP_NAMES)("the log of an %s", (chip) => {
  test("verifies back from the MAC through all but the oldest entry", () => {
    const { events, slot } = busyCard(chip).card;
    expect(events.map(({ counter }) => counter)).toEqual(
      pageRange(slot.counter - ringDepth(chip) + 2, ringDepth(chip) - 1),
    );
  });

  test("damage where the next entry goes is never tampering", () => {
    const card = busyCard(chip);
    const { slot } = card.card;
    for (const page of pageRange(entryPage(chip, slot.counter + 1), 5)) card.flip(page, 3, 0xff);
    expect(card.card.slot).toEqual(slot);
    expect(card.card.events).toHaveLength(ringDepth(chip) - 2);
  });

  test("an edited entry breaks the chain", () => {
    for (const back of [0, 1]) {
      const card = busyCard(chip);
      card.flip(entryPage(chip, card.card.slot.counter - back), 3);
      expect(card.read().kind).toBe("broken_chain");
    }
  });

  test("a tap needs only the slots and three entries", () => {
    const card = busyCard(chip);
    const whole = card.image();
    const image = new CardImage(UID);
    let read = 0;
    for (let pages = missingPages(image, KEYS, 2); pages.length > 0; pages = missingPages(image, KEYS, 2)) {
      for (const page of pages) image.set(page, whole.get(page, 1));
      read += pages.length;
    }
    expect(read).toBe(16 + 15);
    expect(decodeCard(image, KEYS).card.events).toEqual(card.card.events.slice(-2));
  });

  test("no single changed bit gives a state that the card never had, or goes unseen in what a tap trusts", () => {
    const card = busyCard(chip);
    const { slot, newest } = card.card;
    const known = { event: newest, slot };
    const trusted = [
      ...pageRange(5, 3),
      ...pageRange(slotPage(slot.counter), 6),
      ...pageRange(entryPage(chip, slot.counter), 5),
    ];
    for (const page of [
      ...pageRange(4, 16),
      ...[0, 1, 2].flatMap((back) => pageRange(entryPage(chip, slot.counter - back), 5)),
    ]) {
      for (let bit = 0; bit < 32; bit++) {
        card.flip(page, bit >> 3, 1 << (bit & 7));
        const reading = card.read();
        card.flip(page, bit >> 3, 1 << (bit & 7));
        if (reading.kind !== "card") continue;
        if (reading.card.slot.counter === slot.counter) {
          expect(reading.card.slot).toEqual(slot);
          expect(trusted).not.toContain(page);
        } else expect(assessCard(reading.card, known)).toEqual({ action: "restore", step: known });
      }
    }
  });
});

describe("recover or escalate", () => {
  test("a half-written inactive slot with nothing newer known: the active slot stands", () => {
    const card = readyCard();
    const { newest: event, slot } = card.card;
    card.store(card.plan(buy(5)).writes.slice(0, 4));
    expect(assessCard(card.card, null)).toEqual({ action: "proceed" });
    expect(assessCard(card.card, { event, slot })).toEqual({ action: "proceed" });
  });

  test("a committed event that has faded is written again, but only when its slot is known too", () => {
    const card = readyCard();
    const { step, writes } = card.plan(buy(5));
    card.store(writes);
    card.flip(writes.at(-1).page);
    expect(assessCard(card.card, step)).toEqual({ action: "restore", step });
    expect(assessCard(card.card, { event: step.event, slot: null })).toEqual({ action: "escalate" });
  });

  test("an intact older image escalates, and so does one that is damaged to look torn", () => {
    const card = readyCard();
    const old = card.bytes.slice();
    const known = ({ newest, slot }) => ({ event: newest, slot });
    const oneLater = known(card.apply(buy(5)).card);
    const twoLater = known(card.apply(buy(5)).card);
    card.bytes.set(old);
    expect(assessCard(card.card, oneLater)).toEqual({ action: "escalate" });
    card.flip(slotPage(4));
    expect(assessCard(card.card, twoLater)).toEqual({ action: "escalate" });
  });

  test("the fate of an unsure write is read from the chain", () => {
    const card = readyCard("NTAG213");
    const ours = card.plan(buy(5), { transactionNumber: 1 });
    const theirs = card.plan(buy(5), { transactionNumber: 2 });
    expect(fateOf(card.card, ours.step.event)).toBe("open");
    card.store(ours.writes);
    card.apply(buy(1), buy(1), buy(1));
    expect([fateOf(card.card, ours.step.event), fateOf(card.card, theirs.step.event)]).toEqual([
      "committed",
      "displaced",
    ]);
    expect(fateOf(card.apply(buy(1)).card, ours.step.event)).toBe("unknown");
  });

  test("a newer format version, another edition or a missing key is no tampering", () => {
    const card = readyCard();
    expect(card.read({ ...KEYS, editionTag: 5 }).kind).toBe("other_edition");
    card.keys = ROTATED_KEYS;
    // Taking this slot for torn would give the 55 back.
    expect(card.apply(buy(55)).read(KEYS).kind).toBe("unknown_key");
    expect(card.apply(buy(55)).read(KEYS).kind).toBe("unknown_key");
    // A newer format's MACs cover its own version, so they are not these.
    for (const parity of [0, 1]) card.flip(slotPage(parity) + 4);
    card.flip(5, 1, 0x30);
    expect(card.read().kind).toBe("unknown_version");
  });

  test("a card of ours whose version has been changed is damaged, and asks for no update", () => {
    const card = readyCard();
    card.flip(5, 1, 0x30);
    expect(card.read().kind).toBe("damaged");
  });

  test("neither slot valid, or a copy on another chip, is damaged", () => {
    const card = readyCard();
    expect(decodeCard(card.image("04000000000001"), KEYS).kind).toBe("damaged");
    card.flip(slotPage(0) + 4);
    card.flip(slotPage(1) + 4);
    expect(card.read().kind).toBe("damaged");
  });

  test.each([
    ["a second check-in", readyCard, { type: "checkin" }, {}],
    [
      "a purchase before check-in",
      () => new TestCard().apply({ kind: "load", amount: 9 }),
      { type: "debit", amount: 1 },
      { balance: 8 },
    ],
    ["a check-out while idle", () => new TestCard(), { type: "checkout" }, { state: "CHECKED_OUT" }],
    ["idle straight from checked in", readyCard, { type: "admin" }, { state: "IDLE", sessionStart: 0 }],
    ["a session that starts anew with no check-in", readyCard, { type: "admin" }, { sessionStart: 2e9 }],
    ["a voucher that comes back", () => readyCard().apply(buy(1, 1)), { type: "debit" }, { vouchersUsed: 0 }],
    ["a skipped delivery", readyCard, { type: "admin" }, { lastDelivery: 2 }],
    [
      "a purchase on a blocked card",
      () => readyCard().apply({ kind: "status", status: "BLOCKED_ADMIN" }),
      { type: "debit" },
      {},
    ],
  ])("a valid MAC over %s is an impossible transition", (_, make, event, slot) => {
    expect(forge(make(), event, slot).read().kind).toBe("impossible_transition");
  });

  test("the same forging of a possible step reads as a card", () => {
    expect(forge(readyCard(), { type: "debit", amount: 1 }, { balance: 9999 }).read().kind).toBe("card");
  });

  test("a purchase at an edition with no gates stays possible for good", () => {
    const card = new TestCard().apply({ kind: "load", amount: 9 }, buy(1), { kind: "checkin" }, buy(1));
    expect(card.card.events).toHaveLength(5);
  });
});

test("any bytes get a named reading, never a crash and never a state that the card has not had", () => {
  const card = busyCard("NTAG213");
  const original = card.bytes.slice();
  const balances = card.card.events.slice(-2).map((event) => event.balanceAfter);
  const edits = fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { maxLength: 40 });
  fc.assert(
    fc.property(edits, (changes) => {
      card.bytes.set(original);
      for (const [offset, value] of changes) card.bytes[offset] = value;
      const reading = card.read();
      expect(missingPages(card.image(), KEYS, 99).every((page) => page < 231)).toBe(true);
      if (reading.kind === "card") expect(balances).toContain(reading.card.slot.balance);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test.each([
  ["a factory NTAG215", "0300fe00", false, "blank"],
  ["a factory NTAG213", "0103a00c340300fe", false, "blank"],
  ["a tag that a phone has erased", "0303d00000fe6c6f", false, "blank"],
  ["all zeros", "00000000", false, "blank"],
  ["an empty tag under someone's password", "0300fe00", true, "foreign"],
  ["a web address", "030bd1010755", false, "foreign"],
  ["data after zeros", "0000415000003131", false, "foreign"],
  ["our header", "0300fe5474", true, "taptill"],
])("%s is classified without keys", (_, start, guarded, kind) => {
  const data = new Uint8Array(144);
  data.set(Buffer.from(start, "hex"));
  expect(classifyCard(data, guarded)).toBe(kind);
});
