import { describe, expect, test } from "vitest";
import { fromHex, toHex } from "../bytes.ts";
import { DATA, newReader, outcome, pagesOf, protectedCard, purchase, seeded, UID } from "../driver/bench.fixture.ts";
import type { Chip } from "./chip.ts";
import { type ChipQuirks, EmulatedCard, type ReaderModel, type TearKind } from "./index.ts";

/** Talks to the chip itself. A 4-bit reply comes back as one digit. */
function air(card: EmulatedCard, seed = 1) {
  const chip = card.chip as Chip;
  const random = seeded(seed);
  const send = (frame: string, tear: TearKind | null = null): string => {
    const reply = chip.respond(fromHex(frame), { random, onWrite: () => tear });
    return reply instanceof Uint8Array ? toHex(reply) : (reply?.toString(16) ?? "silence");
  };
  const power = (): void => {
    chip.powerOn(random);
    chip.select();
  };
  const afresh = (frame: string): string => {
    chip.select();
    return send(frame);
  };
  power();
  return { send, power, afresh };
}

function blank(quirks: Partial<ChipQuirks> = {}): EmulatedCard {
  return EmulatedCard.create("NTAG215", UID, quirks);
}

describe("the chip", () => {
  test("leaves the factory with its check bytes, an empty message, and secrets that read as zeros", () => {
    const { send } = air(blank());
    expect(send("3A 00 04")).toBe("04a1b29f" + "c3d4e580" + "72480000" + "e1103e00" + "0300fe00");
    expect(send("3A 82 86")).toBe("000000bd" + "040000ff" + "00050000" + "0000000000000000");
    expect(send("30 85")).toBe("0000000000000000" + "04a1b29fc3d4e580");
    expect([send("60"), send("1B FF FF FF FF")]).toEqual(["0004040201001103", "0000"]);
  });

  test.each(["30 87", "3A 80 87", "3A 05 04", "A2 01 00000000", "A2 87 00000000"])(
    "answers %s with a NAK, then stays silent",
    (frame) => {
      const { send, afresh } = air(blank());
      expect([send(frame), send("60"), afresh("60")]).toEqual(["0", "silence", "0004040201001103"]);
    },
  );

  test("wraps a READ at AUTH0 when reads are guarded", () => {
    const card = protectedCard();
    card.setImage(fromHex("04000005 80000000"), 0x83);
    const { afresh, send } = air(card);
    expect([afresh("30 05"), afresh("3A 04 05"), afresh("30 04").slice(0, 16)]).toEqual(["0", "0", "0300fe0004a1b29f"]);
    expect([send("1B 9A020304"), send("3A 05 05")]).toEqual(["0506", "00000000"]);
  });

  test("only ever sets lock bits, honours them, and lets block-locking bits freeze them", () => {
    const card = blank();
    const { afresh } = air(card);
    for (const frame of ["A2 02 FFFF1400", "A2 02 000000FF", "A2 82 01000200", "A2 82 0C000000"])
      expect(afresh(frame)).toBe("a");
    expect([pagesOf(card, 2), pagesOf(card, 0x82)]).toEqual(["72481403", "010002bd"]);
    const replies = ["04", "05", "09", "0A", "10", "1F", "20"].map((page) => afresh(`A2 ${page} 01020304`));
    expect(replies).toEqual(["0", "a", "0", "a", "0", "0", "a"]);
  });

  test.each([
    ["at_once", "0"],
    ["after_power_cycle", "a"],
  ] as const)("heeds AUTH0 %s", (configTakesEffect, reply) => {
    const { send, power } = air(blank({ configTakesEffect }));
    expect([send("A2 83 04000004"), send("A2 04 01020304")]).toEqual(["a", reply]);
    power();
    expect(send("A2 04 01020304")).toBe("0");
  });

  test("heeds CFGLCK after a power cycle, and leaves the password writable", () => {
    const { send, power, afresh } = air(blank());
    expect([send("A2 84 40000000"), send("A2 83 040000FF")]).toEqual(["a", "a"]);
    power();
    expect([afresh("A2 83 040000FF"), afresh("A2 85 01020304")]).toEqual(["0", "a"]);
  });

  test.each([
    ["at_limit", 2],
    ["past_limit", 3],
  ] as const)("locks out for good %s", (locksOut, failures) => {
    const card = blank({ locksOut });
    card.setImage(fromHex("02000000"), 0x84);
    const { afresh } = air(card);
    for (let count = 1; count < failures; count++) afresh("1B 00000000");
    expect(afresh("1B FFFFFFFF")).toBe("0000");
    for (let count = 0; count < failures; count++) afresh("1B 00000000");
    expect(air(card.clone()).send("1B FFFFFFFF")).toBe("4");
  });

  test("counts one tap for each power-on, and mirrors UID and counter over the stored bytes", () => {
    const card = blank();
    expect([air(card).send("39 02"), air(blank({ disabledCounter: "answers" })).send("39 02")]).toEqual([
      "0",
      "000000",
    ]);
    card.setImage(fromHex("D40006FF 10000000"), 0x83);
    air(card).send("30 00");
    const { send, afresh } = air(card);
    send("30 00");
    expect(Buffer.from(afresh("3A 06 0B"), "hex").toString("latin1", 1, 22)).toBe("04A1B2C3D4E580x000002");
    expect([send("39 02"), pagesOf(card, 6)]).toEqual(["020000", "00000000"]);
  });

  test("stores only the first four bytes of a compatibility write", () => {
    const card = blank();
    const { send } = air(card);
    expect([send("A0 06"), send("11".repeat(16)), pagesOf(card, 6, 2)]).toEqual(["a", "a", "1111111100000000"]);
  });
});

describe("a torn page", () => {
  function torn(tear: TearKind, seed: number): EmulatedCard {
    const card = blank();
    card.setImage(fromHex("FFFF0000"), 6);
    expect(air(card, seed).send("A2 06 00FFFF00", tear)).toBe("silence");
    return card;
  }

  test.each([
    ["old", /^ffff0000$/, false],
    ["partly_erased", /^....0000$/, true],
    ["erased", /^00000000$/, false],
    ["partly_written", /^00....00$/, true],
    ["new", /^00ffff00$/, false],
    ["random", /^.{8}$/, true],
  ] as const)("of kind %s holds what that cut can leave", (tear, pattern, varies) => {
    const values = new Set([1, 2, 3, 4, 5].map((seed) => pagesOf(torn(tear, seed), 6)));
    for (const value of values) expect(value).toMatch(pattern);
    expect(values.size > 1).toBe(varies);
  });

  test.each([
    ["weak_old", "ffff0000"],
    ["weak_new", "00ffff00"],
  ] as const)("of kind %s varies, over a save too, until it is written", (tear, first) => {
    const { send } = air(EmulatedCard.fromJSON(JSON.parse(JSON.stringify(torn(tear, 1)))));
    const reads = (): string[] => Array.from({ length: 40 }, () => send("3A 06 06"));
    const weak = reads();
    expect(weak[0]).toBe(first);
    expect(weak).toEqual(expect.arrayContaining(["ffff0000", "00ffff00"]));
    expect(new Set(weak).size).toBeGreaterThan(2);
    send("A2 06 01020304");
    expect(new Set(reads())).toEqual(new Set(["01020304"]));
  });
});

describe("the reader", () => {
  test.each<[ReaderModel, string[], string]>([
    ["ACR122U", ["FF CA 00 00 00"], `${UID} 90 00`],
    ["ACR122U", ["FF 00 00 00 03 D4 42 60"], "D5 43 00 0004040201001103 90 00"],
    ["ACR122U", ["FF 00 00 00 08 D4 42 A2 06 01020304"], "D5 43 02 90 00"],
    ["ACR122U", ["FF 00 00 00 09 D4 40 01 A2 06 01020304"], "D5 41 00 90 00"],
    ["ACR122U", ["FF 00 00 00 04 D4 4A 01 00"], `D5 4B 01 01 00 44 00 07 ${UID} 90 00`],
    ["ACR122U", ["FF 00 00 00 01 60"], ""],
    ["ACR122U", ["FF B0 00 87 10", "FF B0 00 00 10"], "63 00"],
    ["ACR122U_old", ["FF 00 00 00 03 D4 42 60"], "61 0D"],
    ["ACR1252U", ["FF 00 00 00 01 60"], "0004040201001103 90 00"],
    ["ACR1252U", ["FF 00 00 00 06 A2 06 01020304"], "63 00"],
    [
      "ACR1552U",
      ["FF C2 00 00 02 81 00 00", "FF C2 00 01 03 95 01 60 00"],
      "C003009000 920100 96020000 9708 0004040201001103 9000",
    ],
    ["ACR1552U", ["FF C2 00 00 02 81 00 00", "FF C2 00 01 08 95 06 A2 06 01020304 00"], "C0 03 01 64 01 90 00"],
  ])("%s answers %j as published traces show", async (model, apdus, expected) => {
    const reader = newReader({ model });
    reader.place(blank());
    let reply: Uint8Array | undefined;
    for (const apdu of apdus) reply = await reader.link?.transmit(fromHex(apdu));
    expect(reply).toEqual(fromHex(expected));
  });

  test("models 20 ms a write, and 15 ms plus air time otherwise", async () => {
    const reader = newReader();
    const tag = reader.tap(blank());
    await tag.readPages(0, 16);
    expect(reader.counters.modelledMs).toBeCloseTo(15 + 0.453 + 16 * 0.34 + 0.19);
    reader.resetCounters();
    await tag.writePage(6, DATA);
    expect(reader.counters.modelledMs).toBe(20);
  });

  test("a pull at a write tears that page alone", async () => {
    const reader = newReader();
    const card = protectedCard();
    card.setImage(fromHex("11111111 22222222 33333333"), 10);
    reader.arm({ kind: "pull", atWrite: 2, tear: "erased" });
    expect(await outcome(purchase(reader.tap(card)))).toBe("card_gone");
    expect([pagesOf(card, 10, 3), reader.card]).toEqual(["cafef00d" + "00000000" + "33333333", null]);
  });
});
