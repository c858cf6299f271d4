import { createHash, createHmac, hkdfSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { chainHash } from "./event.ts";
import { cardLinkSecret, cardPassword } from "./keys.ts";
import { ringDepth } from "./layout.ts";
import { buy, CARD_ID, KEYS, NOW, TestCard, UID } from "./test-card.ts";

const hex = (bytes) => Buffer.from(bytes).toString("hex");
const bytes = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");

const HEADER = "0300fe54 74110007 00000001 1234abcd";
const SLOTS = [
  "04076688 00004001 681c5fe4 00000000 10bb04b9 35d1f811",
  "0307a120 00004001 681c5fe4 00000000 ed1b2ac2 756d7e60",
];
const ENTRIES = [
  "f0000000 681c5fd0 00000000 0007ea71 5f4fc9d6",
  "1007a120 681c5fda 000004d1 00076741 7d29d9ef",
  "20000000 681c5fe4 00000000 0008e4a8 cb0ac625",
  "00003a98 681c5fee 000004d2 00094cbb e5a15703",
];
const CARD_KEY = "d1dc480c24c668e78b3b4f6e27dc1d04900d5b8a2fd056d808b3c3346a0db5cc";

describe("format version 1", () => {
  test("issue, top-up, check-in and purchase give the fixed bytes", () => {
    const card = new TestCard("NTAG213");
    card.store(card.plan({ kind: "load", amount: 500_000 }, { transactionNumber: 1233, timestamp: NOW + 10 }).writes);
    card.store(card.plan({ kind: "checkin" }, { assignmentId: 8, timestamp: NOW + 20 }).writes);
    card.store(card.plan(buy(15_000), { assignmentId: 9, transactionNumber: 1234, timestamp: NOW + 30 }).writes);
    expect(hex(card.bytes)).toBe(hex(bytes([HEADER, ...SLOTS, ...ENTRIES].join(""))));
  });

  test("the fixed bytes open as that card", () => {
    const card = new TestCard("NTAG213");
    card.bytes.set(bytes([HEADER, ...SLOTS, ...ENTRIES].join("")));
    expect(card.card).toMatchObject({
      header: { chip: "NTAG213", cardId: CARD_ID, editionTag: 0x1234abcd },
      slot: { counter: 4, balance: 485_000, state: "CHECKED_IN", status: "ACTIVE", sessionStart: NOW + 20 },
      newest: { type: "debit", amount: 15_000, origin: { assignmentId: 9, transactionNumber: 1234 } },
      torn: false,
    });
  });

  test("a second implementation, on Node's own crypto, arrives at the same keys, chain and MACs", () => {
    const derive = (key, salt, label, length) => hex(hkdfSync("sha256", key, bytes(salt), label, length));
    expect(derive(KEYS.macKeys.get(1), UID, "taptill/1/mac", 32)).toBe(CARD_KEY);
    const { password, acknowledge } = cardPassword(KEYS, UID);
    expect([hex(password), hex(acknowledge)]).toEqual(["9ebd167b", "3fbc"]);
    expect(derive(KEYS.passwordKey, UID, "taptill/1/password", 6)).toBe("9ebd167b3fbc");
    expect(cardLinkSecret(KEYS.passwordKey, CARD_ID)).toBe(derive(KEYS.passwordKey, CARD_ID, "taptill/1/link", 16));

    const hashes = ["000000000000"];
    for (const [index, balance] of [0, 500_000, 500_000, 485_000].entries()) {
      const entry = ENTRIES[index].replaceAll(" ", "");
      const message = [
        hashes[index],
        CARD_ID,
        (index + 1).toString(16).padStart(16, "0"),
        `0${entry[0]}`,
        `0${entry.slice(1, 8)}`,
        balance.toString(16).padStart(8, "0"),
        entry.slice(8, 16),
        entry.slice(24, 28),
        entry.slice(16, 24),
      ];
      hashes.push(
        createHash("sha256")
          .update(bytes(message.join("")))
          .digest("hex")
          .slice(0, 12),
      );
      expect(hashes.at(-1)).toBe(entry.slice(28));
    }
    for (const slot of SLOTS.map(bytes)) {
      const covered = Buffer.concat([bytes(HEADER), slot.subarray(0, 16), bytes(hashes[slot[0]])]);
      expect(createHmac("sha256", bytes(CARD_KEY)).update(covered).digest("hex").slice(0, 16)).toBe(
        hex(slot.subarray(16)),
      );
    }
  });

  test("the hash takes a 64-bit counter whole, and zeros for no origin", () => {
    const event = { cardId: CARD_ID, type: "admin", amount: 0xffffffff, balanceAfter: 2, timestamp: 3 };
    const message = bytes(`a1a2a3a4a5a6 ${CARD_ID} fffffffffffffffe 0f ffffffff 00000002 00000003 0000 00000000`);
    const expected = createHash("sha256").update(message).digest("hex").slice(0, 12);
    expect(chainHash("a1a2a3a4a5a6", { ...event, counter: 2n ** 64n - 2n })).toBe(expected);
  });

  test("the ring is as deep as the chip allows", () => {
    expect(["NTAG213", "NTAG215", "NTAG216"].map(ringDepth)).toEqual([4, 22, 41]);
  });

  test("the manual shows these very vectors", () => {
    const page = readFileSync(new URL("../../../docs/card-format.md", import.meta.url), "utf8");
    for (const vector of [HEADER, ...SLOTS, ...ENTRIES, CARD_KEY]) expect(page).toContain(vector);
  });
});
